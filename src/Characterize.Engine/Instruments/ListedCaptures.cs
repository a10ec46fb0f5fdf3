using Characterize.Engine.Captures;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>Opens the captures that a measurement table names, and averages each row's region of them.</summary>
internal sealed class ListedCaptures(ColumnAccount account, CaptureOptions options)
{
    private readonly List<string> opened = [];

    /// <summary>The files that have been opened so far.</summary>
    public IReadOnlyList<string> Opened => opened;

    /// <summary>The capture that a row names in a column, by a path relative to the table.</summary>
    public Capture Open(Row row, int fileColumn)
    {
        Table table = account.Columns.Table;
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
        Region? stated = RegionOf(row);
        if (stated is null)
            account.Add("A capture with no region is read at its middle.");

        Region region = stated ?? Region.Middle(capture.Width, capture.Height);
        var statistics = RegionStatistics.Of(capture, region);
        return new Measurement(row, statistics.Mean, statistics.IsClipped, statistics.Noise, capture.Image.Info);
    }

    private Region? RegionOf(Row row)
    {
        Columns columns = account.Columns;
        Cell written = row[account.Use(Quantity.Region)];
        if (!written.IsEmpty)
        {
            return Region.Parse(written.ToString())
                ?? throw columns.Table.Error(row.Line, $"the region '{written}' is not x y width height");
        }

        if (columns.IndexOf(Quantity.Width) < 0)
            return null;

        // X and Y may be there too, as colour. The region's x and y are those that stand just before its width.
        int[]? found = columns.Three(
            "xyw",
            [Quantity.Left.Spellings, Quantity.Top.Spellings, Quantity.Width.Spellings]
        );
        if (found is null)
            throw columns.Table.Error("the columns x and y of the region are missing");

        int PixelsIn(int column, Quantity quantity) => (int)columns.Number(row, account.Use(column, quantity));

        return new Region(
            PixelsIn(found[0], Quantity.Left),
            PixelsIn(found[1], Quantity.Top),
            PixelsIn(found[2], Quantity.Width),
            (int)columns.Number(row, account.Require(Quantity.Height))
        );
    }
}
