using System.Numerics.Tensors;

namespace Characterize.Engine.Captures;

/// <summary>What one colour's samples in a region come to.</summary>
/// <param name="Median">Of an even spread of the samples.</param>
/// <param name="Mean">Of the samples that are kept: those near enough to the median.</param>
/// <param name="Deviation">The standard deviation of a kept sample.</param>
/// <param name="Grain">The same, from the steps between neighbours: what varies slowly has no part in it.</param>
/// <param name="StandardError">Of the mean.</param>
/// <param name="ClippedShare">The share of all samples at or above the capture's clip level.</param>
/// <param name="RejectedShare">The share of all samples that is not kept.</param>
/// <param name="Ceiling">The highest value, if samples pile up against it; else 0.</param>
internal readonly record struct ChannelStatistics(
    double Median,
    double Mean,
    double Deviation,
    double Grain,
    double StandardError,
    double ClippedShare,
    double RejectedShare,
    double Ceiling
)
{
    /// <summary>Samples that are ranked for the median. A judgement: it only places the limits of the mean.</summary>
    private const int MostRankedSamples = 255;

    /// <summary>
    /// Standard deviations from the median within which a sample is kept. A judgement: normal noise passes it less
    /// than once in a million samples.
    /// </summary>
    private const float KeptSigmas = 5;

    /// <summary>Stored steps that are added to that. A judgement: coarse steps can make sigma zero.</summary>
    private const float KeptSteps = 2.5f;

    /// <summary>This share of the median is always kept. A judgement: a slope across the block is not dust.</summary>
    private const float KeptShareOfMedian = 0.02f;

    /// <summary>With fewer samples than this, more is kept. A judgement: so few give a poor sigma.</summary>
    private const int FewSamples = 16;

    /// <summary>The standard deviations that are then added.</summary>
    private const float ExtraSigmasForFewSamples = 4;

    /// <summary>Equal samples that a plateau needs. A judgement: fewer can agree by chance.</summary>
    private const int FewestOnPlateau = 4;

    /// <summary>The share of all samples that a plateau needs. A judgement: far more than a tail of noise.</summary>
    private const double LeastShareOnPlateau = 0.1;

    /// <summary>The share of samples that may lie above a plateau. A judgement: room for hot pixels.</summary>
    private const double LargestShareAbovePlateau = 0.002;

    /// <summary>More than this share is a plateau whatever the noise. A judgement: it leaves no tail.</summary>
    private const double OverwhelmingShare = 0.9;

    /// <summary>
    /// Noise, in stored steps, up to which rounding alone puts many samples on the highest value. A judgement: such
    /// noise spans only a few values.
    /// </summary>
    private const double LargestRoundedNoise = 1.5;

    /// <summary>There must be at least one sample. Unless it is <paramref name="robust"/>, all are kept.</summary>
    public static ChannelStatistics Of(ReadOnlySpan<float> samples, Capture capture, bool robust)
    {
        float step = (float)capture.Step;
        Outline outline = Sketch(samples);
        float reach = robust ? KeptReach(outline, step, samples.Length) : float.MaxValue;
        Tally tally = Count(samples, outline, reach, capture.ClipLevel);
        bool passesWhite = tally.Clipped > 0 && PassWhite(samples, capture);

        double squaresAboutMean = tally.SumOfSquares - tally.Sum * tally.Sum / tally.Kept;
        double deviation = Math.Sqrt(Math.Max(0, squaresAboutMean) / Math.Max(1, tally.Kept - 1));

        return new ChannelStatistics(
            outline.Median,
            Mean: outline.Median + tally.Sum / tally.Kept,
            deviation,
            Grain: Math.Sqrt(tally.SumOfSquaredSteps / (2 * tally.Kept)),
            StandardError: deviation / Math.Sqrt(tally.Kept),
            ClippedShare: passesWhite ? 0 : (double)tally.Clipped / samples.Length,
            RejectedShare: 1 - (double)tally.Kept / samples.Length,
            Ceiling: IsPlateau(tally, samples.Length, deviation, step) ? outline.Top : 0
        );
    }

    /// <summary>Whether the samples go on above a white level that is only nominal, so that it cut none off.</summary>
    private static bool PassWhite(ReadOnlySpan<float> samples, Capture capture)
    {
        if (!capture.WhiteIsNominal)
            return false;

        float margin = 1 - capture.ClipLevel;
        int above = 0;
        foreach (float value in samples)
            above += value > 1 + margin ? 1 : 0;
        return above > LargestShareAbovePlateau * samples.Length;
    }

    private static Outline Sketch(ReadOnlySpan<float> samples)
    {
        Span<float> spread = stackalloc float[Math.Min(samples.Length, MostRankedSamples)];
        for (int i = 0; i < spread.Length; i++)
            spread[i] = samples[(int)((long)i * samples.Length / spread.Length)];

        float top = TensorPrimitives.Max(spread);
        float median = Ranks.UpperMedian(spread);

        foreach (ref float value in spread)
            value = Math.Abs(value - median);
        float medianDeviation = Ranks.UpperMedian(spread);

        return new Outline(median, (float)NormalDistribution.SigmasPerMedianDeviation * medianDeviation, top);
    }

    /// <summary>How far from the median a sample may lie before it is taken for dust or a hot pixel.</summary>
    private static float KeptReach(Outline outline, float step, int sampleCount)
    {
        float forNoise = KeptSigmas * outline.Sigma + KeptSteps * step;
        float forSlope = KeptShareOfMedian * Math.Abs(outline.Median);
        float forFewSamples = sampleCount < FewSamples ? ExtraSigmasForFewSamples * outline.Sigma : 0;
        return Math.Max(forNoise, forSlope) + forFewSamples;
    }

    /// <summary>The one pass over all samples.</summary>
    private static Tally Count(ReadOnlySpan<float> samples, Outline outline, float reach, float clipLevel)
    {
        float median = outline.Median;
        float top = outline.Top;
        double sum = 0;
        double sumOfSquares = 0;
        double sumOfSquaredSteps = 0;
        float lastOffset = 0;
        int kept = 0;
        int clipped = 0;
        int belowTop = 0;
        int atTop = 0;
        int aboveTop = 0;

        foreach (float value in samples)
        {
            clipped += value >= clipLevel ? 1 : 0;
            belowTop += value < top ? 1 : 0;
            atTop += value == top ? 1 : 0;
            aboveTop += value > top ? 1 : 0;

            float offset = value - median;
            if (Math.Abs(offset) <= reach)
            {
                sum += offset;
                sumOfSquares += offset * offset;
                sumOfSquaredSteps += (offset - lastOffset) * (offset - lastOffset);
                lastOffset = offset;
                kept++;
            }
        }
        return new Tally(kept, sum, sumOfSquares, sumOfSquaredSteps, clipped, belowTop, atTop, aboveTop);
    }

    /// <summary>
    /// Noise thins out towards its highest value; only saturation piles samples on it. This finds a sensor that
    /// saturates below the white level that its file states.
    /// </summary>
    private static bool IsPlateau(Tally tally, int sampleCount, double deviation, float step)
    {
        bool isPiledUp = tally.AtTop >= Math.Max(FewestOnPlateau, LeastShareOnPlateau * sampleCount);
        bool isHighest = tally.AboveTop <= LargestShareAbovePlateau * sampleCount;
        bool isMoreThanRounding =
            tally.BelowTop == 0
            || tally.AtTop > OverwhelmingShare * sampleCount
            || deviation > LargestRoundedNoise * step;
        return isPiledUp && isHighest && isMoreThanRounding;
    }

    /// <summary>The median, robust standard deviation and highest value of an even spread of the samples.</summary>
    private readonly record struct Outline(float Median, float Sigma, float Top);

    /// <summary>The sums are of the kept samples' offsets from the median, which keeps the variance precise.</summary>
    private readonly record struct Tally(
        int Kept,
        double Sum,
        double SumOfSquares,
        double SumOfSquaredSteps,
        int Clipped,
        int BelowTop,
        int AtTop,
        int AboveTop
    );
}
