using Characterize.Engine.Captures;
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
internal sealed class MeasurementTable(Columns columns, ReadingScale scale, ListedCaptures captures, Measurement[] rows)
{
    /// <summary>Of full scale. A judgement: the mean of clipped pixels may fall just short of it.</summary>
    public const double ClipLevel = 0.998;

    private static readonly string[] FileHeadings = ["file", "filename", "capture", "path"];

    public Columns Columns { get; } = columns;

    public ReadingScale Scale { get; } = scale;

    public ListedCaptures Captures { get; } = captures;

    public Measurement[] Rows { get; } = rows;

    public ExposureColumns Exposures { get; } = new(columns);

    public Table Table => Columns.Table;

    /// <summary>The table's own file, and the captures that were opened for it.</summary>
    public IEnumerable<string> Files => Captures.Opened.Prepend(Table.Path);

    public static MeasurementTable Read(string path, CaptureOptions options, CancellationToken cancel = default)
    {
        Table table = TableReader.Read(path);
        Columns columns = FindColumns(table);
        Triple?[] readings = ReadingsIn(columns);

        double largestReading = readings.Max(reading => reading?.Max) ?? 0;
        var scale = ReadingScale.Of(largestReading, options);
        if (!(scale.FullScale > scale.Black))
        {
            throw table.Error(
                Invariant($"the white level {scale.FullScale} is not above the black level {scale.Black}")
            );
        }
        if (readings.Length == 0)
            throw table.Error("the table has no rows");

        var captures = new ListedCaptures(columns, options);
        var rows = new Measurement[readings.Length];
        SampleCaptures(columns, readings, captures, rows, cancel);
        ScaleReadings(columns, readings, scale, rows);
        return new MeasurementTable(columns, scale, captures, rows);
    }

    private static Columns FindColumns(Table table)
    {
        Columns? columns = Columns.Find(table, ColumnNames.Rgb) ?? Columns.Find(table, FileHeadings);
        if (columns is not null)
            return columns;

        string[] anyChannel = [.. ColumnNames.Rgb.SelectMany(headings => headings)];
        Columns? incomplete = Columns.Find(table, anyChannel);
        if (incomplete is null)
            throw table.Error("the columns R, G and B, or else file, are missing");

        int missing = Array.FindIndex(ColumnNames.Rgb, headings => incomplete.IndexOf(headings) < 0);
        throw table.Error($"the column {"RGB"[missing]} is missing");
    }

    /// <summary>Each row's reading as it is written; null for a row that leaves it to a capture.</summary>
    private static Triple?[] ReadingsIn(Columns columns)
    {
        var readings = new Triple?[columns.Rows.Count];
        int[]? rgbColumns = columns.Three("RGB", ColumnNames.Rgb);
        if (rgbColumns is null)
            return readings;

        bool mayNameFiles = columns.IndexOf(FileHeadings) >= 0;
        foreach ((int index, Row row) in columns.Rows.Index())
        {
            if (!mayNameFiles || !row[rgbColumns[0]].IsEmpty)
                readings[index] = columns.Triple(row, rgbColumns);
        }
        return readings;
    }

    /// <summary>Fills the rows that have no reading. Each capture is opened once, however many rows name it.</summary>
    private static void SampleCaptures(
        Columns columns,
        Triple?[] readings,
        ListedCaptures captures,
        Measurement[] rows,
        CancellationToken cancel
    )
    {
        int fileColumn = columns.IndexOf(FileHeadings);
        IEnumerable<int> unread = Enumerable.Range(0, rows.Length).Where(index => readings[index] is null);
        foreach (IGrouping<string, int> sameFile in unread.GroupBy(index => columns.Rows[index][fileColumn].ToString()))
        {
            cancel.ThrowIfCancellationRequested();
            using Capture capture = captures.Open(columns.Rows[sameFile.First()], fileColumn);
            foreach (int index in sameFile)
                rows[index] = captures.Sample(columns.Rows[index], capture);
        }
    }

    /// <summary>Fills the rows that have a reading.</summary>
    private static void ScaleReadings(Columns columns, Triple?[] readings, ReadingScale scale, Measurement[] rows)
    {
        int clippedColumn = columns.IndexOf("clipped");
        foreach ((int index, Row row) in columns.Rows.Index())
        {
            if (readings[index] is not { } reading)
                continue;

            bool isMarkedClipped = Table.Key(row[clippedColumn].ToString()) is "true" or "yes" or "1";
            bool isClipped = isMarkedClipped || reading.Max >= ClipLevel * scale.FullScale;
            rows[index] = new Measurement(row, scale.LevelOf(reading), isClipped);
        }
    }
}
