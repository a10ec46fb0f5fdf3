using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Characterize.Engine.Tiff;

/// <summary>Decodes one lossless Huffman JPEG stream (ITU T.81, annex H) to 16-bit samples.</summary>
/// <param name="stream">The stream, from its start-of-image marker.</param>
/// <param name="category16HasBits">DNG 1.0 files follow category 16 with sixteen bits that mean nothing.</param>
internal sealed class LosslessJpeg(ByteReader stream, bool category16HasBits)
{
    private const int QuickBits = 10,
        Padding = 16;

    private readonly HuffmanTable?[] tables = new HuffmanTable?[4];
    private HuffmanTable[] componentTables = [];
    private int precision,
        height,
        rowLength,
        components,
        selector,
        pointTransform,
        restartPixels;

    /// <summary>Pours the samples in order into a block whose rows have <paramref name="blockRow"/> samples.</summary>
    public bool Decode(Span<byte> plain, int blockRow)
    {
        ReadHeaders();
        Span<ushort> block = MemoryMarshal.Cast<byte, ushort>(plain);
        long total = (long)rowLength * height;
        // A last strip may be coded at the full strip height.
        if (
            total < block.Length
            || (total > block.Length && (block.Length % rowLength != 0 || blockRow % components != 0))
        )
            return false;
        int restartRows = restartPixels == 0 ? height : restartPixels * components / rowLength;
        if (restartPixels * components % rowLength != 0)
            throw stream.Error("restarts in the middle of a row, which the standard forbids");
        ReadOnlySpan<byte> scan = stream.Take(stream.Remaining).Span;
        byte[] bits = ArrayPool<byte>.Shared.Rent(scan.Length + Padding);
        bool whole = true;
        for (int start = 0; start < block.Length && whole; )
        {
            Span<ushort> interval = block.Slice(
                start,
                (int)Math.Min((long)restartRows * rowLength, block.Length - start)
            );
            int length = Unstuff(ref scan, bits);
            whole = ReadDifferences(bits.AsSpan(0, length + Padding), interval);
            Predict(interval);
            start += interval.Length;
        }
        ArrayPool<byte>.Shared.Return(bits);
        for (int i = 0; pointTransform > 0 && i < block.Length; i++)
            block[i] <<= pointTransform;
        return whole;
    }

    /// <summary>Copies up to the next marker, without the zero that follows each FF, and steps over the marker.</summary>
    private static int Unstuff(ref ReadOnlySpan<byte> scan, Span<byte> bits)
    {
        int length = 0;
        for (bool stuffed = true; stuffed; )
        {
            int run = scan.IndexOf((byte)0xFF) is >= 0 and var found ? found : scan.Length;
            scan[..run].CopyTo(bits[length..]);
            length += run;
            scan = scan[run..].TrimStart((byte)0xFF);
            if (stuffed = scan is [0, ..])
                bits[length++] = 0xFF;
            scan = scan[Math.Min(1, scan.Length)..];
        }
        bits.Slice(length, Padding).Clear();
        return length;
    }

    private void ReadHeaders()
    {
        if (stream.U16() != 0xFFD8)
            throw stream.Error("does not start as a JPEG does");
        while (componentTables.Length == 0)
        {
            int marker = stream.U16();
            ByteReader segment = stream.Part(stream.U16() - 2);
            if (marker == 0xFFC3)
                ReadFrame(segment);
            else if (marker == 0xFFDD)
                restartPixels = segment.U16();
            else if (marker == 0xFFDA)
                ReadScanHeader(segment);
            else if (marker is 0xFFC0 or 0xFFC1 or 0xFFC2)
                throw stream.Error("is a lossy JPEG");
            while (marker == 0xFFC4 && segment.Remaining > 0)
                tables[segment.U8() & 3] = new HuffmanTable(segment, category16HasBits);
        }
    }

    private void ReadFrame(ByteReader segment)
    {
        (precision, height, int width, components) = (segment.U8(), segment.U16(), segment.U16(), segment.U8());
        rowLength = width * components;
        for (int i = 0; i < components; i++)
        {
            if (segment.Take(3).Span[1] != 0x11)
                throw stream.Error("is subsampled, which raw data never is");
        }
    }

