using Characterize.Engine.Captures;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>What the camera saw in one row of a <see cref="MeasurementTable"/>.</summary>
/// <param name="Row">The row's cells.</param>
/// <param name="Rgb">Its levels, as shares of full scale.</param>
/// <param name="Clipped">Whether any channel is at full scale.</param>
/// <param name="Noise">A pixel's standard deviation, where it came from a capture.</param>
/// <param name="Info">What that capture says of itself.</param>
internal sealed record Measurement(Row Row, Triple Rgb, bool Clipped, Triple? Noise = null, CaptureInfo? Info = null);

/// <summary>
/// A table whose rows hold either readings, or a capture file and a region of it (docs/formats.md, Measurement tables).
/// </summary>
internal sealed record MeasurementTable(
    ColumnAccount Account,
    ChannelColumns? Channels,
    ExposureColumns Exposures,
    ReadingScale Scale,
    ListedCaptures Captures,
    Measurement[] Rows
)
{
    /// <summary>Of full scale. A judgement: the mean of clipped pixels may fall just short of it.</summary>
    public const double ClipLevel = 0.998;

    public Columns Columns => Account.Columns;

    public Table Table => Columns.Table;

    /// <summary>The table's own file, and the captures that were opened for it.</summary>
    public IEnumerable<string> Files => Captures.Opened.Prepend(Table.Path);

    /// <summary>Whoever reads its other columns closes its <see cref="Account"/>.</summary>
    public static MeasurementTable Read(string path, CaptureOptions options, CancellationToken cancel = default)
    {
        Table table = TableReader.Read(path);
        Columns columns = FindColumns(table);
        if (columns.Rows.Count == 0)
            throw table.Error("the table has no rows");

        var account = new ColumnAccount(columns);
        ChannelColumns? channels = ChannelColumns.In(account);
        Triple?[] readings = ReadingsIn(columns, channels);
        ReadingScale scale = FindScale(account, channels, readings, options);

        var captures = new ListedCaptures(account, options);
        var rows = new Measurement[readings.Length];
        SampleCaptures(account, readings, captures, rows, cancel);
        ScaleReadings(account, readings, scale, rows);
        PassPositions(account);
        return new MeasurementTable(account, channels, ExposureColumns.In(columns), scale, captures, rows);
    }

    private static Columns FindColumns(Table table) =>
        Columns.Find(table, ColumnNames.Rgb)
        ?? Columns.Find(table, Quantity.File.Spellings)
        ?? throw ChannelColumns.Missing(table, "the columns R, G and B, or else file, are missing");

    /// <summary>Each row's reading as it is written; null for a row that leaves it to a capture.</summary>
    private static Triple?[] ReadingsIn(Columns columns, ChannelColumns? channels)
    {
        bool mayNameFiles = columns.IndexOf(Quantity.File) >= 0;
        Triple? ReadingOf(Row row) =>
            channels is null || (mayNameFiles && channels.IsBlankIn(row)) ? null : channels.Read(row);

        return [.. columns.Rows.Select(ReadingOf)];
    }

    private static ReadingScale FindScale(
        ColumnAccount account,
        ChannelColumns? channels,
        Triple?[] readings,
        CaptureOptions options
    )
    {
        double largestReading = readings.Max(reading => reading?.Max) ?? 0;
        var scale = ReadingScale.Of(largestReading, channels?.FullScale(largestReading), options);
        if (!(scale.FullScale > scale.Black))
        {
            throw account.Columns.Table.Error(
                Invariant($"the white level {scale.FullScale} is not above the black level {scale.Black}")
            );
        }

        if (largestReading > 0)
            account.Add(ChannelColumns.DescribeScale(scale.Black, scale.FullScale, options));
        return scale;
    }

    /// <summary>RawDigger and our own sample say where each reading was taken, and how it scatters.</summary>
    private static void PassPositions(ColumnAccount account)
    {
        Columns columns = account.Columns;
        if (columns.IndexOf(Quantity.Width) >= 0 || columns.IndexOf(Quantity.Red, ColumnRole.Spread) >= 0)
            account.Pass(Quantity.Left, Quantity.Top, Quantity.Width, Quantity.Height);
    }

    /// <summary>Fills the rows that have no reading. Each capture is opened once, however many rows name it.</summary>
    private static void SampleCaptures(
        ColumnAccount account,
        Triple?[] readings,
        ListedCaptures captures,
        Measurement[] rows,
        CancellationToken cancel
    )
    {
        Columns columns = account.Columns;
        int fileColumn = readings.Any(reading => reading is null) ? account.Use(Quantity.File) : -1;
        IEnumerable<int> unread = Enumerable.Range(0, rows.Length).Where(index => readings[index] is null);
        foreach (IGrouping<string, int> sameFile in unread.GroupBy(index => columns.Rows[index][fileColumn].ToString()))
        {
            cancel.ThrowIfCancellationRequested();
            using Capture capture = captures.Open(columns.Rows[sameFile.First()], fileColumn);
            foreach (int index in sameFile)
                rows[index] = captures.Sample(columns.Rows[index], capture);
        }
    }

    /// <summary>Fills the rows that have a reading, and marks those that the table says are clipped.</summary>
    private static void ScaleReadings(ColumnAccount account, Triple?[] readings, ReadingScale scale, Measurement[] rows)
    {
        bool[] isAtFullScale = Array.ConvertAll(readings, reading => reading?.Max >= ClipLevel * scale.FullScale);
        bool[] isClipped = ClippedColumn.Read(account, isAtFullScale);
        foreach ((int index, Row row) in account.Columns.Rows.Index())
        {
            rows[index] = readings[index] is { } reading
                ? new Measurement(row, scale.LevelOf(reading), isClipped[index])
                : rows[index] with
                {
                    Clipped = rows[index].Clipped || isClipped[index],
                };
        }
    }
}
