using System.Buffers;
using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>
/// A small RGB picture of a capture, in linear values. Each pixel is the mean of each colour's sites in a square bin,
/// so nothing is demosaiced.
/// </summary>
/// <param name="Factor">Capture pixels to one of its own, each way.</param>
/// <param name="Width">In its own pixels. A part of a bin at the edge is left out.</param>
/// <param name="Height">In its own pixels.</param>
/// <param name="Rgb">Red, green and blue of each pixel, row by row.</param>
internal sealed record Preview(int Factor, int Width, int Height, float[] Rgb)
{
    /// <summary>Preview rows that a thread takes at a time. A judgement: enough to be worth its buffers.</summary>
    private const int BandRows = 16;

    /// <summary>Capture rows that a sparse preview reads of each bin, at least. A judgement: as for Bayer.</summary>
    private const int FewestSparseRows = 2;

    public Triple this[int x, int y]
    {
        get
        {
            int red = 3 * (y * Width + x);
            return new Triple(Rgb[red], Rgb[red + 1], Rgb[red + 2]);
        }
    }

    /// <summary>The smallest factor at which every bin holds all three colours.</summary>
    public static int FinestFactor(Capture capture) => capture.Pattern?.SmallestFullColorBin() ?? 1;

    /// <summary>The multiple of the finest factor that brings the longer side nearest to so many pixels.</summary>
    public static int FactorFor(Capture capture, int side)
    {
        int finest = FinestFactor(capture);
        double exactFactor = (double)Math.Max(capture.Width, capture.Height) / side;
        return finest * Math.Max(1, (int)Math.Round(exactFactor / finest));
    }

    /// <summary>
    /// Bins a capture. A sparse preview reads only the middle rows of each bin, which is all that a well-exposed chart
    /// needs.
    /// </summary>
    public static Preview Of(Capture capture, int factor, bool sparse, CancellationToken cancel = default)
    {
        int width = capture.Width / factor;
        int height = capture.Height / factor;
        var preview = new Preview(factor, width, height, new float[3L * width * height]);

        RowsOfBin rows = sparse ? MiddleRows(capture, factor) : new RowsOfBin(First: 0, Count: factor);
        int bands = (height + BandRows - 1) / BandRows;
        Parallelism.For(bands, band => preview.FillBand(capture, band, rows), cancel);
        return preview;
    }

    /// <summary>An x or y of the preview as one of the capture. In both, a pixel's centre is a whole number.</summary>
    public double ToCapture(double position) => (position + 0.5) * Factor - 0.5;

    private static RowsOfBin MiddleRows(Capture capture, int factor)
    {
        int finest = FinestFactor(capture);
        int count = Math.Min(factor, Math.Max(FewestSparseRows, finest));

        // Only rows that start where a finest bin does are sure to hold all three colours.
        int centered = (factor - count) / 2;
        return new RowsOfBin(First: centered / finest * finest, count);
    }

    private void FillBand(Capture capture, int band, RowsOfBin rows)
    {
        int samplesPerBin = Factor * capture.Planes;
        float[] buffer = ArrayPool<float>.Shared.Rent(capture.Width * capture.Planes);
        Span<float> samples = buffer.AsSpan(0, Width * samplesPerBin);
        Span<float> counts = new float[3 * Width];

        int bandEnd = Math.Min(Height, (band + 1) * BandRows);
        for (int y = band * BandRows; y < bandEnd; y++)
        {
            Span<float> sums = Rgb.AsSpan(3 * y * Width, counts.Length);
            counts.Clear();

            int firstRow = y * Factor + rows.First;
            for (int row = firstRow; row < firstRow + rows.Count; row++)
            {
                capture.ReadLevels(row, 0, samples);
                capture.Linearize(row, 0, samples);
                AddToBins(capture, row, samplesPerBin, samples, sums, counts);
            }

            for (int i = 0; i < sums.Length; i++)
                sums[i] /= Math.Max(counts[i], 1);
        }

        ArrayPool<float>.Shared.Return(buffer);
    }

    /// <summary>Goes along the row once for each phase of the pattern, to look each colour up only once.</summary>
    private static void AddToBins(
        Capture capture,
        int row,
        int samplesPerBin,
        ReadOnlySpan<float> samples,
        Span<float> sums,
        Span<float> counts
    )
    {
        int period = capture.ChannelPeriod;
        for (int phase = 0; phase < period; phase++)
        {
            int channel = capture.ChannelOf(row, phase);
            if (channel >= Capture.AlphaChannel)
                continue;

            int i = phase;
            int binEnd = 0;
            for (int bin = channel; bin < sums.Length; bin += 3)
            {
                binEnd += samplesPerBin;
                float sum = 0;
                int count = 0;
                for (; i < binEnd; i += period)
                {
                    sum += samples[i];
                    count++;
                }

                sums[bin] += sum;
                counts[bin] += count;
            }
        }
    }

    /// <summary>The capture rows that are read of each bin, counted from its top.</summary>
    private readonly record struct RowsOfBin(int First, int Count);
}
