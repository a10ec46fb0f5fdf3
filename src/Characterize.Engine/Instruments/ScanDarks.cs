using Characterize.Engine.Captures;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>The level of dark frames that were exposed for so many seconds.</summary>
internal sealed record TimedDark(double Seconds, Triple Level);

/// <summary>What a scan's frames would read without light, in whichever way its table gives that.</summary>
/// <param name="table">The scan.</param>
/// <param name="rgbColumns">The columns of each row's own dark reading, or null.</param>
/// <param name="singleColumn">The column of one dark reading for all channels, or of a dark capture; or -1.</param>
/// <param name="darkRows">The means of the table's dark rows, one for each exposure time.</param>
internal sealed class ScanDarks(MeasurementTable table, int[]? rgbColumns, int singleColumn, TimedDark[] darkRows)
{
    private static readonly string[][] RgbHeadings =
    [
        ["darkr", "rdark"],
        ["darkg", "gdark"],
        ["darkb", "bdark"],
    ];

    public bool AreMissing => rgbColumns is null && singleColumn < 0 && darkRows.Length == 0;

    public static ScanDarks In(MeasurementTable table, Measurement[] darkRows)
    {
        IEnumerable<TimedDark> means = darkRows
            .GroupBy(row => SecondsOf(table, row), row => row.Rgb)
            .Select(levels => new TimedDark(levels.Key, Triple.Mean(levels)));

        Columns columns = table.Columns;
        return new ScanDarks(table, columns.Three("ddd", RgbHeadings), columns.IndexOf("dark", "darkFile"), [.. means]);
    }

    /// <summary>A row's own dark reading or capture; else the dark rows of the nearest exposure time; else 0.</summary>
    public Triple LevelFor(Measurement frame)
    {
        Row row = frame.Row;
        if (rgbColumns is not null)
            return table.Scale.LevelOf(table.Columns.Triple(row, rgbColumns));

        Cell single = row[singleColumn];
        if (single.IsNumber)
            return table.Scale.LevelOf(Triple.One * single.Number);
        if (!single.IsEmpty)
        {
            using Capture capture = table.Captures.Open(row, singleColumn);
            return table.Captures.Sample(row, capture).Rgb;
        }

        if (darkRows.Length == 0)
            return default;

        double seconds = SecondsOf(table, frame);
        return darkRows.MinBy(dark => Math.Abs(dark.Seconds - seconds))!.Level;
    }

    private static double SecondsOf(MeasurementTable table, Measurement row) =>
        table.Exposures.Find(row, ExposureSetting.Seconds) ?? 0;
}
