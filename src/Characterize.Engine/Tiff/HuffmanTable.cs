namespace Characterize.Engine.Tiff;

/// <summary>
/// The codes of a lossless JPEG (ITU T.81, annexes C and H). Each stands for a category: the number of bits that
/// follow it and hold a difference. An entry is the category times 256, plus the bits that code and difference take
/// together; 0 is no code.
/// </summary>
internal sealed class HuffmanTable
{
    public const int LongestCode = 16;

    /// <summary>Codes up to this length are found in one look-up. A judgement: few samples have a longer one.</summary>
    public const int QuickBits = 10;

    /// <summary>Stands for the one difference 32768, and so needs no further bits.</summary>
    public const int LargestCategory = 16;

    public const int CategoryShift = 8;
    public const int UsedBitsMask = 63;

    private readonly List<LongCode> longCodes = [];

    private HuffmanTable() { }

    /// <summary>The entries by the next <see cref="QuickBits"/> bits; 0 where the code is longer.</summary>
    public ushort[] Quick { get; } = new ushort[1 << QuickBits];

    /// <summary>Reads the number of codes of each length, and then their categories in order.</summary>
    /// <param name="segment">A DHT segment, after a table's number.</param>
    /// <param name="category16HasBits">DNG 1.0 files follow category 16 with sixteen bits that mean nothing.</param>
    public static HuffmanTable Read(ByteReader segment, bool category16HasBits)
    {
        var table = new HuffmanTable();
        ReadOnlySpan<byte> countByLength = segment.Take(LongestCode).Span;

        // Padded to sixteen bits, each code covers a range of values that starts where the last one ended.
        int start = 0;
        for (int length = 1; length <= LongestCode; length++)
        {
            foreach (byte category in segment.Take(countByLength[length - 1]).Span)
            {
                int end = start + (1 << (LongestCode - length));
                if (category > LargestCategory || end > 1 << LongestCode)
                    throw segment.Error("has a damaged Huffman table");

                int differenceBits = category < LargestCategory || category16HasBits ? category : 0;
                int entry = (category << CategoryShift) | (length + differenceBits);
                table.Add(start, end, length, entry);
                start = end;
            }
        }
        return table;
    }

    /// <summary>The entry for a code that <see cref="Quick"/> lacks.</summary>
    public int FindLong(int nextSixteenBits)
    {
        foreach (LongCode code in longCodes)
        {
            if (nextSixteenBits < code.End)
                return code.Entry;
        }
        return 0;
    }

    private void Add(int start, int end, int length, int entry)
    {
        const int DroppedBits = LongestCode - QuickBits;
        if (length <= QuickBits)
            Quick.AsSpan((start >> DroppedBits)..(end >> DroppedBits)).Fill((ushort)entry);
        else
            longCodes.Add(new LongCode(end, entry));
    }

    private readonly record struct LongCode(int End, int Entry);
}
