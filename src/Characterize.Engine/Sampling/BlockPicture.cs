using Characterize.Engine.Captures;
using MathNet.Numerics.Statistics;

namespace Characterize.Engine.Sampling;

/// <summary>A region of a capture as a small picture of linear values, by row and column.</summary>
internal sealed record BlockPicture(Triple[][] Rows)
{
    /// <summary>A judgement: finer detail averages out of a block's mean.</summary>
    private const int MostRows = 64;

    /// <summary>The capture's rows in each of its own.</summary>
    public int BinHeight { get; private init; }

    public int Height => Rows.Length;

    public int Width => Rows[0].Length;

    /// <summary>Each bin is the mean of each colour's sites in it.</summary>
    public static BlockPicture Of(Capture capture, Region region)
    {
        int finest = Preview.FinestFactor(capture);
        int factor = finest * (int)Math.Ceiling((double)region.Height / finest / MostRows);
        Region onBins = region with { X = region.X / finest * finest, Y = region.Y / finest * finest };
        Preview bins = Preview.Of(capture, onBins, [factor], sparse: false, CancellationToken.None)[0];

        Triple[] Row(int y) => [.. Enumerable.Range(0, bins.Width).Select(x => bins[x, y])];
        return new BlockPicture([.. Enumerable.Range(0, bins.Height).Select(Row)]) { BinHeight = factor };
    }

    public static Triple MedianOf(Triple[] colors) =>
        Triple.Of(channel => ArrayStatistics.MedianInplace(Array.ConvertAll(colors, color => color[channel])));

    /// <summary>Medians, which hot pixels and specks do not move, over so many cells a side.</summary>
    public BlockPicture InCells(int side)
    {
        Range Part(int index, int length) => (index * length / side)..((index + 1) * length / side);
        Triple Cell(int y, int x) => MedianOf([.. Rows[Part(y, Height)].SelectMany(row => row[Part(x, Width)])]);
        Triple[] Row(int y) => [.. Enumerable.Range(0, side).Select(x => Cell(y, x))];

        return new BlockPicture([.. Enumerable.Range(0, side).Select(Row)]);
    }

    public BlockPicture Transposed() =>
        new([.. Enumerable.Range(0, Width).Select(x => Array.ConvertAll(Rows, row => row[x]))]);
}
