using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>What a region of a capture reads, each colour on its own sites.</summary>
/// <param name="Mean">Linear values, without dust and hot pixels.</param>
/// <param name="Noise">The standard deviation of one sample.</param>
/// <param name="Grain">The same, without what varies slowly across the region.</param>
/// <param name="Error">The standard error of the mean.</param>
/// <param name="Level">The median before any gain or curve: 1 is the white level.</param>
/// <param name="ClippedShare">The share of saturated samples in the worst channel.</param>
/// <param name="Ceiling">For each channel, the highest level where samples pile up against it; else 0.</param>
/// <param name="RejectedShare">The share of samples left out as dust, scratches or hot pixels.</param>
/// <param name="Pixels">The region's area.</param>
internal sealed record RegionStatistics(
    CameraRgb Mean,
    Triple Noise,
    Triple Grain,
    Triple Error,
    Triple Level,
    double ClippedShare,
    Triple Ceiling,
    double RejectedShare,
    int Pixels
)
{
    /// <summary>
    /// A block is clipped when more than this share of its samples is. A judgement: hot pixels are fewer.
    /// </summary>
    public const double LargestClippedShare = 0.02;

    /// <summary>Samples above which a region is thinned. A judgement: it bounds the memory, not the accuracy.</summary>
    private const int MostSamples = 1 << 22;

    public bool IsClipped => ClippedShare > LargestClippedShare;

    /// <summary>Reads a region. Unless it is <paramref name="robust"/>, no sample is left out of the mean.</summary>
    public static RegionStatistics Of(Capture capture, Region region, bool robust = true)
    {
        if (!region.IsWithin(capture.Width, capture.Height))
        {
            throw new InputException(
                capture.Path,
                $"the region {region} (x,y,width,height) lies outside the {capture.Width}×{capture.Height} image"
            );
        }

        int[] rows = RowsToRead(capture, region);
        int samples = rows.Length * region.Width * capture.Planes;
        using var levels = new ChannelSamples(capture, samples);
        using ChannelSamples? linearValues = capture.LevelsAreLinear ? null : new ChannelSamples(capture, samples);
        Gather(capture, region, rows, levels, linearValues);
        if (!levels.HasEveryColor)
            throw new InputException(capture.Path, $"the region {region} is too small to hold all three colours");

        // Saturation shows in the levels, before any gain; colour is measured in the linear values.
        ChannelStatistics[] ofLevels = Summarize(levels, capture, robust);
        ChannelStatistics[] ofLinear = linearValues is null ? ofLevels : Summarize(linearValues, capture, robust);

        return new RegionStatistics(
            Mean: CameraRgb.From(Triple.Of(channel => ofLinear[channel].Mean)),
            Noise: Triple.Of(channel => ofLinear[channel].Deviation),
            Grain: Triple.Of(channel => ofLinear[channel].Grain),
            Error: Triple.Of(channel => ofLinear[channel].StandardError),
            Level: Triple.Of(channel => ofLevels[channel].Median),
            ClippedShare: ofLevels.Max(channel => channel.ClippedShare),
            Ceiling: Triple.Of(channel => ofLevels[channel].Ceiling),
            RejectedShare: ofLinear.Max(channel => channel.RejectedShare),
            Pixels: region.Width * region.Height
        );
    }

    /// <summary>A huge region is thinned to whole repeats of the pattern, evenly spread.</summary>
    private static int[] RowsToRead(Capture capture, Region region)
    {
        int rowsPerRepeat = capture.Pattern?.Rows ?? 1;
        int thinning = (int)((long)region.Width * capture.Planes * region.Height / MostSamples) + 1;
        return
        [
            .. Enumerable.Range(region.Y, region.Height).Where(y => (y - region.Y) / rowsPerRepeat % thinning == 0),
        ];
    }

    /// <summary>The samples before <see cref="Capture.Linearize"/>, and after it if that changes them.</summary>
    private static void Gather(
        Capture capture,
        Region region,
        int[] rows,
        ChannelSamples levels,
        ChannelSamples? linearValues
    )
    {
        var row = new float[region.Width * capture.Planes];
        foreach (int y in rows)
        {
            capture.ReadLevels(y, region.X, row);
            levels.Add(y, region.X, row);
            if (linearValues is null)
                continue;

            capture.Linearize(y, region.X, row);
            linearValues.Add(y, region.X, row);
        }
    }

    private static ChannelStatistics[] Summarize(ChannelSamples samples, Capture capture, bool robust) =>
        [.. Enumerable.Range(0, 3).Select(channel => ChannelStatistics.Of(samples[channel], capture, robust))];
}
