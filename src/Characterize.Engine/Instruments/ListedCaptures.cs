using Characterize.Engine.Captures;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>Opens the captures that a measurement table names, and averages each row's region of them.</summary>
internal sealed class ListedCaptures(Columns columns, CaptureOptions options)
{
    private static readonly string[] WidthHeadings = ["width", "w"];

    private static readonly string[][] LeftTopWidthHeadings =
    [
        ["x", "left"],
        ["y", "top"],
        WidthHeadings,
    ];

    private readonly List<string> opened = [];

    /// <summary>The files that have been opened so far.</summary>
    public IReadOnlyList<string> Opened => opened;

    /// <summary>The capture that a row names in a column, by a path relative to the table.</summary>
    public Capture Open(Row row, int fileColumn)
    {
        Table table = columns.Table;
        if (row[fileColumn].IsEmpty)
            throw table.Error(row.Line, "there is neither a reading nor a file");

        string name = row[fileColumn].ToString().Replace('\\', Path.DirectorySeparatorChar);
        string path = Path.Combine(Path.GetDirectoryName(table.Path) ?? "", name);
        opened.Add(path);
        return CaptureReader.Open(path, options);
    }

    /// <summary>Averages the row's region, or the middle of the capture if it gives none.</summary>
    public Measurement Sample(Row row, Capture capture)
    {
        Region region = RegionOf(row) ?? Region.Middle(capture.Width, capture.Height);
        var statistics = RegionStatistics.Of(capture, region);
        return new Measurement(row, statistics.Mean, statistics.IsClipped, statistics.Noise, capture.Image.Info);
    }

    private Region? RegionOf(Row row)
    {
        Cell written = row[columns.IndexOf("region")];
        if (!written.IsEmpty)
        {
            return Region.Parse(written.ToString())
                ?? throw columns.Table.Error(row.Line, $"the region '{written}' is not x y width height");
        }

        if (columns.IndexOf(WidthHeadings) < 0)
            return null;

        // X and Y may be there too, as colour. The region's x and y are those that stand just before its width.
        int[]? leftTopWidth = columns.Three("xyw", LeftTopWidthHeadings);
        if (leftTopWidth is null)
            throw columns.Table.Error("the columns x and y of the region are missing");

        (double left, double top, double width) = columns.Triple(row, leftTopWidth);
        double height = columns.Number(row, columns.Require("height", "h"));
        return new Region((int)left, (int)top, (int)width, (int)height);
    }
}
