using System.Buffers;

namespace Characterize.Engine.Tiff;

/// <summary>The image of a TIFF directory. Only the strips or tiles that are touched are read or decoded.</summary>
internal sealed class TiffRows(BlockStore blocks)
    : SampleRows(blocks.Layout.Width, blocks.Layout.Height, blocks.Layout.Planes, blocks.Layout.Format)
{
    private readonly BlockLayout layout = blocks.Layout;

    public static TiffRows Open(TiffDirectory image) => new(BlockStore.Open(image));

    public override void Read(int y, int x, Span<float> samples)
    {
        int row = layout.StoredRow(y);
        bool isStoredInOrder = layout.ColumnInterleave == 1 && layout.BlockPlanes == Planes;
        if (isStoredInOrder)
            ReadStored(plane: 0, row, x, samples);
        else
            ReadAndReorder(row, x, samples);
    }

    /// <summary>For planes stored apart or interleaved columns: reads whole stored rows, and picks from them.</summary>
    private void ReadAndReorder(int row, int x, Span<float> samples)
    {
        int blockPlanes = layout.BlockPlanes;
        int pixels = samples.Length / Planes;
        float[] rented = ArrayPool<float>.Shared.Rent(Width * blockPlanes);
        Span<float> stored = rented.AsSpan(0, Width * blockPlanes);

        for (int plane = 0; plane < Planes; plane += blockPlanes)
        {
            ReadStored(plane, row, column: 0, stored);
            for (int pixel = 0; pixel < pixels; pixel++)
            {
                int column = layout.StoredColumn(x + pixel);
                stored.Slice(column * blockPlanes, blockPlanes).CopyTo(samples[(pixel * Planes + plane)..]);
            }
        }
        ArrayPool<float>.Shared.Return(rented);
    }

    /// <summary>Reads along a stored row, from block to block.</summary>
    private void ReadStored(int plane, int row, int column, Span<float> samples)
    {
        int blockPlanes = layout.BlockPlanes;
        long rowStart = (long)(row % layout.BlockHeight) * layout.RowBytes;
        int block = layout.BlockAt(plane, row, column);
        int firstSample = column % layout.BlockWidth * blockPlanes;

        while (samples.Length > 0)
        {
            int count = Math.Min(samples.Length, layout.BlockWidth * blockPlanes - firstSample);
            PlainBlock plain = blocks.Get(block);
            Unpack(plain.Source, plain.Offset + rowStart, firstSample, samples[..count]);

            samples = samples[count..];
            block++;
            firstSample = 0;
        }
    }
}
