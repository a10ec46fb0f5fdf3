using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>The blobs of one preview, sorted so that those near a position are quick to find.</summary>
internal sealed class BlobIndex
{
    /// <summary>
    /// A blob's area over the expected one lies between these. A judgement: a factor of nearly 3 either way, since
    /// contrast and noise decide how much of a patch's rim counts as even.
    /// </summary>
    private const double LeastAreaRatio = 0.35;

    /// <inheritdoc cref="LeastAreaRatio"/>
    private const double LargestAreaRatio = 2.8;

    /// <summary>In preview pixels. A judgement: about the reach of a search among small blobs.</summary>
    private const double BandHeight = 16;

    /// <summary>Beyond any x, so that band × this + x orders blobs by band, and then from left to right.</summary>
    private const double BandStride = 1 << 20;

    private readonly Blob[] blobs;
    private readonly double[] keys;

    private BlobIndex(Blob[] blobs, double[] keys)
    {
        this.blobs = blobs;
        this.keys = keys;
    }

    public IReadOnlyList<Blob> All => blobs;

    public static BlobIndex Of(IEnumerable<Blob> found)
    {
        Blob[] blobs = [.. found];
        double[] keys = Array.ConvertAll(blobs, blob => BandOf(blob.Center.Y) * BandStride + blob.Center.X);
        Array.Sort(keys, blobs);
        return new BlobIndex(blobs, keys);
    }

    /// <summary>The nearest blob that could be the patch expected at a position, or null.</summary>
    /// <param name="position">Where the patch is expected.</param>
    /// <param name="steps">The grid's steps there.</param>
    /// <param name="area">The area that it is expected to have.</param>
    /// <param name="tolerance">How far off it may be, in pitches.</param>
    public Blob? Nearest(Point position, GridSteps steps, double area, double tolerance)
    {
        Blob? nearest = null;
        double leastMiss = tolerance;
        foreach (Blob blob in Within(position, tolerance * steps.TotalLength))
        {
            double miss = (blob.Center - position).In(steps.Across, steps.Down).Length;
            double areaRatio = blob.Area / area;
            if (miss < leastMiss && areaRatio is > LeastAreaRatio and < LargestAreaRatio)
            {
                nearest = blob;
                leastMiss = miss;
            }
        }
        return nearest;
    }

    /// <summary>The blobs whose centres are within <paramref name="reach"/> of a position in both x and y.</summary>
    public IEnumerable<Blob> Within(Point position, double reach)
    {
        if (blobs.Length == 0)
            yield break;

        double left = Math.Max(0, position.X - reach);
        double right = Math.Min(BandStride - 1, position.X + reach);
        double lastBand = Math.Min(BandOf(position.Y + reach), BandOf(blobs[^1].Center.Y));
        for (double band = Math.Max(0, BandOf(position.Y - reach)); band <= lastBand; band++)
        {
            int found = keys.AsSpan().BinarySearch(band * BandStride + left);
            for (int i = found < 0 ? ~found : found; i < keys.Length && keys[i] <= band * BandStride + right; i++)
            {
                if (Math.Abs(blobs[i].Center.Y - position.Y) <= reach)
                    yield return blobs[i];
            }
        }
    }

    private static double BandOf(double y) => Math.Floor(y / BandHeight);
}
