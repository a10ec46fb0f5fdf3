using System.Buffers;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Characterize.Engine.Captures;

/// <summary>
/// Makes one row of bins from a capture's rows. Those are first added up whole, which vectorises, and only their sums
/// are parted into bins and colours.
/// </summary>
internal sealed class BinSums : IDisposable
{
    private readonly Capture capture;
    private readonly Binning binning;

    /// <summary>For each row of the colour pattern, the sum of such rows in the present bins.</summary>
    private readonly float[][] rowSums;
    private readonly int[] rowsAdded;
    private readonly float[] means;
    private readonly float[] counts;

    public BinSums(Capture capture, Binning binning)
    {
        this.capture = capture;
        this.binning = binning;
        rowsAdded = new int[capture.Pattern?.Rows ?? 1];
        rowSums = Array.ConvertAll(rowsAdded, _ => ArrayPool<float>.Shared.Rent(RowLength));
        means = ArrayPool<float>.Shared.Rent(3 * binning.Width);
        counts = ArrayPool<float>.Shared.Rent(3 * binning.Width);
    }

    /// <summary>The samples of a capture's row that lie in the bins.</summary>
    public int RowLength => binning.Width * SamplesPerBin;

    private int SamplesPerBin => binning.Factor * capture.Planes;

    private bool HoldWholeBayerCells =>
        capture.Pattern is { Rows: 2, Columns: 2 } && binning.Factor % 2 == 0 && rowsAdded[0] == rowsAdded[1];

    /// <summary>Adds row y of the capture, from the area's left edge on.</summary>
    public void Add(int y, ReadOnlySpan<float> samples)
    {
        int patternRow = y % rowSums.Length;
        Span<float> sums = rowSums[patternRow].AsSpan(0, RowLength);
        if (rowsAdded[patternRow] == 0)
            samples[..RowLength].CopyTo(sums);
        else
            TensorPrimitives.Add(sums, samples[..RowLength], sums);
        rowsAdded[patternRow]++;
    }

    /// <summary>Red, green and blue of each bin. The next row that is added starts new bins.</summary>
    public ReadOnlySpan<float> TakeMeans()
    {
        Span<float> rgb = means.AsSpan(0, 3 * binning.Width);
        if (HoldWholeBayerCells)
            AverageBayerCells(MemoryMarshal.Cast<float, Vector3>(rgb));
        else
            AverageAnyPattern(rgb);

        Array.Clear(rowsAdded);
        return rgb;
    }

    public void Dispose()
    {
        foreach (float[] sums in rowSums)
            ArrayPool<float>.Shared.Return(sums);
        ArrayPool<float>.Shared.Return(means);
        ArrayPool<float>.Shared.Return(counts);
    }

    /// <summary>Gives the same as <see cref="AverageAnyPattern"/>, in one pass.</summary>
    private void AverageBayerCells(Span<Vector3> bins)
    {
        ReadOnlySpan<Vector2> upperRow = MemoryMarshal.Cast<float, Vector2>(rowSums[0].AsSpan(0, RowLength));
        ReadOnlySpan<Vector2> lowerRow = MemoryMarshal.Cast<float, Vector2>(rowSums[1].AsSpan(0, RowLength));
        Vector3 upperLeft = ColorOfSite(0, 0);
        Vector3 upperRight = ColorOfSite(0, 1);
        Vector3 lowerLeft = ColorOfSite(1, 0);
        Vector3 lowerRight = ColorOfSite(1, 1);
        int cellsPerBin = binning.Factor / 2;
        Vector3 sites = (upperLeft + upperRight + lowerLeft + lowerRight) * (cellsPerBin * rowsAdded[0]);

        for (int bin = 0; bin < bins.Length; bin++)
        {
            Vector2 upper = SumOf(upperRow.Slice(bin * cellsPerBin, cellsPerBin));
            Vector2 lower = SumOf(lowerRow.Slice(bin * cellsPerBin, cellsPerBin));
            bins[bin] =
                (upper.X * upperLeft + upper.Y * upperRight + lower.X * lowerLeft + lower.Y * lowerRight) / sites;
        }
    }

    /// <summary>Two cells at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector2 SumOf(ReadOnlySpan<Vector2> cells)
    {
        Vector4 sums = cells.Length % 2 == 0 ? Vector4.Zero : cells[^1].AsVector4();
        foreach (Vector4 pair in MemoryMarshal.Cast<Vector2, Vector4>(cells))
            sums += pair;
        return new Vector2(sums.X + sums.Z, sums.Y + sums.W);
    }

    /// <summary>1 in the site's channel, and 0 in the others.</summary>
    private Vector3 ColorOfSite(int patternRow, int column) =>
        Vector3.Zero.WithElement(capture.ChannelOf(patternRow, binning.Area.X + column), 1);

    private void AverageAnyPattern(Span<float> sums)
    {
        Span<float> sites = counts.AsSpan(0, sums.Length);
        sites.Clear();
        sums.Clear();

        for (int patternRow = 0; patternRow < rowSums.Length; patternRow++)
        {
            if (rowsAdded[patternRow] > 0)
                AddToBins(patternRow, sums, sites);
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
            int channel = capture.ChannelOf(patternRow, binning.Area.X * capture.Planes + phase);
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
}
