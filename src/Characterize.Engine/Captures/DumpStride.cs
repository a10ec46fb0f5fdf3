using System.Numerics;
using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>
/// Finds the length of a dump's rows from its bytes alone. A Bayer mosaic is most like itself two rows further on, so
/// the lag at which the data differs least from itself is twice the stride.
/// </summary>
internal static class DumpStride
{
    /// <summary>Bytes in a stretch that is compared. <see cref="Difference"/> would overflow with many more.</summary>
    private const int ProbeBytes = 4096;

    /// <summary>Parts of the file, with a probe between each two. A judgement: some may be blank.</summary>
    private const int Parts = 8;

    /// <summary>The least data that is searched, in bytes. A judgement: each part holds two probes' worth.</summary>
    private const int FewestBytes = 2 * Parts * ProbeBytes;

    /// <summary>The shortest stride sought, in bytes. A judgement: near neighbours are alike too.</summary>
    private const int ShortestStride = 64;

    /// <summary>Strides are sought below this many bytes. A judgement: 16,384 words is a very wide sensor.</summary>
    private const int StrideLimit = 32768;

    /// <summary>The least difference must be below this share of the mean. A judgement: else it is noise.</summary>
    private const double DistinctShareOfMean = 0.95;

    /// <summary>
    /// A difference within this share of the way from the least to the mean is as good as the least. A judgement: four
    /// and six rows on match about as well as two.
    /// </summary>
    private const double TieShare = 0.1;

    /// <summary>Strides below this multiple of the first good one belong with it. A judgement: well under 2.</summary>
    private const double SameDipRatio = 1.25;

    /// <summary>The bytes from one row to the next; null if the data is too short, or does not repeat.</summary>
    public static int? Find(InputFile file, long offset)
    {
        long dataBytes = file.Length - offset;
        if (dataBytes < FewestBytes)
            return null;

        long[] differenceAt = DifferencesByStride(file, offset, dataBytes);
        int[] strides = [.. Enumerable.Range(ShortestStride, differenceAt.Length - ShortestStride)];
        long least = strides.Min(stride => differenceAt[stride]);
        double mean = strides.Average(stride => differenceAt[stride]);
        if (least >= DistinctShareOfMean * mean)
            return null;

        double tieLimit = least + TieShare * (mean - least);
        int[] good = Array.FindAll(strides, stride => differenceAt[stride] <= tieLimit);
        int[] firstDip = Array.FindAll(good, stride => stride < good[0] * SameDipRatio);

        // A smooth picture leaves the dip wide; a stride that divides the file is then the likeliest.
        int[] dividing = Array.FindAll(firstDip, stride => dataBytes % stride == 0);
        int[] finalists = dividing.Length > 0 ? dividing : firstDip;
        return finalists.MinBy(stride => differenceAt[stride]);
    }

    /// <summary>For each stride, how much the probes differ from the bytes two such strides on.</summary>
    private static long[] DifferencesByStride(InputFile file, long offset, long dataBytes)
    {
        int lagLimit = (int)Math.Min(2 * StrideLimit, dataBytes / Parts);
        int windowBytes = lagLimit + ProbeBytes;
        var differences = new long[lagLimit / 2];

        for (int cut = 1; cut < Parts; cut++)
        {
            byte[] window = file.Read(offset + (dataBytes - windowBytes) * cut / Parts, windowBytes);
            ReadOnlySpan<byte> probe = window.AsSpan(0, ProbeBytes);
            for (int stride = ShortestStride; stride < differences.Length; stride++)
                differences[stride] += Difference(probe, window.AsSpan(2 * stride, ProbeBytes));
        }
        return differences;
    }

    /// <summary>Half the sum of the bytes' absolute differences. Halving keeps a probe's sums within 16 bits.</summary>
    private static long Difference(ReadOnlySpan<byte> probe, ReadOnlySpan<byte> later)
    {
        Vector<ushort> sums = Vector<ushort>.Zero;
        for (int i = 0; i < probe.Length; i += Vector<byte>.Count)
        {
            var here = new Vector<byte>(probe[i..]);
            var there = new Vector<byte>(later[i..]);
            Vector<byte> differences = Vector.Max(here, there) - Vector.Min(here, there);
            Vector.Widen(differences, out Vector<ushort> low, out Vector<ushort> high);
            sums += (low + high) >>> 1;
        }

        Vector.Widen(sums, out Vector<uint> lowSums, out Vector<uint> highSums);
        return Vector.Sum(lowSums + highSums);
    }
}
