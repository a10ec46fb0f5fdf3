using System.Buffers.Binary;
using System.Numerics;

namespace Characterize.Engine.Tiff;

/// <summary>
/// Steps over the blocks of a lossy JPEG, from one marker to the next, without working out their values (ITU T.81,
/// F.2.2 and G.2). Each step returns false at bits that no encoder writes.
/// </summary>
/// <param name="bytes">The coded bytes without their stuffing, and then <see cref="Padding"/>.</param>
internal ref struct DctBits(ReadOnlySpan<byte> bytes)
{
    /// <summary>More bytes than a block can take, so that the end need only be looked for between blocks.</summary>
    public const int Padding = 512;

    private readonly ReadOnlySpan<byte> bytes = bytes;

    /// <summary>In bits.</summary>
    private long position;

    /// <summary>The blocks to come that have no new coefficient: EOBRUN in the standard.</summary>
    private int emptyBlocks;

    public readonly bool HasRunOut => position > 8L * (bytes.Length - Padding);

    /// <summary>The whole bytes that no block has used.</summary>
    public readonly ReadOnlySpan<byte> Rest => bytes[(int)((position + 7) / 8)..^Padding];

    public bool SkipDc(DctCodes codes)
    {
        DctCode code = codes.Find(Peek(position));
        position += code.Bits;
        return code is { IsValid: true, Run: 0 };
    }

    public void SkipDcRefinement() => position++;

    /// <summary>The hot loop.</summary>
    public bool SkipSequentialAc(DctCodes codes)
    {
        long at = position;
        int next = 1;
        DctCode code;
        do
        {
            code = codes.Find(Peek(at));
            at += code.Bits;
            next += code.Run + 1;
        } while (!code.EndsBlock && next < DctComponent.Coefficients);

        position = at;
        return code.IsValid && (code.EndsBlock || next == DctComponent.Coefficients);
    }

    /// <summary>G.1.2.2.</summary>
    public bool SkipFirstAc(DctCodes codes, DctBand band, ref ulong nonzero)
    {
        for (int next = band.First; next <= band.Last && emptyBlocks == 0; next++)
        {
            DctCode code = ReadProgressive(codes);
            if (!code.IsValid)
                return false;
            if (code.EndsBlock)
                break;

            next += code.Run;
            if (next > band.Last)
                return false;
            if (code.Size > 0)
                nonzero |= 1UL << next;
        }

        emptyBlocks = Math.Max(0, emptyBlocks - 1);
        return true;
    }

    /// <summary>G.1.2.3: a run counts only zeros, and each other coefficient that is passed takes one bit.</summary>
    public bool SkipAcRefinement(DctCodes codes, DctBand band, ref ulong nonzero)
    {
        ulong ahead = (ulong.MaxValue << band.First) & (ulong.MaxValue >> (63 - band.Last));
        while (ahead != 0 && emptyBlocks == 0)
        {
            DctCode code = ReadProgressive(codes);
            if (!code.IsValid || code.Size > 1)
                return false;
            if (code.EndsBlock)
                break;

            ulong zeros = ahead & ~nonzero;
            for (int run = 0; run < code.Run; run++)
                zeros &= zeros - 1;
            if (zeros == 0)
                return false;

            ulong reached = 1UL << BitOperations.TrailingZeroCount(zeros);
            ulong passed = ahead & (reached - 1);
            position += BitOperations.PopCount(passed & nonzero);
            ahead &= ~(passed | reached);
            if (code.Size == 1)
                nonzero |= reached;
        }

        position += BitOperations.PopCount(ahead & nonzero);
        emptyBlocks = Math.Max(0, emptyBlocks - 1);
        return true;
    }

    /// <summary>Here the end of a block comes with the number of blocks that it ends, this one included.</summary>
    private DctCode ReadProgressive(DctCodes codes)
    {
        DctCode code = codes.Find(Peek(position));
        position += code.Bits;
        if (!code.EndsBlock)
            return code;

        int more = code.Run == 0 ? 0 : (int)(Peek(position) >> (64 - code.Run));
        emptyBlocks = (1 << code.Run) + more;
        position += code.Run;
        return code;
    }

    private readonly ulong Peek(long at) =>
        BinaryPrimitives.ReadUInt64BigEndian(bytes.Slice((int)(at >> 3), sizeof(ulong))) << (int)(at & 7);
}
