using System.Buffers;
using System.Runtime.InteropServices;

namespace Characterize.Engine.Tiff;

/// <summary>Decodes a whole lossless Huffman JPEG (ITU T.81, annex H) to 16-bit samples.</summary>
/// <param name="header">The stream's header.</param>
/// <param name="stream">The stream, just after that header.</param>
internal sealed class LosslessJpeg(JpegHeader header, ByteReader stream)
{
    /// <summary>
    /// Pours the samples in order into a block that the header fills. Returns whether all were there.
    /// </summary>
    public bool Decode(Span<byte> plain)
    {
        Span<ushort> block = MemoryMarshal.Cast<byte, ushort>(plain);
        bool isWhole = DecodeIntervals(block);
        header.UndoPointTransform(block);
        return isWhole;
    }

    /// <summary>The rows between two restart markers are coded as if they were a whole image.</summary>
    private bool DecodeIntervals(Span<ushort> block)
    {
        long intervalSamples = SamplesPerInterval();
        ReadOnlySpan<byte> scan = stream.Take(stream.Remaining).Span;
        byte[] bits = ArrayPool<byte>.Shared.Rent(scan.Length + JpegBits.Padding);

        bool isWhole = true;
        while (isWhole && !block.IsEmpty)
        {
            Span<ushort> interval = block[..(int)Math.Min(intervalSamples, block.Length)];
            isWhole = ReadDifferences(JpegBits.Unstuff(ref scan, bits), interval);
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

    /// <summary>Returns false at a code that no table has, or if the bits run out.</summary>
    private bool ReadDifferences(ReadOnlySpan<byte> coded, Span<ushort> differences)
    {
        HuffmanTable[] tables = header.ComponentTables;
        var bits = new JpegBits(coded);
        int i = 0;
        while (i < differences.Length && bits.IsSound)
        {
            foreach (HuffmanTable table in tables)
                differences[i++] = (ushort)bits.ReadDifference(table);
        }
        return bits.IsSound;
    }

    /// <summary>
    /// Turns differences into samples, modulo 65536. The first sample is predicted as half the range, the rest of the
    /// first row from the left, and the first column from above.
    /// </summary>
    private void AddPredictions(Span<ushort> samples)
    {
        int rowLength = header.RowLength;
        int components = header.Components;

        for (int component = 0; component < components; component++)
        {
            samples[component] += header.HalfRange;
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
