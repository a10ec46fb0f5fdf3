using System.Buffers;
using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>Makes a band of one <see cref="Binning"/> from the rows of a capture that it needs.</summary>
internal sealed class PreviewBinner : IDisposable
{
    /// <summary>Rows of the coarsest preview that a thread takes at a time. A judgement: worth its buffers.</summary>
    private const int BandRows = 16;

    /// <summary>Capture rows that a sparse preview reads of each bin, at least. A judgement: as for Bayer.</summary>
    private const int FewestSparseRows = 2;

    private readonly Binning binning;
    private readonly BinSums sums;
    private readonly RowRange rowsOfBin;

    /// <summary>The capture rows of the bins that start in the band, counted from the area's top.</summary>
    private readonly RowRange rows;

    private PreviewBinner(Capture capture, Binning binning, RowRange band, bool sparse)
    {
        this.binning = binning;
        sums = new BinSums(capture, binning);
        rowsOfBin = sparse ? MiddleRows(capture, binning.Factor) : new RowRange(0, binning.Factor);
        rows = new RowRange(NextBinStart(band.First), NextBinStart(band.End));
    }

    /// <summary>The binnings share one area, and one reading of it.</summary>
    public static void Run(Capture capture, Binning[] binnings, bool sparse, CancellationToken cancel)
    {
        Region area = binnings[0].Area;
        int bandHeight = BandRows * binnings.Max(binning => binning.Factor);
        int bands = (area.Height + bandHeight - 1) / bandHeight;
        Parallelism.For(bands, RunBand, cancel);

        void RunBand(int index)
        {
            var band = new RowRange(index * bandHeight, (index + 1) * bandHeight);
            PreviewBinner[] binners = [.. binnings.Select(each => new PreviewBinner(capture, each, band, sparse))];
            ReadRows(capture, area, binners);

            foreach (PreviewBinner binner in binners)
                binner.Dispose();
        }
    }

    public void Dispose() => sums.Dispose();

    private static void ReadRows(Capture capture, Region area, PreviewBinner[] binners)
    {
        int length = binners.Max(binner => binner.sums.RowLength);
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
                binner.Add(row, samples);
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
        Math.Min(binning.Height, (row + binning.Factor - 1) / binning.Factor) * binning.Factor;

    private bool Wants(int row) => rows.Contains(row) && rowsOfBin.Contains(row % binning.Factor);

    private void Add(int row, ReadOnlySpan<float> samples)
    {
        sums.Add(binning.Area.Y + row, samples);
        if (row % binning.Factor == rowsOfBin.End - 1)
            binning.TakeRow(row / binning.Factor, sums.TakeMeans());
    }

    /// <summary>Up to but not including <paramref name="End"/>.</summary>
    private readonly record struct RowRange(int First, int End)
    {
        public bool Contains(int row) => row >= First && row < End;
    }
}
