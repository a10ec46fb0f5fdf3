using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>Finds the regular grids among blobs, by growing one from each blob that has fitting neighbours.</summary>
internal static class LatticeFinder
{
    /// <summary>A neighbour's area is within this factor of the seed's. A judgement: patches are alike.</summary>
    private const double NeighbourAreaFactor = 2;

    /// <summary>In blob widths. A judgement: patches don't overlap, so a step is 1 or more, less some error.</summary>
    private const double ShortestStep = 0.9;

    /// <summary>In blob widths. A judgement: short of 2, where the next patch but one could lie.</summary>
    private const double LongestStep = 1.9;

    /// <summary>
    /// In preview pixels, added to the longest step. Blur and the cell's own size eat a fixed rim, so small blobs
    /// lie relatively farther apart. The size is a judgement.
    /// </summary>
    private const double LostRim = 3;

    /// <summary>
    /// The cosine between a row and a column, where the seed is a square. A judgement: half way from a right angle's
    /// 0 to a diagonal's 0.7.
    /// </summary>
    private const double LargestCosine = 0.35;

    /// <summary>The lattices of large blobs come first, and each is grown only when it is asked for.</summary>
    public static IEnumerable<Lattice> Find(BlobIndex blobs)
    {
        var used = new HashSet<Blob>(ReferenceEqualityComparer.Instance);
        foreach (Blob seed in blobs.All.OrderByDescending(blob => blob.Area))
        {
            if (used.Contains(seed))
                continue;

            GridSteps? steps = FindFirstSteps(seed, blobs);
            if (steps is null)
                continue;

            Lattice lattice = LatticeGrower.Grow(blobs, seed, steps.Value);
            if (lattice.Count < Lattice.LeastBlobs)
                continue;

            used.UnionWith(lattice.Blobs);
            yield return lattice;
        }
    }

    /// <summary>The step to the nearest like blob, and the shortest at right angles to it; or null.</summary>
    private static GridSteps? FindFirstSteps(Blob seed, BlobIndex blobs)
    {
        Point[] steps = [.. StepsToNeighbours(seed, blobs).OrderBy(seed.WidthsIn)];
        for (int i = 1; i < steps.Length; i++)
        {
            Point across = steps[0];
            Point down = steps[i];
            if (Math.Abs(seed.Dot(across, down)) < LargestCosine * seed.WidthsIn(across) * seed.WidthsIn(down))
                return new GridSteps(across, down);
        }
        return null;
    }

    private static IEnumerable<Point> StepsToNeighbours(Blob seed, BlobIndex blobs)
    {
        double longest = LongestStep + LostRim / Math.Sqrt(seed.Area);
        foreach (Blob blob in blobs.Within(seed.Center, longest * seed.Reach))
        {
            bool isAlike = blob.Area / seed.Area is > 1 / NeighbourAreaFactor and < NeighbourAreaFactor;
            if (!isAlike)
                continue;

            Point step = blob.Center - seed.Center;
            double widths = seed.WidthsIn(step);
            if (widths > ShortestStep && widths < longest)
                yield return step;
        }
    }
}
