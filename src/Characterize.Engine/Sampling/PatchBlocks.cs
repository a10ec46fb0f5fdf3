using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Sampling;

/// <summary>Chooses the square of pixels to average at the centre of each patch.</summary>
internal static class PatchBlocks
{
    /// <summary>
    /// A patch is about 0.85 of the pitch wide. Half of that is a judgement: it keeps a block clear of the frame,
    /// however the chart is turned.
    /// </summary>
    private const double BlockShareOfPitch = 0.425;

    /// <summary>The side of the smallest square that holds all three colours of a Bayer mosaic.</summary>
    private const int BayerBin = 2;

    /// <summary>All lengths are in capture pixels.</summary>
    public static Region[] Around(Capture capture, Point[] centers, double[] pitches, int largestSide)
    {
        // A bin holds all three colours. In a pattern larger than Bayer's, a block may lie across the bins.
        int bin = Preview.FinestFactor(capture);
        int leastSide = bin > BayerBin ? bin + 1 : bin;

        var blocks = new Region[centers.Length];
        for (int patch = 0; patch < blocks.Length; patch++)
        {
            Point center = centers[patch];
            double roomInPatch = BlockShareOfPitch * pitches[patch] + 0.5;
            double roomInCapture = 2 * DistanceToEdge(capture, center);
            int side = (int)Math.Min(Math.Min(largestSide, roomInPatch), roomInCapture);

            int sideInWholeBins = side / bin * bin;
            blocks[patch] = Region.Around(center.X, center.Y, Math.Max(sideInWholeBins, leastSide));
        }
        return blocks;
    }

    private static double DistanceToEdge(Capture capture, Point point)
    {
        double toSide = Math.Min(point.X, capture.Width - 1 - point.X);
        double toTopOrBottom = Math.Min(point.Y, capture.Height - 1 - point.Y);
        return Math.Min(toSide, toTopOrBottom);
    }
}
