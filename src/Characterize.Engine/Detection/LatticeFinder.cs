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

    /// <summary>
    /// A lattice stops at this many blobs, or at twice the chart's patches if that is more. A judgement: it bounds the
    /// work on a woven or tiled background, and leaves room for any known chart.
    /// </summary>
    private const int MostBlobs = 300;

    /// <summary>The largest blobs that are looked at as seeds. A judgement: any more are specks of noise.</summary>
    private const int MostSeeds = 4000;

    /// <param name="blobs">All those of a preview.</param>
    /// <param name="hueContrast">How far two blobs differ in hue. At 1 or less, they are no chart's neighbours.</param>
    /// <param name="patches">Of the chart that is sought.</param>
    /// <param name="budget">No seed is tried once it is spent.</param>
    public static IEnumerable<Lattice> Find(
        BlobIndex blobs,
        Func<Blob, Blob, double> hueContrast,
        int patches,
        WorkBudget budget
    )
    {
        var used = new HashSet<Blob>(ReferenceEqualityComparer.Instance);
        foreach (var (seed, neighbours, _) in ChooseSeeds(blobs, hueContrast, patches))
        {
            if (budget.IsSpent)
                yield break;
            if (used.Contains(seed))
                continue;

            budget.Spend(WorkBudget.PerSeed);
            GridSteps? steps = FindFirstSteps(seed, neighbours);
            if (steps is null)
                continue;

            Lattice lattice = LatticeGrower.Grow(blobs, seed, steps.Value, Math.Max(MostBlobs, 2 * patches));
            budget.Spend(WorkBudget.PerLatticeBlob * lattice.Count);
            if (lattice.Count < Lattice.LeastBlobs)
                continue;

            used.UnionWith(lattice.Blobs);
            yield return lattice;
        }
    }

    /// <summary>
    /// Those that differ most from a neighbour come first, a chart's worth at a time, so that a tiled wall cannot use
    /// up the budget. Among them the large come first, as their shapes are surest.
    /// </summary>
    private static IEnumerable<Seed> ChooseSeeds(BlobIndex blobs, Func<Blob, Blob, double> hueContrast, int patches)
    {
        List<Seed> seeds = [];
        foreach (Blob blob in blobs.All.OrderByDescending(blob => blob.Area).Take(MostSeeds))
        {
            Blob[] neighbours = [.. NeighboursOf(blob, blobs)];
            if (neighbours.Length >= 2)
                seeds.Add(new Seed(blob, neighbours, neighbours.Max(neighbour => hueContrast(blob, neighbour))));
        }

        return seeds
            .Where(seed => seed.HueContrast > 1)
            .OrderByDescending(seed => seed.HueContrast)
            .Chunk(patches)
            .SelectMany(chunk => chunk.OrderByDescending(seed => seed.Blob.Area));
    }

    /// <summary>The step to the nearest like blob, and the shortest at right angles to it; or null.</summary>
    private static GridSteps? FindFirstSteps(Blob seed, Blob[] neighbours)
    {
        Point[] steps = [.. neighbours.Select(blob => blob.Center - seed.Center).OrderBy(seed.WidthsIn)];
        for (int i = 1; i < steps.Length; i++)
        {
            Point across = steps[0];
            Point down = steps[i];
            if (Math.Abs(seed.Dot(across, down)) < LargestCosine * seed.WidthsIn(across) * seed.WidthsIn(down))
                return new GridSteps(across, down);
        }
        return null;
    }

    private static IEnumerable<Blob> NeighboursOf(Blob seed, BlobIndex blobs)
    {
        double longest = LongestStep + LostRim / Math.Sqrt(seed.Area);
        foreach (Blob blob in blobs.Within(seed.Center, longest * seed.Reach))
        {
            bool isAlike = blob.Area / seed.Area is > 1 / NeighbourAreaFactor and < NeighbourAreaFactor;
            if (!isAlike)
                continue;

            double widths = seed.WidthsIn(blob.Center - seed.Center);
            if (widths > ShortestStep && widths < longest)
                yield return blob;
        }
    }

    private sealed record Seed(Blob Blob, Blob[] Neighbours, double HueContrast);
}
