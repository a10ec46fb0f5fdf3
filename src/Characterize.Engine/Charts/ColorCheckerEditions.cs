using Characterize.Engine.Files;

namespace Characterize.Engine.Charts;

/// <summary>The two built-in ColorCheckers, from the maker's L*a*b* values (credited in data/README.md).</summary>
internal static class ColorCheckerEditions
{
    private const string CurrentTable = "colorchecker24-after-2014";

    private static readonly Lazy<Chart> CurrentChart = new(() =>
        Build(Chart.Current, CurrentTable, made: "November 2014 and later")
    );

    private static readonly Lazy<Chart> OlderChart = new(() =>
        Build(Chart.Older, table: Chart.Older, made: "before November 2014")
    );

    public static Chart Current => CurrentChart.Value;

    public static Chart Older => OlderChart.Value;

    /// <summary>Null if the name is not an edition's.</summary>
    public static Chart? Named(string name) =>
        name.ToLowerInvariant() switch
        {
            Chart.Current or CurrentTable => Current,
            Chart.Older => Older,
            _ => null,
        };

    private static Chart Build(string edition, string table, string made)
    {
        // The columns are patch, name, L, a, b.
        string[][] rows = StandardTables.Rows(table);
        ReflectanceReconstruction basis = ColorSet.UnderD50;

        var names = new string[rows.Length];
        var reflectances = new Spectrum[rows.Length];
        for (int patch = 0; patch < rows.Length; patch++)
        {
            string[] row = rows[patch];
            var color = new Lab(
                double.Parse(row[2], CultureInfo.InvariantCulture),
                double.Parse(row[3], CultureInfo.InvariantCulture),
                double.Parse(row[4], CultureInfo.InvariantCulture)
            );
            Spectrum shape = StandardReflectances.ColorCheckerShapes[patch];
            names[patch] = row[1];
            reflectances[patch] = basis.FromShape(color.ToXyz(basis.White), shape);
        }

        string description = $"ColorChecker 24, made {made}: the maker's L*a*b* (D50, 2°); spectra are reconstructed";
        return new Chart(ChartLayout.ColorChecker24, names, reflectances, description, edition)
        {
            ReferenceTolerance = ReferenceOrigin.GenericTolerance,
        };
    }

    /// <summary>Says which edition is taken where the user names none.</summary>
    public static void AssumeCurrent() =>
        Remarks.Assumed("ColorChecker 24", $"taken as made since November 2014; else give --chart {Chart.Older}.");
}
