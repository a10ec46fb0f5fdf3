using System.Buffers;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tiff;

/// <summary>An image's stored samples, read a piece of a row at a time and from any thread.</summary>
internal abstract class SampleRows(int width, int height, int planes, SampleFormat format)
{
    public int Width => width;

    public int Height => height;

    public int Planes => planes;

    public SampleFormat Format => format;

    /// <summary>Reads whole pixels of a row from column <paramref name="x"/> on, planes interleaved.</summary>
    public abstract void Read(int y, int x, Span<float> samples);

    /// <summary>Unpacks samples from the middle of a row.</summary>
    /// <param name="source">The file or block that holds the row.</param>
    /// <param name="rowStart">The row's first byte in it.</param>
    /// <param name="first">The index in the row of the first sample that is wanted.</param>
    /// <param name="samples">To be filled.</param>
    protected void Unpack(IByteSource source, long rowStart, int first, Span<float> samples)
    {
        int samplesBefore = first % SampleFormat.Group;
        long groupStart = rowStart + format.BytesFor(first - samplesBefore);
        if (samplesBefore == 0)
        {
            UnpackFromGroupStart(source, groupStart, samples);
            return;
        }

        float[] wider = ArrayPool<float>.Shared.Rent(samplesBefore + samples.Length);
        UnpackFromGroupStart(source, groupStart, wider.AsSpan(0, samplesBefore + samples.Length));
        wider.AsSpan(samplesBefore, samples.Length).CopyTo(samples);
        ArrayPool<float>.Shared.Return(wider);
    }

    private void UnpackFromGroupStart(IByteSource source, long offset, Span<float> samples)
    {
        int size = (int)format.BytesFor(samples.Length);
        byte[] bytes = ArrayPool<byte>.Shared.Rent(size);
        source.Read(offset, bytes.AsSpan(0, size));
        format.Unpack(bytes.AsSpan(0, size), samples);
        ArrayPool<byte>.Shared.Return(bytes);
    }
}

/// <summary>Rows that follow each other at a fixed stride.</summary>
internal sealed class StridedRows(
    InputFile source,
    long offset,
    long stride,
    int width,
    int height,
    int planes,
    SampleFormat format
) : SampleRows(width, height, planes, format)
{
    /// <summary>Rows with no padding between them, which must all be in the file.</summary>
    public StridedRows(InputFile source, long offset, int width, int height, int planes, SampleFormat format)
        : this(source, offset, format.BytesFor((long)width * planes), width, height, planes, format) =>
        source.Require(offset, format.BytesFor((long)width * planes) * height, $"an image of {width}×{height} pixels");

    public override void Read(int y, int x, Span<float> samples) =>
        Unpack(source, offset + y * stride, x * Planes, samples);
}
