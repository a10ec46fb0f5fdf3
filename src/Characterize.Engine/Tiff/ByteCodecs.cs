namespace Characterize.Engine.Tiff;

/// <summary>TIFF's own two decompressors. Each returns whether the data filled the block.</summary>
internal static class ByteCodecs
{
    /// <summary>TIFF 6.0, section 13. Codes below 256 stand for themselves, and are packed highest bit first.</summary>
    public static bool Lzw(ReadOnlySpan<byte> packed, Span<byte> plain)
    {
        const int ClearCode = 256;
        const int EndCode = 257;
        const int FirstTableCode = 258;
        const int LeastCodeBits = 9;
        const int MostCodeBits = 12;
        const int TableSize = 1 << MostCodeBits;

        // A table entry is a run of earlier output: the previous code's, and one byte more.
        Span<int> starts = stackalloc int[TableSize];
        Span<int> lengths = stackalloc int[TableSize];
        int nextCode = FirstTableCode;
        int codeBits = LeastCodeBits;
        int previousLength = 0;

        int buffer = 0;
        int heldBits = 0;
        int read = 0;
        int written = 0;
        while (written < plain.Length)
        {
            while (heldBits < codeBits && read < packed.Length)
            {
                buffer = (buffer << 8) | packed[read++];
                heldBits += 8;
            }
            if (heldBits < codeBits)
                return false;

            heldBits -= codeBits;
            int code = (buffer >> heldBits) & ((1 << codeBits) - 1);
            if (code == ClearCode)
            {
                nextCode = FirstTableCode;
                codeBits = LeastCodeBits;
                previousLength = 0;
                continue;
            }

            if (previousLength > 0 && nextCode < TableSize)
            {
                starts[nextCode] = written - previousLength;
                lengths[nextCode] = previousLength + 1;
                nextCode++;

                // TIFF widens its codes one entry before it has to.
                if (nextCode == (1 << codeBits) - 1 && codeBits < MostCodeBits)
                    codeBits++;
            }
            if (code == EndCode || code >= nextCode)
                return false;

            if (code < ClearCode)
            {
                plain[written++] = (byte)code;
                previousLength = 1;
                continue;
            }

            // Byte by byte, since the newest entry ends with the first byte that is written here.
            int start = starts[code];
            previousLength = lengths[code];
            for (int i = 0; i < previousLength && written < plain.Length; i++)
                plain[written++] = plain[start + i];
        }
        return true;
    }

    /// <summary>
    /// TIFF 6.0, section 9. A signed byte n is followed by n + 1 bytes to copy or, if it is negative, by one byte to
    /// write 1 − n times.
    /// </summary>
    public static bool PackBits(ReadOnlySpan<byte> packed, Span<byte> plain)
    {
        const int NoOperation = -128;

        while (plain.Length > 0 && packed.Length >= 2)
        {
            int header = (sbyte)packed[0];
            packed = packed[1..];
            if (header == NoOperation)
                continue;

            bool isLiteral = header >= 0;
            int count = Math.Abs(header) + 1;
            int used = isLiteral ? count : 1;
            if (count > plain.Length || used > packed.Length)
                return false;

            if (isLiteral)
                packed[..count].CopyTo(plain);
            else
                plain[..count].Fill(packed[0]);
            plain = plain[count..];
            packed = packed[used..];
        }
        return plain.IsEmpty;
    }
}
