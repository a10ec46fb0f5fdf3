using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Characterize.Engine.Tiff;

/// <summary>Decodes one lossless Huffman JPEG stream (ITU T.81, annex H) to 16-bit samples.</summary>
/// <param name="header">The stream's header.</param>
/// <param name="stream">The stream, just after that header.</param>
internal sealed class LosslessJpeg(JpegHeader header, ByteReader stream)
{
    /// <summary>Zero bytes after the coded bits, so that eight bytes can always be read ahead.</summary>
    private const int Padding = 16;

    private const byte MarkerPrefix = 0xFF;
    private const ushort Category16Difference = 32768;

    /// <summary>
    /// Pours the samples in order into a block whose rows have <paramref name="blockRow"/> samples: a DNG's JPEG need
    /// not have its block's width (DNG specification, Compression). Returns whether they filled it.
    /// </summary>
    public bool Decode(Span<byte> plain, int blockRow)
    {
        Span<ushort> block = MemoryMarshal.Cast<byte, ushort>(plain);
        if (!Fits(block.Length, blockRow) || !DecodeIntervals(block))
            return false;

        int shift = header.PointTransform;
        if (shift > 0)
        {
            foreach (ref ushort sample in block)
                sample <<= shift;
        }
        return true;
    }

    private bool Fits(int blockSamples, int blockRow)
    {
        long codedSamples = (long)header.RowLength * header.Height;
        if (codedSamples <= blockSamples)
            return codedSamples == blockSamples;

        // A last strip may be coded at the full strip height.
        return blockSamples % header.RowLength == 0 && blockRow % header.Components == 0;
    }

    /// <summary>The rows between two restart markers are coded as if they were a whole image.</summary>
    private bool DecodeIntervals(Span<ushort> block)
    {
        long intervalSamples = SamplesPerInterval();
        ReadOnlySpan<byte> scan = stream.Take(stream.Remaining).Span;
        byte[] bits = ArrayPool<byte>.Shared.Rent(scan.Length + Padding);

        bool isWhole = true;
        while (isWhole && !block.IsEmpty)
        {
            Span<ushort> interval = block[..(int)Math.Min(intervalSamples, block.Length)];
            int length = Unstuff(ref scan, bits);
            isWhole = ReadDifferences(bits.AsSpan(0, length + Padding), interval);
            AddPredictions(interval);
            block = block[interval.Length..];
        }

        ArrayPool<byte>.Shared.Return(bits);
        return isWhole;
    }

    private long SamplesPerInterval()
    {
        if (header.RestartPixels == 0)
            return (long)header.RowLength * header.Height;

        int samples = header.RestartPixels * header.Components;
        if (samples % header.RowLength != 0)
            throw stream.Error("restarts in the middle of a row, which the standard forbids");

        return samples;
    }

    /// <summary>
    /// Copies up to the next marker, without the zero that follows each FF of the data, and steps over the marker.
    /// Returns the number of bytes, which are followed by the padding.
    /// </summary>
    private static int Unstuff(ref ReadOnlySpan<byte> scan, Span<byte> bits)
    {
        int length = 0;
        while (true)
        {
            int prefix = scan.IndexOf(MarkerPrefix);
            int run = prefix < 0 ? scan.Length : prefix;
            scan[..run].CopyTo(bits[length..]);
            length += run;

            // Any number of FFs may come before a marker.
            scan = scan[run..].TrimStart(MarkerPrefix);
            if (scan.IsEmpty)
                break;

            bool isMarker = scan[0] != 0;
            scan = scan[1..];
            if (isMarker)
                break;

            bits[length++] = MarkerPrefix;
        }

        bits.Slice(length, Padding).Clear();
        return length;
    }

