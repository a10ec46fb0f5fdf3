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

    /// <summary>Fills <paramref name="samples"/> with whole pixels from column <paramref name="x"/> on, planes interleaved.</summary>
    public abstract void Read(int y, int x, Span<float> samples);

    /// <summary>Unpacks samples from the middle of the row that starts at <paramref name="rowStart"/>.</summary>
    protected void Unpack(InputFile source, long rowStart, int first, Span<float> samples)
    {
        int lead = first % SampleFormat.Group,
            size = (int)format.BytesFor(lead + samples.Length);
        byte[] bytes = ArrayPool<byte>.Shared.Rent(size);
        source.Read(rowStart + format.BytesFor(first - lead), bytes.AsSpan(0, size));
        if (lead == 0)
        {
            format.Unpack(bytes.AsSpan(0, size), samples);
        }
        else
        {
            float[] wider = ArrayPool<float>.Shared.Rent(lead + samples.Length);
            format.Unpack(bytes.AsSpan(0, size), wider.AsSpan(0, lead + samples.Length));
            wider.AsSpan(lead, samples.Length).CopyTo(samples);
            ArrayPool<float>.Shared.Return(wider);
        }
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
    public StridedRows(InputFile source, long offset, int width, int height, int planes, SampleFormat format)
        : this(source, offset, format.BytesFor((long)width * planes), width, height, planes, format) =>
        source.Require(offset, format.BytesFor((long)width * planes) * height, $"an image of {width}×{height} pixels");

    public override void Read(int y, int x, Span<float> samples) =>
        Unpack(source, offset + y * stride, x * Planes, samples);
}
