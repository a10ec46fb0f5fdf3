namespace Characterize.Engine.Tiff;

/// <summary>
/// A Huffman table of a lossy JPEG (ITU T.81, annex C). A symbol's high half is a run of zeros, and its low half the
/// number of bits that follow its code.
/// </summary>
internal sealed class DctCodes
{
    private const int LongestCode = 16;

    /// <summary>Codes up to this length are found in one look-up. A judgement: few are longer.</summary>
    private const int QuickBits = 10;

    private readonly DctCode[] quick = new DctCode[1 << QuickBits];

    /// <summary>Each length's codes, padded to sixteen bits, end where those of the next length begin.</summary>
    private readonly int[] endOfLength = new int[LongestCode + 1];
    private readonly ReadOnlyMemory<byte>[] symbolsOfLength = new ReadOnlyMemory<byte>[LongestCode + 1];

    /// <param name="segment">A DHT segment, after a table's number.</param>
    public static DctCodes Read(ByteReader segment)
    {
        var codes = new DctCodes();
        ReadOnlySpan<byte> counts = segment.Take(LongestCode).Span;
        for (int length = 1; length <= LongestCode; length++)
        {
            int count = counts[length - 1];
            codes.symbolsOfLength[length] = segment.Take(count);
            codes.endOfLength[length] = codes.endOfLength[length - 1] + (count << (LongestCode - length));
        }
        if (codes.endOfLength[LongestCode] > 1 << LongestCode)
            throw segment.Error("has a damaged Huffman table");

        for (int start = 0; start < codes.quick.Length; start++)
            codes.quick[start] = codes.Search(start << (LongestCode - QuickBits), longest: QuickBits);
        return codes;
    }

    /// <summary>The code at the top of these bits.</summary>
    public DctCode Find(ulong bits)
    {
        DctCode code = quick[bits >> (64 - QuickBits)];
        return code.IsValid ? code : Search((int)(bits >> (64 - LongestCode)), LongestCode);
    }

    private DctCode Search(int sixteenBits, int longest)
    {
        for (int length = 1; length <= longest; length++)
        {
            if (sixteenBits >= endOfLength[length])
                continue;

            int index = (sixteenBits - endOfLength[length - 1]) >> (LongestCode - length);
            (int run, int size) = int.DivRem(symbolsOfLength[length].Span[index], 16);
            return new DctCode((byte)(length + size), (byte)run, (byte)size, IsValid: true);
        }
        return default;
    }
}

/// <param name="Bits">Those of the code and of the value that follows it.</param>
/// <param name="Run">The zeros before the value: RRRR in the standard.</param>
/// <param name="Size">The value's bits: SSSS.</param>
/// <param name="IsValid">False if the table has no such code.</param>
internal readonly record struct DctCode(byte Bits, byte Run, byte Size, bool IsValid)
{
    /// <summary>Without a value, this run stands for sixteen zeros, and any other ends the block.</summary>
    private const int LongestRun = 15;

    public bool EndsBlock => Size == 0 && Run != LongestRun;
}
