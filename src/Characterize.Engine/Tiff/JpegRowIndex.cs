using System.Runtime.CompilerServices;

namespace Characterize.Engine.Tiff;

/// <summary>
/// The first pixel of each row of a lossless JPEG, and where the rest of the row starts. With predictor 1, that is all
/// that a row needs from those above it. Stepping over a row is several times quicker than decoding it.
/// </summary>
internal sealed class JpegRowIndex(int components, ushort[] firstPixels, long[] secondPixelBits)
{
    /// <summary>
    /// Two samples are stepped over at once if the second's code ends within so many bits. A judgement: it covers the
    /// noise of a 14-bit capture, and the table fits the processor's first cache.
    /// </summary>
    private const int PairBits = 14;

    public ReadOnlySpan<ushort> FirstPixel(int row) => firstPixels.AsSpan(row * components, components);

    public long SecondPixelBit(int row) => secondPixelBits[row];

    /// <summary>Null if the bits don't hold so many rows.</summary>
    public static JpegRowIndex? Of(JpegHeader header, ReadOnlySpan<byte> coded, int rows)
    {
        HuffmanTable[] tables = header.ComponentTables;
        int components = tables.Length;
        var firstPixels = new ushort[rows * components];
        var secondPixelBits = new long[rows];

        Span<byte> pairLengths = stackalloc byte[1 << PairBits];
        FillPairLengths(tables[0], tables[^1], pairLengths);

        var bits = new JpegBits(coded);
        for (int row = 0; row < rows && bits.IsSound; row++)
        {
            for (int component = 0; component < components; component++)
            {
                int sample = row * components + component;
                int prediction = row == 0 ? header.HalfRange : firstPixels[sample - components];
                firstPixels[sample] = (ushort)(prediction + bits.ReadDifference(tables[component]));
            }
            secondPixelBits[row] = bits.Position;

            int samples = header.RowLength - components;
            int pairs = components <= 2 ? samples / 2 : 0;
            int singles = samples - 2 * pairs;
            while ((pairs = SkipShortPairs(ref bits, pairLengths, pairs)) > 0)
            {
                bits.SkipDifference(tables[0]);
                bits.SkipDifference(tables[^1]);
                pairs--;
            }
            bits = SkipSingly(bits, tables, singles);
        }
        return bits.IsSound ? new JpegRowIndex(components, firstPixels, secondPixelBits) : null;
    }

    /// <summary>
    /// The hot loop. It stops at a pair that is too long for the table, and returns how many are left.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int SkipShortPairs(ref JpegBits cursor, scoped ReadOnlySpan<byte> pairLengths, int pairs)
    {
        JpegBits bits = cursor;
        for (; pairs > 0; pairs--)
        {
            int length = pairLengths[bits.Peek(PairBits)];
            if (length == 0)
                break;

            bits.Skip(length);
        }
        cursor = bits;
        return pairs;
    }

    private static JpegBits SkipSingly(JpegBits start, HuffmanTable[] tables, int samples)
    {
        JpegBits bits = start;
        for (; samples > 0; samples -= tables.Length)
        {
            foreach (HuffmanTable table in tables)
                bits.SkipDifference(table);
        }
        return bits;
    }

    /// <summary>By the next bits, how many two samples take. It leaves 0 where those bits don't tell.</summary>
    private static void FillPairLengths(HuffmanTable first, HuffmanTable second, Span<byte> lengths)
    {
        foreach (HuffmanCode code in first.Codes)
        {
            int bitsLeft = PairBits - code.UsedBits;
            if (bitsLeft <= 0)
                continue;

            Span<byte> ofCode = lengths[code.RangeIn(PairBits)];
            foreach (HuffmanCode next in second.Codes)
            {
                if (next.Length <= bitsLeft)
                    ofCode[next.RangeIn(bitsLeft)].Fill((byte)(code.UsedBits + next.UsedBits));
            }

            // The same follows each value of the first difference.
            for (int filled = 1 << bitsLeft; filled < ofCode.Length; filled *= 2)
                ofCode[..filled].CopyTo(ofCode[filled..]);
        }
    }
}
