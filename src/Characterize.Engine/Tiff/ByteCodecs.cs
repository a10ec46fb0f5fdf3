namespace Characterize.Engine.Tiff;

/// <summary>TIFF 6's LZW and PackBits. Each returns whether the data filled the block.</summary>
internal static class ByteCodecs
{
    public static bool Lzw(ReadOnlySpan<byte> packed, Span<byte> plain)
    {
        const int Clear = 256,
            End = 257,
            TableSize = 4096;

        // A table entry is a run of earlier output: the previous code's, and one byte more.
        Span<int> starts = stackalloc int[TableSize],
            lengths = stackalloc int[TableSize];
        int written = 0,
            next = End + 1,
            width = 9,
            previousLength = 0,
            buffer = 0,
            held = 0;
        for (int read = 0; written < plain.Length; )
        {
            for (; held < width && read < packed.Length; held += 8)
                buffer = buffer << 8 | packed[read++];
            int code = held < width ? End : buffer >> (held -= width) & (1 << width) - 1;
            if (code == Clear)
            {
                (next, width, previousLength) = (End + 1, 9, 0);
                continue;
            }
            if (previousLength > 0 && next < TableSize)
            {
                (starts[next], lengths[next]) = (written - previousLength, previousLength + 1);
                width += ++next == (1 << width) - 1 && width < 12 ? 1 : 0;
            }
            if (code == End || code >= next)
                return false;
            previousLength = code < Clear ? 1 : lengths[code];
            for (int i = 0; i < previousLength && written < plain.Length; i++)
                plain[written++] = code < Clear ? (byte)code : plain[starts[code] + i];
        }
        return true;
    }

    public static bool PackBits(ReadOnlySpan<byte> packed, Span<byte> plain)
    {
        while (plain.Length > 0 && packed.Length >= 2)
        {
            int header = (sbyte)packed[0],
                count = header == -128 ? 0 : Math.Abs(header) + 1,
                used = header >= 0 ? count : Math.Min(count, 1);
            if (count > plain.Length || used >= packed.Length)
                return false;
            if (header >= 0)
                packed.Slice(1, count).CopyTo(plain);
            else
                plain[..count].Fill(packed[1]);
            plain = plain[count..];
            packed = packed[(1 + used)..];
        }
        return plain.IsEmpty;
    }
}
