using System.Runtime.InteropServices;
using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>What a region of a capture reads, each colour on its own sites.</summary>
/// <param name="Mean">Linear values, without dust and hot pixels.</param>
/// <param name="Noise">The standard deviation of one sample.</param>
/// <param name="Error">The standard error of the mean.</param>
/// <param name="Level">The median before any gain or curve: 1 is the white level.</param>
/// <param name="ClippedShare">The share of saturated samples in the worst channel.</param>
/// <param name="Ceiling">For each channel, the highest level where samples pile up against it; else 0.</param>
/// <param name="RejectedShare">The share of samples left out as dust, scratches or hot pixels.</param>
/// <param name="Pixels">The region's area.</param>
internal sealed record RegionStatistics(
    CameraRgb Mean,
    Triple Noise,
    Triple Error,
    Triple Level,
    double ClippedShare,
    Triple Ceiling,
    double RejectedShare,
    int Pixels
)
{
    /// <summary>A block is clipped when more than this share of its samples is. A judgement: hot pixels are fewer.</summary>
    public const double LargestClippedShare = 0.02;

    public bool IsClipped => ClippedShare > LargestClippedShare;

    private const int MostSamples = 1 << 22;

    public static RegionStatistics Of(Capture capture, Region region, bool robust = true)
    {
        if (!region.IsWithin(capture.Width, capture.Height))
            throw new InputException(
                capture.Path,
                $"the region {region} (x,y,width,height) lies outside the {capture.Width}×{capture.Height} image"
            );
        List<float>[] levels =

            [
                [],
                [],
                [],
            ],
            values = capture.LevelsAreLinear
                ? levels
                :
                [
                    [],
                    [],
                    [],
                ];
        var row = new float[region.Width * capture.Planes];
        // A huge region is thinned to whole repeats of the pattern, evenly spread.
        int repeat = capture.Pattern?.Rows ?? 1,
            thinning = (int)((long)row.Length * region.Height / MostSamples) + 1,
            period = capture.Pattern?.Columns ?? capture.Planes;
        void Gather(int y, List<float>[] channels)
        {
            for (int phase = 0; phase < period; phase++)
            {
                for (
                    int i = phase, channel = capture.ChannelOf(y, region.X * capture.Planes + phase);
                    channel < 3 && i < row.Length;
                    i += period
                )
                    channels[channel].Add(row[i]);
            }
        }
        for (int y = region.Y; y < region.Y + region.Height; y++)
        {
            if ((y - region.Y) / repeat % thinning != 0)
                continue;
            capture.ReadLevels(y, region.X, row);
            Gather(y, levels);
            if (values == levels)
                continue;
            capture.Linearize(y, region.X, row);
            Gather(y, values);
        }
        if (levels.Any(channel => channel.Count == 0))
            throw new InputException(capture.Path, $"the region {region} is too small to hold all three colours");
        Channel[] stored =
        [
            .. levels.Select(channel => new Channel(CollectionsMarshal.AsSpan(channel), capture, robust)),
        ];
        Channel[] linear =
            values == levels
                ? stored
                : [.. values.Select(channel => new Channel(CollectionsMarshal.AsSpan(channel), capture, robust))];
        return new(
            CameraRgb.From(Triple.Of(k => linear[k].Mean)),
            Triple.Of(k => linear[k].Deviation),
            Triple.Of(k => linear[k].Error),
            Triple.Of(k => stored[k].Median),
            stored.Max(channel => channel.ClippedShare),
            Triple.Of(k => stored[k].Ceiling),
            linear.Max(channel => channel.RejectedShare),
            region.Width * region.Height
        );
    }

    private readonly struct Channel
    {
        public Channel(ReadOnlySpan<float> samples, Capture capture, bool robust)
        {
            const int QuantileSamples = 255;

            // The quartiles only place the rejection limits, so an even spread of the samples is enough.
            Span<float> spread = stackalloc float[Math.Min(samples.Length, QuantileSamples)];
            for (int i = 0; i < spread.Length; i++)
                spread[i] = samples[(int)((long)i * samples.Length / spread.Length)];
            spread.Sort();
            float median = spread[spread.Length / 2],
                clipLevel = capture.ClipLevel,
                top = spread[^1],
                step = (float)capture.Step;
            foreach (ref float value in spread)
                value = Math.Abs(value - median);
            spread.Sort();
            float sigma = 1.4826f * spread[spread.Length / 2];
            // Coarse steps or a slope across the block can leave most samples equal; neither is dust.
            float reach = robust
                ? Math.Max(5 * sigma + 2.5f * step, 0.02f * Math.Abs(median)) + (samples.Length < 16 ? 4 * sigma : 0)
                : float.MaxValue;
            double sum = 0,
                squares = 0;
            int kept = 0,
                clipped = 0,
                atTop = 0,
                above = 0,
                below = 0;
            foreach (float value in samples)
            {
                float offset = value - median;
                clipped += value >= clipLevel ? 1 : 0;
                atTop += value == top ? 1 : 0;
                above += value > top ? 1 : 0;
                below += value < top ? 1 : 0;
                if (Math.Abs(offset) <= reach)
                    (sum, squares, kept) = (sum + offset, squares + offset * offset, kept + 1);
            }
            (Median, Mean, Deviation) = (
                median,
                median + sum / kept,
                Math.Sqrt(Math.Max(0, squares - sum * sum / kept) / Math.Max(1, kept - 1))
            );
            (Error, ClippedShare, RejectedShare) = (
                Deviation / Math.Sqrt(kept),
                (double)clipped / samples.Length,
                1 - (double)kept / samples.Length
            );
            // Noise thins out towards its highest value; only saturation piles samples on it.
            bool piled =
                atTop >= Math.Max(4, 0.1 * samples.Length)
                && above <= 0.002 * samples.Length
                && (below == 0 || atTop > 0.9 * samples.Length || Deviation > 1.5 * step);
            Ceiling = piled ? top : 0;
        }

        public double Median { get; }

        public double Mean { get; }

        public double Deviation { get; }

        public double Error { get; }

        public double ClippedShare { get; }

        public double RejectedShare { get; }

        public double Ceiling { get; }
    }
}
