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

    private readonly Blob[] blobs;
    private readonly double[] centerXs;

    private BlobIndex(Blob[] blobs, double[] centerXs)
    {
        this.blobs = blobs;
        this.centerXs = centerXs;
    }

    /// <summary>From left to right.</summary>
    public IReadOnlyList<Blob> All => blobs;

    public static BlobIndex Of(IEnumerable<Blob> found)
    {
        Blob[] sorted = [.. found.OrderBy(blob => blob.Center.X)];
        return new BlobIndex(sorted, Array.ConvertAll(sorted, blob => blob.Center.X));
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
        int found = Array.BinarySearch(centerXs, position.X - reach);
        int first = found < 0 ? ~found : found;
        for (int i = first; i < blobs.Length && centerXs[i] <= position.X + reach; i++)
        {
            if (Math.Abs(blobs[i].Center.Y - position.Y) <= reach)
                yield return blobs[i];
        }
    }
}
