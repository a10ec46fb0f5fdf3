using Characterize.Engine.Captures;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>The level of dark frames that were exposed for so many seconds.</summary>
internal sealed record TimedDark(double Seconds, Triple Level);

/// <summary>What a scan's frames would read without light, in whichever way its table gives that.</summary>
/// <param name="table">The scan.</param>
/// <param name="rgbColumns">The columns of each row's own dark reading, or null.</param>
/// <param name="singleColumn">The column of one dark reading for all channels, or of a dark capture; or -1.</param>
/// <param name="darkRows">The means of the table's dark rows, one for each exposure time.</param>
internal sealed class ScanDarks(
    MeasurementTable table,
    ChannelColumns? rgbColumns,
    int singleColumn,
    TimedDark[] darkRows
)
{
    public bool AreMissing => rgbColumns is null && singleColumn < 0 && darkRows.Length == 0;

    public static ScanDarks In(MeasurementTable table, Measurement[] darkRows)
    {
        IEnumerable<TimedDark> means = darkRows
            .GroupBy(row => SecondsOf(table, row), row => row.Rgb)
            .Select(levels => new TimedDark(levels.Key, Triple.Mean(levels)));

        ChannelColumns? own = ChannelColumns.Beside(table.Channels, table.Account, ColumnRole.Dark);
        int single = own is null ? table.Account.Use(Quantity.Dark) : -1;
        if (darkRows.Length > 0)
        {
            string lines = ColumnAccount.Lines([.. darkRows.Select(row => row.Row)]);
            table.Account.Add(
                own is null ? $"Dark readings: {lines}." : $"Left out, as each row has its dark: {lines}."
            );
        }
        return new ScanDarks(table, own, single, [.. means]);
    }

    /// <summary>A row's own dark reading or capture; else the dark rows of the nearest exposure time; else 0.</summary>
    public Triple LevelFor(Measurement frame)
    {
        Row row = frame.Row;
        if (rgbColumns is not null)
            return table.Scale.LevelOf(rgbColumns.Read(row));

        Cell single = row[singleColumn];
        if (single.IsNumber)
            return table.Scale.LevelOf(Triple.One * (table.Channels?.LevelIn(row, singleColumn) ?? single.Number));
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
