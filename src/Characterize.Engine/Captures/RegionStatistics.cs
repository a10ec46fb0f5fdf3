using System.Runtime.InteropServices;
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

        (List<float>[] levels, List<float>[] linearValues) = ReadChannels(capture, region);
        if (levels.Any(channel => channel.Count == 0))
            throw new InputException(capture.Path, $"the region {region} is too small to hold all three colours");

        // Saturation shows in the levels, before any gain; colour is measured in the linear values.
        ChannelStatistics[] ofLevels = Summarize(levels, capture, robust);
        ChannelStatistics[] ofLinear = capture.LevelsAreLinear ? ofLevels : Summarize(linearValues, capture, robust);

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

    /// <summary>The region's red, green and blue samples, before and after <see cref="Capture.Linearize"/>.</summary>
    private static (List<float>[] Levels, List<float>[] LinearValues) ReadChannels(Capture capture, Region region)
    {
        List<float>[] levels = NewChannels();
        List<float>[] linearValues = capture.LevelsAreLinear ? levels : NewChannels();
        var row = new float[region.Width * capture.Planes];

        // A huge region is thinned to whole repeats of the pattern, evenly spread.
        int rowsPerRepeat = capture.Pattern?.Rows ?? 1;
        int thinning = (int)((long)row.Length * region.Height / MostSamples) + 1;

        for (int y = region.Y; y < region.Y + region.Height; y++)
        {
            int repeat = (y - region.Y) / rowsPerRepeat;
            if (repeat % thinning != 0)
                continue;

            capture.ReadLevels(y, region.X, row);
            AddToChannels(capture, y, region.X, row, levels);
            if (capture.LevelsAreLinear)
                continue;

            capture.Linearize(y, region.X, row);
            AddToChannels(capture, y, region.X, row, linearValues);
        }
        return (levels, linearValues);
    }

    private static List<float>[] NewChannels() => [new(), new(), new()];

    private static void AddToChannels(Capture capture, int y, int x, float[] row, List<float>[] channels)
    {
        int period = capture.ChannelPeriod;
        for (int phase = 0; phase < period; phase++)
        {
            int channel = capture.ChannelOf(y, x * capture.Planes + phase);
            if (channel >= Capture.AlphaChannel)
                continue;

            List<float> samples = channels[channel];
            for (int i = phase; i < row.Length; i += period)
                samples.Add(row[i]);
        }
    }

    private static ChannelStatistics[] Summarize(List<float>[] channels, Capture capture, bool robust) =>
        Array.ConvertAll(channels, samples =>
            ChannelStatistics.Of(CollectionsMarshal.AsSpan(samples), capture, robust)
        );
}
