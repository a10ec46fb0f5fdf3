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
    /// <summary>The name of the ColorChecker 24 as made since November 2014.</summary>
    public const string Current = "colorchecker24";

    /// <summary>The name of the edition before that, whose colours differ.</summary>
    public const string Older = "colorchecker24-before-2014";

    /// <summary>In kelvin. A judgement: between tungsten and daylight, as detection is not told the light.</summary>
    private const double AppearanceTemperature = 5000;

    /// <summary>What may be given in place of a layout file; the first is the default.</summary>
    public static string[] BuiltInNames => [Current, Older, .. ChartLayout.BuiltIn, It8.Name];

    public int Count => Layout.Count;

    /// <summary>False where the spectra are reconstructed from colours.</summary>
    public bool IsMeasured { get; init; }

    /// <summary>How far the real chart may be from this reference: a standard deviation in L*, a* and b*.</summary>
    public double ReferenceTolerance { get; init; } = ReferenceOrigin.OwnTolerance;

    /// <summary>The ColorChecker that this one may have been mistaken for; null for the owner's reference.</summary>
    public Chart? OtherEdition =>
        Edition switch
        {
            null => null,
            Current => ColorCheckerEditions.Older,
            _ => ColorCheckerEditions.Current,
        };

    /// <summary>The patches as a typical camera sees them, white-balanced. Detection looks for these.</summary>
    public Triple[] Appearance
    {
        get => field ??= SeeWithTypicalCamera(Reflectances);
        init;
    }

    /// <param name="chart">A built-in chart's name or a layout file; null for the current ColorChecker.</param>
    /// <param name="reference">The owner's measurements of it; only a ColorChecker 24 can do without.</param>
    public static Chart Load(string? chart = null, string? reference = null)
    {
        chart ??= Current;
        Chart? builtIn = ColorCheckerEditions.Named(chart);
        ChartLayout layout = builtIn?.Layout ?? ChartLayout.Load(chart);
        if (reference is not null)
            return From(layout, ColorSet.Read(reference), reference);

        if (It8.IsLike(layout))
        {
            throw new InputException(
                chart,
                "an IT8's colours differ from batch to batch: give its maker's file for the batch that is printed on "
                    + "it with --reference"
            );
        }

        if (builtIn is null)
        {
            bool hasRoughColors = layout.Boxes?.Any(box => box.Expected is not null) ?? false;
            string lack = hasRoughColors ? "only rough EXPECTED colours" : "no built-in colours";
            throw new InputException(chart, $"the {layout.Name} has {lack}: give its measurements with --reference");
        }
        return builtIn;
    }

    /// <summary>Lays the entries of a reference, which was read from <paramref name="path"/>, on a layout.</summary>
    public static Chart From(ChartLayout layout, ColorSet reference, string path)
    {
        string[] names;
        Spectrum[] reflectances;
        int[] entries;
        string? matching = null;
        bool isColorChecker = ReferenceEquals(layout, ChartLayout.ColorChecker24);
        bool isIt8 = It8.IsLike(layout);
        if (isColorChecker)
        {
            entries = ReferenceOrder.ByColor(reference, ColorCheckerEditions.Current, path);
            names = ColorCheckerEditions.Current.Names;
            reflectances = [.. entries.Select(reference.ColorCheckerReflectanceOf)];
        }
        else if (layout.Boxes is not null)
        {
            (layout, entries, matching) = NamedReference.Match(reference, layout, path);
            names = Array.ConvertAll(layout.Boxes!, box => box.Name);
            reflectances = Array.ConvertAll<int, Spectrum>(
                entries,
                isIt8 ? reference.DyeReflectanceOf : reference.ReflectanceOf
            );
        }
        else
        {
            entries = ReferenceOrder.ByNames(reference, layout, path);
            names = [.. entries.Select(entry => reference.Names[entry])];
            reflectances = [.. entries.Select(reference.ReflectanceOf)];
        }

        ReferenceOrigin origin = ReferenceOrigin.Of(reference, path, isColorChecker ? reflectances : null);
        reference.Announce(path, matching ?? ReferenceOrder.Describe(entries, reference, layout), origin.Description);
        if (isIt8)
            It8.RemarkOnDyes(path);

        return new Chart(layout, names, reflectances, $"{layout.Name}, from {reference.DescribeOrigin(path)}")
        {
            IsMeasured = reference.Measured is not null,
            ReferenceTolerance = origin.Tolerance,
        };
    }

    private static Triple[] SeeWithTypicalCamera(Spectrum[] reflectances)
    {
        Spectrum light = Illuminants.Planckian(AppearanceTemperature);
        Triple neutral = ModelSensors.Typical.Neutral(light);
        return Array.ConvertAll(reflectances, reflectance => ModelSensors.Typical.See(reflectance, light) / neutral);
    }
}
