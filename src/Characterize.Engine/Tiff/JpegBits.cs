using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Characterize.Engine.Tiff;

/// <summary>
/// A cursor over the coded bits of a lossless JPEG. It never throws: ask <see cref="IsSound"/> after each row. A hot
/// loop should work on a copy of its own, which then stays in registers.
/// </summary>
internal ref struct JpegBits
{
    /// <summary>Zero bytes after the coded bits, so that eight bytes can always be read ahead.</summary>
    public const int Padding = 16;

    private const byte MarkerPrefix = 0xFF;
    private const int Category16Difference = 32768;

    private readonly ReadOnlySpan<byte> bytes;

    /// <summary>The next bits stand at its top: at least 24, since a step takes at most 32 of 56.</summary>
    private ulong buffer;
    private int heldBits;
    private int nextByte;

    /// <param name="padded">What <see cref="Unstuff"/> made.</param>
    /// <param name="position">The first bit to read.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public JpegBits(ReadOnlySpan<byte> padded, long position = 0)
    {
        bytes = padded;
        nextByte = (int)(position >> 3);
        Skip((int)position & 7);
    }

    /// <summary>Of the next bit.</summary>
    public readonly long Position => (uint)nextByte * 8L - heldBits;

    /// <summary>False after a code that its table lacks, or once the bits have run out.</summary>
    public readonly bool IsSound => Position <= (bytes.Length - Padding) * 8L;

    /// <summary>
    /// Copies up to the next marker, without the zero that follows each FF of the data, and steps over the marker.
    /// Returns the part of the target that holds the copy and its padding. The target may overlap the scan from below.
    /// </summary>
    public static Span<byte> Unstuff(scoped ref ReadOnlySpan<byte> scan, Span<byte> target)
    {
        int length = 0;
        while (true)
        {
            int prefix = scan.IndexOf(MarkerPrefix);
            int run = prefix < 0 ? scan.Length : prefix;
            scan[..run].CopyTo(target[length..]);
            length += run;

            // Any number of FFs may come before a marker.
            scan = scan[run..].TrimStart(MarkerPrefix);
            if (scan.IsEmpty)
                break;

            bool isMarker = scan[0] != 0;
            scan = scan[1..];
            if (isMarker)
                break;

            target[length++] = MarkerPrefix;
        }

        target.Slice(length, Padding).Clear();
        return target[..(length + Padding)];
    }

    /// <summary>The next few bits, up to 24.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Peek(int count) => (int)(buffer >> (64 - count));

    /// <summary>Up to 32 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Skip(int count)
    {
        Refill();
        Drop(count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SkipDifference(HuffmanTable table) => Skip(EntryIn(table) & HuffmanTable.UsedBitsMask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadDifference(HuffmanTable table)
    {
        int entry = EntryIn(table);
        int usedBits = entry & HuffmanTable.UsedBitsMask;
        int category = entry >> HuffmanTable.CategoryShift;
        int mask = (1 << category) - 1;

        Refill();
        int value = (int)(buffer >> (64 - usedBits)) & mask;
        Drop(usedBits);

        // A value whose top bit is 0 stands for the negative difference value − (2^category − 1).
        int maskIfNegative = ((value + value - mask) >> 31) & mask;
        return category == HuffmanTable.LargestCategory ? Category16Difference : value - maskIfNegative;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EntryIn(HuffmanTable table)
    {
        int entry = table.Quick[Peek(HuffmanTable.QuickBits)];
        if (entry != 0)
            return entry;

        entry = table.FindLong(Peek(HuffmanTable.LongestCode));
        if (entry == 0)
            nextByte = bytes.Length;
        return entry;
    }

    /// <summary>
    /// Whole bytes top the buffer up to 56 bits or more. This comes after a look-up and not before it, so that the
    /// processor can do both at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Refill()
    {
        if ((ulong)(uint)nextByte + sizeof(ulong) <= (uint)bytes.Length)
            buffer |= BinaryPrimitives.ReadUInt64BigEndian(bytes.Slice(nextByte, sizeof(ulong))) >> heldBits;
        nextByte += (63 - heldBits) >> 3;
        heldBits |= 56;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Drop(int count)
    {
        buffer <<= count;
        heldBits -= count;
    }
}
