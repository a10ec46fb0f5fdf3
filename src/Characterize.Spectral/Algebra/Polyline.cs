namespace Characterize.Spectral.Algebra;

/// <summary>Straight lines between points whose x rises, continued past both ends.</summary>
internal static class Polyline
{
    public static double At(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, double x)
    {
        int start = SegmentOf(xs, x);
        double rise = ys[start + 1] - ys[start];
        double run = xs[start + 1] - xs[start];
        return ys[start] + rise * (x - xs[start]) / run;
    }

    /// <summary>The index of the point that starts the segment which holds x, or is nearest to it.</summary>
    public static int SegmentOf(ReadOnlySpan<double> xs, double x)
    {
        // Where x is not among the points, BinarySearch gives the complement of the next one's index.
        int found = xs.BinarySearch(x);
        int atOrBelow = found >= 0 ? found : ~found - 1;
        return Math.Clamp(atOrBelow, 0, xs.Length - 2);
    }
}
