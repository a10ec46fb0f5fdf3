using System.Runtime.CompilerServices;

namespace Characterize.Engine.Tiff;

/// <summary>One code of a <see cref="HuffmanTable"/>.</summary>
/// <param name="Start">Its bits, padded with zeros to sixteen.</param>
/// <param name="Length">The number of its own bits.</param>
/// <param name="Entry">What the table gives for it.</param>
internal readonly record struct HuffmanCode(int Start, int Length, int Entry)
{
    /// <summary>The first value of sixteen bits that is past it.</summary>
    public int End { get; } = Start + (1 << (HuffmanTable.LongestCode - Length));

    /// <summary>Its own, and those of the difference that follows.</summary>
    public int UsedBits => Entry & HuffmanTable.UsedBitsMask;

    /// <summary>The values of so many bits that start with it.</summary>
    public Range RangeIn(int bits)
    {
        int droppedBits = HuffmanTable.LongestCode - bits;
        return (Start >> droppedBits)..(End >> droppedBits);
    }
}

/// <summary>
/// The codes of a lossless JPEG (ITU T.81, annexes C and H). Each stands for a category: the number of bits that
/// follow it and hold a difference. An entry is the category times 256, plus the bits that code and difference take
/// together; 0 is no code.
/// </summary>
internal sealed class HuffmanTable
{
    public const int LongestCode = 16;

    /// <summary>Codes up to this length are found in one look-up. A judgement: few samples have a longer one.</summary>
    public const int QuickBits = 9;

    /// <summary>Stands for the one difference 32768, and so needs no further bits.</summary>
    public const int LargestCategory = 16;

    public const int CategoryShift = 8;
    public const int UsedBitsMask = 63;

    private readonly HuffmanCode[] codes;

    private HuffmanTable(HuffmanCode[] codes)
    {
        this.codes = codes;
        foreach (HuffmanCode code in codes)
        {
            if (code.Length <= QuickBits)
                Quick.AsSpan(code.RangeIn(QuickBits)).Fill((ushort)code.Entry);
        }
    }

    /// <summary>The entries by the next <see cref="QuickBits"/> bits; 0 where the code is longer.</summary>
    public ushort[] Quick { get; } = new ushort[1 << QuickBits];

    /// <summary>The shortest first.</summary>
    public ReadOnlySpan<HuffmanCode> Codes => codes;

    /// <summary>Reads the number of codes of each length, and then their categories in order.</summary>
    /// <param name="segment">A DHT segment, after a table's number.</param>
    /// <param name="category16HasBits">DNG 1.0 files follow category 16 with sixteen bits that mean nothing.</param>
    public static HuffmanTable Read(ByteReader segment, bool category16HasBits)
    {
        List<HuffmanCode> codes = new(LargestCategory + 1);
        ReadOnlySpan<byte> countByLength = segment.Take(LongestCode).Span;

        // Padded to sixteen bits, each code covers a range of values that starts where the last one ended.
        int start = 0;
        for (int length = 1; length <= LongestCode; length++)
        {
            foreach (byte category in segment.Take(countByLength[length - 1]).Span)
            {
                int differenceBits = category < LargestCategory || category16HasBits ? category : 0;
                var code = new HuffmanCode(start, length, (category << CategoryShift) | (length + differenceBits));
                if (category > LargestCategory || code.End > 1 << LongestCode)
                    throw segment.Error("has a damaged Huffman table");

                codes.Add(code);
                start = code.End;
            }
        }
        return new HuffmanTable([.. codes]);
    }

    /// <summary>The entry for a code that <see cref="Quick"/> lacks.</summary>
    /// <remarks>It is seldom needed, but a call would drive the caller's loop out of the registers.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FindLong(int nextSixteenBits)
    {
        foreach (HuffmanCode code in codes)
        {
            if (nextSixteenBits < code.End)
                return code.Entry;
        }
        return 0;
    }
}
