using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>Finds the value that stands for the perfect diffuser in a file of reflectances.</summary>
internal static class ReflectanceScale
{
    /// <summary>
    /// Of the perfect diffuser; larger values mean percent. A judgement: fluorescent samples pass 1, but not by this
    /// much, and no set in percent is this dark throughout.
    /// </summary>
    public const double BrightestFraction = 2.5;

    public const double Percent = 100;

    /// <summary>Of the perfect diffuser. A judgement: a stated norm that leaves nothing brighter is wrong.</summary>
    private const double DarkestPlausiblePeak = 0.05;

    /// <summary>One for each spectrum: by its heading's unit, by Argyll's SPECTRAL_NORM, or by the values.</summary>
    public static double[] DiffusersIn(SpectralTable table)
    {
        double[] peaks = Array.ConvertAll(table.Series, values => values.Max());
        double?[] stated = [.. table.Names.Zip(peaks, StatedIn)];

        int[] others = [.. Enumerable.Range(0, peaks.Length).Where(series => stated[series] is null)];
        double common = others.Length > 0 ? CommonDiffuser(table.Source, others.Max(series => peaks[series])) : 1;
        if (common == Percent)
            CheckAllArePercent(table, others, peaks);

        return Array.ConvertAll(stated, diffuser => diffuser ?? common);
    }

    public static string Describe(double[] diffusers) =>
        diffusers.Distinct().ToArray() switch
        {
            [1] => "as fractions",
            [Percent] => "as percent",
            [double norm] => Invariant($"as shares of {norm:G6}"),
            _ => "each in the unit of its heading",
        };

    /// <summary>Null if the heading has no such unit, or the values belie it, as cells marked as percent do.</summary>
    private static double? StatedIn(string heading, double peak)
    {
        bool mayHaveUnit = heading.AsSpan().ContainsAny('%', '(', '[');
        if (!mayHaveUnit || HeadingParser.Parse(heading).Unit is not { Dimension: Dimension.Share } unit)
            return null;

        bool fits = unit.ToBase(peak) <= BrightestFraction && (unit.Factor == 1 || peak > BrightestFraction);
        return fits ? 1 / unit.Factor : null;
    }

    private static double CommonDiffuser(Table table, double largest)
    {
        double statedNorm = CellParser.NumberIn(table.Stated("SPECTRAL_NORM"));

        double diffuser = largest <= BrightestFraction ? 1 : Percent;
        if (largest / statedNorm is > DarkestPlausiblePeak and <= BrightestFraction)
            diffuser = statedNorm;

        if (!(largest > 0) || largest / diffuser > BrightestFraction)
        {
            throw table.Error(
                Invariant($"its largest value is {largest:G4}, and reflectances must be fractions or percent")
            );
        }
        return diffuser;
    }

    /// <summary>One column of something else, among fractions, would make all of them a hundred times darker.</summary>
    private static void CheckAllArePercent(SpectralTable table, int[] series, double[] peaks)
    {
        int[] large = Array.FindAll(series, one => peaks[one] > BrightestFraction);
        if (2 * large.Length >= series.Length)
            return;

        Remarks.Doubtful(
            table.Source.Path,
            Invariant($"all is read as percent, since '{table.Names[large[0]]}' reaches {peaks[large[0]]:G4}; ")
                + "but most of its spectra look like fractions.",
            "Take out what is no reflectance, or give every spectrum in one unit."
        );
    }
}
