using Characterize.Engine.Tables;

namespace Characterize.Engine.Shoots;

/// <summary>A batch as summary.csv, which docs/batches.md describes.</summary>
internal static class BatchCsv
{
    /// <summary>The columns of one light: <see cref="UnitLight.Figures"/>, and then its CameraCalibration.</summary>
    private static readonly string[] LightColumns =
    [
        "smi",
        "meanDeltaE2000",
        "redMultiplier",
        "blueMultiplier",
        .. TermsOf("colorMatrix"),
        .. TermsOf("cameraCalibration"),
    ];

    /// <summary>One row a unit.</summary>
    public static string Csv(this BatchSummary batch)
    {
        List<string> headings = ["unit", "status", "problem", "outlier"];
        foreach (BatchLight light in batch.Lights)
            headings.AddRange(LightColumns.Select(column => $"{column} {light.Light}"));

        return CsvText.Of([.. headings], batch.Units.Select(unit => RowOf(unit, batch.Lights)));
    }

    private static Cell[] RowOf(UnitSummary unit, IReadOnlyList<BatchLight> lights)
    {
        List<Cell> row = [unit.Unit, unit.Status, unit.Problem, unit.Outlier];
        foreach (BatchLight light in lights)
            row.AddRange(CellsOf(unit.Lights.FirstOrDefault(own => own.Light == light.Light)));

        return [.. row];
    }

    private static IEnumerable<Cell> CellsOf(UnitLight? light)
    {
        if (light is null)
            return Enumerable.Repeat(Cell.Empty, LightColumns.Length);

        double[] values = [.. light.Figures(), .. light.CalibrationTerms()];
        return values.Select(value => (Cell)value);
    }

    private static IEnumerable<string> TermsOf(string matrix) =>
        Enumerable.Range(0, UnitLight.MatrixTerms).Select(term => $"{matrix}{term / 3 + 1}{term % 3 + 1}");
}