    private void ReadScanHeader(ByteReader segment)
    {
        if (rowLength == 0 || segment.U8() != components)
            throw stream.Error("has a scan that does not match its frame");
        componentTables =
        [
            .. Enumerable
                .Range(0, components)
                .Select(_ => tables[segment.U16() >> 4 & 3] ?? throw stream.Error("lacks a Huffman table")),
        ];
        (selector, pointTransform) = (segment.U8(), segment.U16() & 15);
        if (selector is < 1 or > 7 || precision > 16 || precision <= pointTransform)
            throw stream.Error("has an impossible predictor or precision");
    }

    private bool ReadDifferences(ReadOnlySpan<byte> bits, Span<ushort> samples)
    {
        HuffmanTable[] byComponent = componentTables;
        ulong buffer = 0;
        int position = 0,
            held = 0,
            component = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            if ((uint)position > (uint)(bits.Length - 8))
                return false;
            buffer |= BinaryPrimitives.ReadUInt64BigEndian(bits.Slice(position, 8)) >> held;
            position += (63 - held) >> 3;
            held |= 56;
            HuffmanTable table = byComponent[component];
            component = component + 1 == byComponent.Length ? 0 : component + 1;
            int entry = table.Quick[(int)(buffer >> (64 - QuickBits))];
            if (entry == 0 && (entry = table.Slow((int)(buffer >> 48))) == 0)
                return false;
            int used = entry & 63,
                category = entry >> 8,
                mask = (1 << category) - 1,
                value = (int)(buffer >> (64 - used)) & mask;
            samples[i] = category == 16 ? (ushort)32768 : (ushort)(value - ((value + value - mask) >> 31 & mask));
            buffer <<= entry;
            held -= used;
        }
        return position * 8L - held <= (bits.Length - Padding) * 8L;
    }

    private void Predict(Span<ushort> samples)
    {
        int step = components;
        for (int start = 0; start < samples.Length; start += rowLength)
        {
            Span<ushort> row = samples.Slice(start, rowLength),
                above = start == 0 ? row : samples.Slice(start - rowLength, rowLength);
            for (int first = 0; first < step; first++)
            {
                int a = row[first] += start == 0 ? (ushort)(1 << (precision - pointTransform - 1)) : above[first];
                if (start == 0 || selector == 1)
                {
                    for (int i = first + step; i < row.Length; i += step)
                        row[i] = (ushort)(a += row[i]);
                    continue;
                }
                for (int i = first + step; i < row.Length; i += step)
                {
                    int b = above[i],
                        c = above[i - step];
                    a = row[i] += (ushort)(
                        selector switch
                        {
                            2 => b,
                            3 => c,
                            4 => a + b - c,
                            5 => a + ((b - c) >> 1),
                            6 => b + ((a - c) >> 1),
                            _ => (a + b) >> 1,
                        }
                    );
                }
            }
        }
    }

    /// <summary>An entry is the category times 256, plus the bits that its code and value take; 0 is no code.</summary>
    private sealed class HuffmanTable
    {
        private readonly List<(int End, int Entry)> longCodes = [];

        public HuffmanTable(ByteReader segment, bool category16HasBits)
        {
            ReadOnlySpan<byte> counts = segment.Take(16).Span;
            for (int length = 1, start = 0; length <= 16; length++)
            {
                foreach (byte category in segment.Take(counts[length - 1]).Span)
                {
                    int end = start + (1 << (16 - length)),
                        entry = category << 8 | length + (category < 16 || category16HasBits ? category : 0);
                    if (category > 16 || end > 1 << 16)
                        throw segment.Error("has a damaged Huffman table");
                    if (length <= QuickBits)
                        Quick.AsSpan(start >> (16 - QuickBits), 1 << (QuickBits - length)).Fill((ushort)entry);
                    else
                        longCodes.Add((end, entry));
                    start = end;
                }
            }
        }

        public ushort[] Quick { get; } = new ushort[1 << QuickBits];

        public int Slow(int sixteenBits) => longCodes.Find(code => sixteenBits < code.End).Entry;
    }
}
