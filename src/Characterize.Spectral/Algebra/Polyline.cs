namespace Characterize.Spectral.Algebra;

/// <summary>Straight lines between points whose x rises, continued past both ends.</summary>
internal static class Polyline
{
    public static double At(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, double x)
    {
        int i = SegmentOf(xs, x);
        return ys[i] + (ys[i + 1] - ys[i]) * (x - xs[i]) / (xs[i + 1] - xs[i]);
    }

    public static int SegmentOf(ReadOnlySpan<double> xs, double x)
    {
        int found = xs.BinarySearch(x);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, xs.Length - 2);
    }
}
