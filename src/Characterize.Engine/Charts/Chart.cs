using Characterize.Engine.Files;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Charts;

/// <summary>A layout with the reflectance of each patch.</summary>
/// <param name="Layout">Where the patches lie.</param>
/// <param name="Names">Their names, in reading order.</param>
/// <param name="Reflectances">Their spectra.</param>
/// <param name="Description">Where the spectra come from.</param>
/// <param name="Edition">The built-in edition; null for the owner's reference.</param>
internal sealed record Chart(
    ChartLayout Layout,
    string[] Names,
    Spectrum[] Reflectances,
    string Description,
    string? Edition = null
)
{
    public const string Current = "colorchecker24",
        Older = "colorchecker24-before-2014";

    private static readonly Lazy<Chart> CurrentChart = new(() =>
        BuiltIn(Current, "colorchecker24-after-2014", "November 2014 and later")
    );
    private static readonly Lazy<Chart> OlderChart = new(() => BuiltIn(Older, Older, "before November 2014"));

    public int Count => Layout.Count;

    /// <summary>False where the spectra are reconstructed from colours.</summary>
    public bool IsMeasured { get; init; }

    public Chart? OtherEdition =>
        Edition is null ? null
        : Edition == Current ? OlderChart.Value
        : CurrentChart.Value;

    /// <summary>How a typical camera sees the patches, white-balanced: what detection compares a capture with.</summary>
    public Triple[] Appearance => field ??= Look(Reflectances);

    public static Chart Load(string? chart = null, string? reference = null)
    {
        Chart? builtIn = (chart ?? Current).ToLowerInvariant() switch
        {
            Current or "colorchecker24-after-2014" => CurrentChart.Value,
            Older => OlderChart.Value,
            _ => null,
        };
        if (reference is null)
            return builtIn
                ?? throw new InputException(
                    chart!,
                    $"the {ChartLayout.Load(chart!).Name} has no built-in colours: give its measurements with --reference"
                );
        ChartLayout layout = builtIn?.Layout ?? ChartLayout.Load(chart!);
        return From(layout, ColorSet.Read(reference), reference);
    }

    public static Chart From(ChartLayout layout, ColorSet set, string path)
    {
        bool classic = ReferenceEquals(layout, ChartLayout.ColorChecker24);
        int[] order = classic
            ? ReferenceOrder.ByColor(set, CurrentChart.Value, path)
            : ReferenceOrder.ByNames(set, layout, path);
        Spectrum Reflectance(int entry, int patch) =>
            set.Measured?[entry]
            ?? (
                classic
                    ? set.Basis.FromShape(
                        set.Colors[entry].ToXyz(set.Basis.White),
                        StandardReflectances.ColorCheckerShapes[patch]
                    )
                    : set.Basis.FromLibrary(set.Colors[entry].ToXyz(set.Basis.White))
            );
        return new(
            layout,
            classic ? CurrentChart.Value.Names : [.. order.Select(entry => set.Names[entry])],
            [.. order.Select(Reflectance)],
            $"{layout.Name}, from {Path.GetFileName(path)}: {set.Description}{(set.Measured is null ? "; spectra are reconstructed" : "")}"
        )
        {
            IsMeasured = set.Measured is not null,
        };
    }

    private static Triple[] Look(Spectrum[] reflectances)
    {
        Spectrum light = Illuminants.Planckian(5000);
        Triple neutral = ModelSensors.Typical.Neutral(light);
        return Array.ConvertAll(reflectances, reflectance => ModelSensors.Typical.See(reflectance, light) / neutral);
    }

    private static Chart BuiltIn(string edition, string table, string made)
    {
        string[][] rows = StandardTables.Rows(table);
        ReflectanceReconstruction basis = ColorSet.UnderD50;
        Spectrum[] spectra =
        [
            .. rows.Select(
                (row, patch) =>
                    basis.FromShape(
                        new Lab(
                            StandardTables.Number(row[2]),
                            StandardTables.Number(row[3]),
                            StandardTables.Number(row[4])
                        ).ToXyz(basis.White),
                        StandardReflectances.ColorCheckerShapes[patch]
                    )
            ),
        ];
        return new(
            ChartLayout.ColorChecker24,
            [.. rows.Select(row => row[1])],
            spectra,
            $"ColorChecker 24, made {made}: the maker's L*a*b* (D50, 2°); spectra are reconstructed",
            edition
        );
    }
}
