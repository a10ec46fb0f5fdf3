using Characterize.Engine.Files;

namespace Characterize.Engine.Charts;

/// <summary>The reflectances that a fit from sensitivities is trained on.</summary>
internal sealed record Training(string[] Names, IReadOnlyList<Spectrum> Reflectances, string Description)
{
    /// <summary>A 3×3 matrix fits three colours exactly, so it takes a fourth to show any error.</summary>
    private const int LeastReflectances = 4;

    /// <summary>Null for a set that is built in.</summary>
    public string? File { get; init; }

    public static Training Bundled
    {
        get
        {
            IEnumerable<string> objects = StandardReflectances.VrhelObjects.Select((_, i) => $"object {i + 1}");
            IEnumerable<string> chips = StandardReflectances.MunsellChips.Select((_, i) => $"chip {i + 1}");
            return new Training(
                [.. objects, .. chips],
                StandardReflectances.Training,
                "170 objects (Vrhel, Gershon and Iwan) and 462 Munsell chips (Nickerson)"
            );
        }
    }

    /// <summary>A file of reflectances, a built-in chart's name, or null for the bundled set.</summary>
    public static Training Load(string? source)
    {
        if (source is null)
            return Bundled;

        if (!Path.Exists(source) && source.ToLowerInvariant() is Chart.Current or Chart.Older)
        {
            Chart chart = Chart.Load(source);
            return new Training(chart.Names, chart.Reflectances, chart.Description);
        }

        ColorSet colors = ColorSet.Read(source);
        if (colors.Names.Length < LeastReflectances)
        {
            throw new InputException(
                source,
                $"it has {colors.Names.Length} reflectances, and a fit needs at least {LeastReflectances}"
            );
        }

        colors.Announce(source);
        return new Training(colors.Names, colors.Spectra(), colors.DescribeOrigin(source)) { File = source };
    }
}
