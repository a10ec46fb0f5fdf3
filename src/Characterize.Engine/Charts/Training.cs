namespace Characterize.Engine.Charts;

/// <summary>The reflectances that a fit from sensitivities is trained on.</summary>
internal sealed record Training(string[] Names, IReadOnlyList<Spectrum> Reflectances, string Description)
{
    public static Training Bundled =>
        new(
            [
                .. StandardReflectances.VrhelObjects.Select((_, i) => $"object {i + 1}"),
                .. StandardReflectances.MunsellChips.Select((_, i) => $"chip {i + 1}"),
            ],
            StandardReflectances.Training,
            "170 objects (Vrhel, Gershon and Iwan) and 462 Munsell chips (Nickerson)"
        );

    /// <summary>A file of reflectances, a built-in chart's name, or null for the bundled set.</summary>
    public static Training Load(string? source)
    {
        if (source is null)
            return Bundled;
        if (
            !Path.Exists(source)
            && source.ToLowerInvariant() is Chart.Current or Chart.Older
            && Chart.Load(source) is var chart
        )
            return new(chart.Names, chart.Reflectances, chart.Description);
        ColorSet set = ColorSet.Read(source);
        return set.Names.Length < 4
            ? throw new Files.InputException(
                source,
                $"it has {set.Names.Length} reflectances, and a fit needs at least 4"
            )
            : new(
                set.Names,
                set.Spectra(),
                $"{Path.GetFileName(source)}: {set.Description}{(set.Measured is null ? "; spectra are reconstructed" : "")}"
            );
    }
}
