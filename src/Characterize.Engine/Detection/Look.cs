using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>A lattice, with the colour of each of its blobs.</summary>
internal sealed record ColoredLattice(Lattice Lattice, Triple[] Colors, double Variety);

/// <summary>One preview at one threshold: its blobs, and those of their lattices that could be charts.</summary>
internal sealed record Look(Preview Preview, BlobIndex Blobs, ColoredLattice[] Lattices)
{
    /// <summary>
    /// A lattice's variety of colour over the chart's, below which it is no chart. A judgement: a tone curve, flare and
    /// a camera with weak filters must pass together.
    /// </summary>
    private const double LeastVarietyShare = 0.06;

    /// <summary>
    /// A seed differs from some neighbour by this many times the least variety, in the logarithm of a ratio of
    /// channels. A judgement: neighbours on a chart differ by several times its variety.
    /// </summary>
    private const double SeedContrastPerVariety = 4;

    /// <summary>Added to each channel, as a share of a seed's largest. A judgement: it quiets an empty one.</summary>
    private const double Toe = 0.02;

    /// <summary>The most varied lattices come first.</summary>
    public static Look Of(Preview preview, BlobIndex blobs, Chart chart, WorkBudget budget)
    {
        double leastVariety = LeastVarietyShare * ChromaScatter.VarietyOf(chart.Appearance);
        double leastContrast = Math.Exp(SeedContrastPerVariety * leastVariety);
        double ContrastOverLeast(Blob one, Blob other) => HueContrast(preview, one, other) / leastContrast;

        IEnumerable<ColoredLattice> lattices = LatticeFinder
            .Find(blobs, ContrastOverLeast, chart.Count, budget)
            .Select(lattice => WithColors(lattice, preview))
            .Where(lattice => lattice.Variety > leastVariety)
            .OrderByDescending(lattice => lattice.Variety);
        return new Look(preview, blobs, [.. lattices]);
    }

    private static ColoredLattice WithColors(Lattice lattice, Preview preview)
    {
        Triple[] colors = Array.ConvertAll(lattice.Blobs, blob => preview.ColorAt(blob.Center, Math.Sqrt(blob.Area)));
        return new ColoredLattice(lattice, colors, ChromaScatter.VarietyOf(colors));
    }

    /// <summary>1 where the two differ only in lightness.</summary>
    private static double HueContrast(Preview preview, Blob one, Blob other)
    {
        Triple ratio = Lifted(preview.PixelNearest(one.Center)) / Lifted(preview.PixelNearest(other.Center));
        return ratio.Max / ratio.Min;
    }

    private static Triple Lifted(Triple color)
    {
        double toe = Toe * color.Max;
        return new Triple(Math.Max(color.Red, 0) + toe, Math.Max(color.Green, 0) + toe, Math.Max(color.Blue, 0) + toe);
    }
}
