using Characterize.Engine.Captures;
using MathNet.Numerics.Statistics;

namespace Characterize.Engine.Sampling;

/// <summary>
/// What varies inside a block, beyond noise and the slope that uneven light gives it. A contrast is the share by which
/// one part of the block is darker than another, and 0 where there is no edge.
/// </summary>
/// <param name="Contrast">Over the whole block.</param>
/// <param name="ContrastAlongRows">Without what changes from row to row, as bands of light do.</param>
/// <param name="IsBanded">It varies from row to row, and hardly along them.</param>
internal sealed record BlockSurface(double Contrast, double ContrastAlongRows, bool IsBanded)
{
    /// <summary>
    /// The share of white that is added to a level before anything is measured against it. A judgement: a sheen of a
    /// few percent on the black patch cannot be seen.
    /// </summary>
    public const double Toe = 0.05;

    /// <summary>The share of the level that makes an edge. The blocks of sound real captures stay under it.</summary>
    private const double LeastStep = 0.08;

    /// <summary>The RMS share from which a block is looked into: a little less than such an edge gives.</summary>
    private const double LeastSpreadOfStep = 0.02;

    /// <summary>The same for bands: a little less than those of 3% from crest to trough give.</summary>
    private const double LeastSpreadOfBands = 0.006;

    /// <summary>Of a block's area. A judgement: what is smaller is a speck, which the mean leaves out.</summary>
    private const double LeastPart = 0.08;

    /// <summary>Across a block, as a share. A judgement: light that doubles within two patches is a shadow's.</summary>
    private const double SteepestSlope = 0.15;

    /// <summary>A step over the usual one between neighbouring cells. Noise alone gives about 3.</summary>
    private const double LeastStepOverNoise = 6;

    /// <summary>In stored units. The blotches in real JPEGs' dark patches are smaller.</summary>
    private const double LeastStoredSteps = 6;

    /// <summary>How much more a banded block varies down than across. A judgement: chance gives up to 2.</summary>
    private const double LeastBandRatio = 2.5;

    private const int MostCellsPerSide = 8;
    private const int LeastCellsPerSide = 4;

    public static BlockSurface Even { get; } = new(Contrast: 0, ContrastAlongRows: 0, IsBanded: false);

    /// <summary>Whether the statistics, which cost nothing more, leave room for an edge.</summary>
    public static bool MayHaveEdge(RegionStatistics block, Triple white) =>
        block.RejectedShare > LeastPart / 2 || SlowSpread(block, white) > LeastSpreadOfStep;

    public static bool MayHaveBands(RegionStatistics block, Triple white) =>
        MayHaveEdge(block, white) || SlowSpread(block, white) > LeastSpreadOfBands;

    public static BlockSurface Of(Capture capture, Region block, Triple white)
    {
        BlockPicture picture = BlockPicture.Of(capture, block);
        int side = Math.Min(MostCellsPerSide, Math.Min(picture.Width, picture.Height));
        if (side < LeastCellsPerSide)
            return Even;

        BlockPicture cells = picture.InCells(side);
        Triple level = BlockPicture.MedianOf([.. cells.Rows.SelectMany(row => row)]);
        Triple[] Levelled(Triple[] row)
        {
            Triple rowLevel = BlockPicture.MedianOf(row);
            return Array.ConvertAll(row, cell => cell - rowLevel + level);
        }

        // A strong colour's weak channel is measured against the others, whose artefacts leak into it.
        double lightness = (level / white).Sum / 3;
        Triple scale = Triple.Of(channel => Math.Max(level[channel], lightness * white[channel])) + white * Toe;
        double rounding = LeastStoredSteps * capture.Step;
        var levelled = new BlockPicture(Array.ConvertAll(cells.Rows, Levelled));
        return new BlockSurface(
            Triple.Of(channel => ContrastOf(cells, channel, scale[channel], rounding)).Max,
            Triple.Of(channel => ContrastOf(levelled, channel, scale[channel], rounding)).Max,
            IsBanded: SpreadOfRows(picture) > LeastBandRatio * SpreadOfRows(picture.Transposed())
        );
    }

    /// <summary>The RMS of all that is not grain, as a share of the level, in the channel that has most.</summary>
    private static double SlowSpread(RegionStatistics block, Triple white)
    {
        // For n samples of noise, the two variances' ratio is 1 ± 1/√n (von Neumann 1941). A quarter of the
        // pixels are red, so this is three standard deviations.
        double chance = 6 / Math.Sqrt(block.Pixels);

        Triple variance = block.Noise * block.Noise - block.Grain * block.Grain * (1 + chance);
        return (variance.Map(value => Math.Sqrt(Math.Max(0, value))) / (block.Mean.Vector + white * Toe)).Max;
    }

    private static double SpreadOfRows(BlockPicture picture) =>
        picture.Rows.Select(row => row.Average(color => color.Sum)).StandardDeviation();

    private static double ContrastOf(BlockPicture cells, int channel, double scale, double rounding)
    {
        int side = cells.Height;
        double[] values = [.. cells.Rows.SelectMany(row => row).Select(color => color[channel])];
        double X(int cell) => (cell % side + 0.5) / side - 0.5;
        double Y(int cell) => (cell / side + 0.5) / side - 0.5;

        double Slope(Func<int, double> place)
        {
            double moment = values.Select((value, cell) => value * place(cell)).Sum();
            double fitted = moment / values.Select((_, cell) => place(cell) * place(cell)).Sum();
            return Math.CopySign(Math.Min(Math.Abs(fitted), SteepestSlope * scale), fitted);
        }

        double across = Slope(X);
        double down = Slope(Y);
        (double low, double high) = Ends(values.Select((value, cell) => value - across * X(cell) - down * Y(cell)));

        double noise = Math.Min(UsualStep(cells, channel), UsualStep(cells.Transposed(), channel));
        double leastEdge = Math.Max(LeastStep * scale, Math.Max(LeastStepOverNoise * noise, rounding));
        if (!(scale > 0 && high - low > leastEdge))
            return 0;

        (double dark, double light) = Ends(values);
        return light > 0 ? Math.Min(1, 1 - dark / light) : 0;
    }

    private static (double Low, double High) Ends(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        int specks = (int)(LeastPart * sorted.Length);
        return (sorted[specks], sorted[^(specks + 1)]);
    }

    private static double UsualStep(BlockPicture cells, int channel) =>
        cells.Rows.SelectMany(row => row.Zip(row.Skip(1), (a, b) => Math.Abs(a[channel] - b[channel]))).Median();
}
