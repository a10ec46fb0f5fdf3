using System.Buffers;
using System.Numerics.Tensors;
using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>
/// Fills a band of one preview from a capture's rows. The rows of a bin are first added up whole, which vectorises,
/// and only their sums are parted into bins and colours.
/// </summary>
internal sealed class PreviewBinner : IDisposable
{
    /// <summary>Rows of the coarsest preview that a thread takes at a time. A judgement: worth its buffers.</summary>
    private const int BandRows = 16;

    /// <summary>Capture rows that a sparse preview reads of each bin, at least. A judgement: as for Bayer.</summary>
    private const int FewestSparseRows = 2;

    private readonly Capture capture;
    private readonly Preview preview;
    private readonly RowRange rowsOfBin;

    /// <summary>The capture rows of the bins that start in the band, counted from the preview's top.</summary>
    private readonly RowRange rows;

    /// <summary>For each row of the colour pattern, the sum of such rows in the present bins.</summary>
    private readonly float[][] rowSums;
    private readonly int[] rowsAdded;
    private readonly float[] counts;

    private PreviewBinner(Capture capture, Preview preview, RowRange band, bool sparse)
    {
        this.capture = capture;
        this.preview = preview;
        rowsOfBin = sparse ? MiddleRows(capture, preview.Factor) : new RowRange(0, preview.Factor);
        rows = new RowRange(NextBinStart(band.First), NextBinStart(band.End));
        rowsAdded = new int[capture.Pattern?.Rows ?? 1];
        rowSums = Array.ConvertAll(rowsAdded, _ => ArrayPool<float>.Shared.Rent(RowLength));
        counts = ArrayPool<float>.Shared.Rent(3 * preview.Width);
    }

    private int SamplesPerBin => preview.Factor * capture.Planes;

    private int RowLength => preview.Width * SamplesPerBin;

    public static void Fill(Capture capture, Region area, Preview[] previews, bool sparse, CancellationToken cancel)
    {
        int bandHeight = BandRows * previews.Max(preview => preview.Factor);
        int bands = (area.Height + bandHeight - 1) / bandHeight;
        Parallelism.For(bands, FillBand, cancel);

        void FillBand(int index)
        {
            var band = new RowRange(index * bandHeight, (index + 1) * bandHeight);
            PreviewBinner[] binners = [.. previews.Select(each => new PreviewBinner(capture, each, band, sparse))];
            ReadRows(capture, area, binners);

            foreach (PreviewBinner binner in binners)
                binner.Dispose();
        }
    }

    public void Dispose()
    {
        foreach (float[] sums in rowSums)
            ArrayPool<float>.Shared.Return(sums);
        ArrayPool<float>.Shared.Return(counts);
    }

    private static void ReadRows(Capture capture, Region area, PreviewBinner[] binners)
    {
        int length = binners.Max(binner => binner.RowLength);
        float[] buffer = ArrayPool<float>.Shared.Rent(length);
        Span<float> samples = buffer.AsSpan(0, length);

        int end = binners.Max(binner => binner.rows.End);
        for (int row = binners.Min(binner => binner.rows.First); row < end; row++)
        {
            bool isRead = false;
            foreach (PreviewBinner binner in binners)
            {
                if (!binner.Wants(row))
                    continue;

                if (!isRead)
                {
                    capture.ReadLevels(area.Y + row, area.X, samples);
                    capture.Linearize(area.Y + row, area.X, samples);
                    isRead = true;
                }
                binner.Add(row, samples[..binner.RowLength]);
            }
        }

        ArrayPool<float>.Shared.Return(buffer);
    }

    private static RowRange MiddleRows(Capture capture, int factor)
    {
        int finest = Preview.FinestFactor(capture);
        int count = Math.Min(factor, Math.Max(FewestSparseRows, finest));

        // Only rows that start where a finest bin does are sure to hold all three colours.
        int centered = (factor - count) / 2;
        int first = centered / finest * finest;
        return new RowRange(first, first + count);
    }

    private int NextBinStart(int row) =>
        Math.Min(preview.Height, (row + preview.Factor - 1) / preview.Factor) * preview.Factor;

    private bool Wants(int row) => rows.Contains(row) && rowsOfBin.Contains(row % preview.Factor);

    private void Add(int row, ReadOnlySpan<float> samples)
    {
        int patternRow = (preview.Top + row) % rowSums.Length;
        Span<float> sums = rowSums[patternRow].AsSpan(0, samples.Length);
        if (rowsAdded[patternRow] == 0)
            samples.CopyTo(sums);
        else
            TensorPrimitives.Add(sums, samples, sums);
        rowsAdded[patternRow]++;

        if (row % preview.Factor == rowsOfBin.End - 1)
            FinishBins(row / preview.Factor);
    }

    private void FinishBins(int y)
    {
        Span<float> sums = preview.Rgb.AsSpan(3 * y * preview.Width, 3 * preview.Width);
        Span<float> sites = counts.AsSpan(0, sums.Length);
        sites.Clear();

        // They are zero already, but a fresh page that is read before it is written faults twice.
        sums.Clear();

        for (int patternRow = 0; patternRow < rowSums.Length; patternRow++)
        {
            if (rowsAdded[patternRow] > 0)
                AddToBins(patternRow, sums, sites);
            rowsAdded[patternRow] = 0;
        }

        TensorPrimitives.Max(sites, 1, sites);
        TensorPrimitives.Divide(sums, sites, sums);
    }

    /// <summary>Goes along the row once for each phase of the pattern, to look each colour up only once.</summary>
    private void AddToBins(int patternRow, Span<float> sums, Span<float> sites)
    {
        float[] samples = rowSums[patternRow];
        int added = rowsAdded[patternRow];
        int period = capture.ChannelPeriod;
        int samplesPerBin = SamplesPerBin;
        for (int phase = 0; phase < period; phase++)
        {
            int channel = capture.ChannelOf(patternRow, preview.Left * capture.Planes + phase);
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
                    count += added;
                }

                sums[bin] += sum;
                sites[bin] += count;
            }
        }
    }

    /// <summary>Up to but not including <paramref name="End"/>.</summary>
    private readonly record struct RowRange(int First, int End)
    {
        public bool Contains(int row) => row >= First && row < End;
    }
}
