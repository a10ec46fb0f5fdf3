using System.Buffers;
using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>A binned RGB picture of a capture, in linear values.</summary>
/// <param name="Factor">Capture pixels to one of its own, each way.</param>
/// <param name="Width">Its width.</param>
/// <param name="Height">Its height.</param>
/// <param name="Rgb">Interleaved values.</param>
internal sealed record Preview(int Factor, int Width, int Height, float[] Rgb)
{
    /// <summary>The smallest bin that holds all three colours.</summary>
    public static int FinestFactor(Capture capture) =>
        capture.Pattern is not { } pattern
            ? 1
            : Enumerable
                .Range(2, 47)
                .First(side =>
                    Enumerable
                        .Range(0, pattern.Rows * pattern.Columns)
                        .All(bin =>
                            Enumerable
                                .Range(0, side * side)
                                .Select(i =>
                                    pattern[
                                        bin / pattern.Columns * side + i / side,
                                        bin % pattern.Columns * side + i % side
                                    ]
                                )
                                .Distinct()
                                .Count() == 3
                        )
                );

    /// <summary>The factor that brings the longer side to about <paramref name="side"/>.</summary>
    public static int FactorFor(Capture capture, int side)
    {
        int finest = FinestFactor(capture);
        return finest * Math.Max(1, (int)Math.Round((double)Math.Max(capture.Width, capture.Height) / side / finest));
    }

    /// <summary>Bins a capture. A sparse preview reads only the middle rows of each bin, which is all that a well-exposed chart needs.</summary>
    public static Preview Of(Capture capture, int factor, bool sparse, CancellationToken cancel = default)
    {
        const int Band = 16;
        int finest = FinestFactor(capture),
            rows = sparse ? Math.Min(factor, Math.Max(2, finest)) : factor,
            skip = (factor - rows) / 2 / finest * finest;
        var preview = new Preview(
            factor,
            capture.Width / factor,
            capture.Height / factor,
            new float[3L * (capture.Width / factor) * (capture.Height / factor)]
        );
        Parallelism.For(
            (preview.Height + Band - 1) / Band,
            band =>
            {
                float[] row = ArrayPool<float>.Shared.Rent(capture.Width * capture.Planes);
                var counts = new float[3 * preview.Width];
                for (int y = band * Band; y < Math.Min(preview.Height, (band + 1) * Band); y++)
                {
                    Span<float> sums = preview.Rgb.AsSpan(3 * y * preview.Width, counts.Length),
                        samples = row.AsSpan(0, preview.Width * factor * capture.Planes);
                    counts.AsSpan().Clear();
                    for (int source = y * factor + skip; source < y * factor + skip + rows; source++)
                    {
                        capture.ReadLevels(source, 0, samples);
                        capture.Linearize(source, 0, samples);
                        Bin(capture, source, factor * capture.Planes, samples, sums, counts);
                    }
                    for (int i = 0; i < sums.Length; i++)
                        sums[i] /= Math.Max(counts[i], 1);
                }
                ArrayPool<float>.Shared.Return(row);
            },
            cancel
        );
        return preview;
    }

    public Triple this[int x, int y] =>
        new(Rgb[3 * (y * Width + x)], Rgb[3 * (y * Width + x) + 1], Rgb[3 * (y * Width + x) + 2]);

    public double ToCapture(double position) => (position + 0.5) * Factor - 0.5;

    public double FromCapture(double position) => (position + 0.5) / Factor - 0.5;

    private static void Bin(
        Capture capture,
        int y,
        int binSamples,
        ReadOnlySpan<float> samples,
        Span<float> sums,
        Span<float> counts
    )
    {
        int period = capture.Pattern?.Columns ?? capture.Planes;
        for (int phase = 0; phase < period; phase++)
        {
            int i = phase,
                channel = capture.ChannelOf(y, phase);
            for (int bin = channel, end = binSamples; channel < 3 && bin < sums.Length; bin += 3, end += binSamples)
            {
                float sum = 0;
                int count = 0;
                for (; i < end; i += period, count++)
                    sum += samples[i];
                sums[bin] += sum;
                counts[bin] += count;
            }
        }
    }
}
