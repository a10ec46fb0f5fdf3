using Characterize.Engine.Captures;
using Characterize.Engine.Detection;

namespace Characterize.Engine.Sampling;

/// <summary>The block in each patch of a located chart, what it reads, and what varies inside it.</summary>
internal sealed record SampledBlocks(
    ChartLocation Location,
    Region[] Regions,
    RegionStatistics[] Statistics,
    BlockSurface[] Surfaces
)
{
    /// <summary>How the given corners were moved, in words; null if they were not.</summary>
    public string? Refinement { get; init; }

    /// <summary>The blocks that have an edge in them.</summary>
    public int UnevenCount => Surfaces.Count(surface => surface.Contrast > 0);

    /// <summary>Whether the light changes from row to row all over the chart.</summary>
    public bool AreBanded => IsWidespread(Surfaces.Count(surface => surface.IsBanded), Surfaces.Length);

    public static SampledBlocks At(Capture capture, ChartLocation location, SamplingOptions options)
    {
        Region[] regions = PatchBlocks.Around(capture, location.Centers, location.Pitches, options.Block);
        RegionStatistics[] statistics = Array.ConvertAll(regions, region =>
            RegionStatistics.Of(capture, region, options.RobustMeans)
        );

        // A block is read a second time only if its statistics give cause.
        Triple white = Triple.Of(channel => statistics.Max(block => block.Mean.Vector[channel]));
        bool mayBeBanded = IsWidespread(
            statistics.Count(block => BlockSurface.MayHaveBands(block, white)),
            regions.Length
        );
        BlockSurface SurfaceOf(Region region, RegionStatistics block) =>
            mayBeBanded || BlockSurface.MayHaveEdge(block, white)
                ? BlockSurface.Of(capture, region, white)
                : BlockSurface.Even;

        return new SampledBlocks(location, regions, statistics, [.. regions.Zip(statistics, SurfaceOf)]);
    }

    /// <summary>A third will do: dark patches hide bands in their noise, and a wide band's crest is flat.</summary>
    private static bool IsWidespread(int count, int all) => 3 * count > all;
}