    /// <summary>The hot loop. Returns false at a code that no table has, or if the bits run out.</summary>
    private bool ReadDifferences(ReadOnlySpan<byte> bits, Span<ushort> differences)
    {
        HuffmanTable[] tables = header.ComponentTables;
        int component = 0;

        // The next bits stand at the top of the buffer.
        ulong buffer = 0;
        int heldBits = 0;
        int position = 0;
        for (int i = 0; i < differences.Length; i++)
        {
            if ((uint)position > (uint)(bits.Length - sizeof(ulong)))
                return false;

            // Whole bytes top the buffer up to 56 bits or more, without a branch. A sample takes at most 32.
            buffer |= BinaryPrimitives.ReadUInt64BigEndian(bits.Slice(position, sizeof(ulong))) >> heldBits;
            position += (63 - heldBits) >> 3;
            heldBits |= 56;

            HuffmanTable table = tables[component];
            component = component + 1 == tables.Length ? 0 : component + 1;

            int entry = table.Quick[(int)(buffer >> (64 - HuffmanTable.QuickBits))];
            if (entry == 0)
            {
                entry = table.FindLong((int)(buffer >> (64 - HuffmanTable.LongestCode)));
                if (entry == 0)
                    return false;
            }

            // A value whose top bit is 0 stands for the negative difference value − (2^category − 1).
            int usedBits = entry & HuffmanTable.UsedBitsMask;
            int category = entry >> HuffmanTable.CategoryShift;
            int mask = (1 << category) - 1;
            int value = (int)(buffer >> (64 - usedBits)) & mask;
            int maskIfNegative = ((value + value - mask) >> 31) & mask;
            differences[i] =
                category == HuffmanTable.LargestCategory ? Category16Difference : (ushort)(value - maskIfNegative);

            // A shift takes only the low six bits of its count, so the next sample need not wait for usedBits.
            buffer <<= entry;
            heldBits -= usedBits;
        }

        long bitsRead = position * 8L - heldBits;
        return bitsRead <= (bits.Length - Padding) * 8L;
    }

    /// <summary>
    /// Turns differences into samples, modulo 65536. The first sample is predicted as half the range, the rest of the
    /// first row from the left, and the first column from above.
    /// </summary>
    private void AddPredictions(Span<ushort> samples)
    {
        int rowLength = header.RowLength;
        int components = header.Components;
        ushort halfRange = (ushort)(1 << (header.Precision - header.PointTransform - 1));

        for (int component = 0; component < components; component++)
        {
            samples[component] += halfRange;
            AddLeft(samples[..rowLength], component, components);
        }

        for (int start = rowLength; start < samples.Length; start += rowLength)
        {
            Span<ushort> row = samples.Slice(start, rowLength);
            ReadOnlySpan<ushort> above = samples.Slice(start - rowLength, rowLength);
            for (int component = 0; component < components; component++)
            {
                row[component] += above[component];
                if (header.Predictor == 1)
                    AddLeft(row, component, components);
                else
                    AddFromNeighbours(row, above, component, components, header.Predictor);
            }
        }
    }

    /// <summary>Predictor 1 of table H.1, which is a running sum.</summary>
    private static void AddLeft(Span<ushort> row, int first, int step)
    {
        int sum = row[first];
        for (int i = first + step; i < row.Length; i += step)
        {
            sum += row[i];
            row[i] = (ushort)sum;
        }
    }

    /// <summary>Predictors 2 to 7 of table H.1, whose Ra is to the left, Rb above and Rc above left.</summary>
    private static void AddFromNeighbours(
        Span<ushort> row,
        ReadOnlySpan<ushort> above,
        int first,
        int step,
        int predictor
    )
    {
        int ra = row[first];
        for (int i = first + step; i < row.Length; i += step)
        {
            int rb = above[i];
            int rc = above[i - step];
            int prediction = predictor switch
            {
                2 => rb,
                3 => rc,
                4 => ra + rb - rc,
                5 => ra + ((rb - rc) >> 1),
                6 => rb + ((ra - rc) >> 1),
                _ => (ra + rb) >> 1,
            };

            ushort sample = (ushort)(row[i] + prediction);
            row[i] = sample;
            ra = sample;
        }
    }
}
