using System.Buffers;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tiff;

/// <summary>The strips or tiles of a TIFF directory. Only the blocks that are touched are read or decoded.</summary>
internal sealed class TiffRows : SampleRows
{
    private const long CacheBytes = 8 << 20;

    private readonly InputFile file;
    private readonly BlockDecoder? decoder;
    private readonly double[] offsets,
        sizes;
    private readonly int blockWidth,
        blockHeight,
        across,
        down,
        blockPlanes,
        rowBytes,
        rowInterleave,
        columnInterleave,
        cacheBlocks;
    private readonly bool tiled;
    private readonly Dictionary<int, Lazy<InputFile>> decoded = [];
    private readonly Queue<int> decodedOrder = [];

    public TiffRows(TiffDirectory image)
        : base(
            image.Integer(Tag.ImageWidth),
            image.Integer(Tag.ImageLength),
            image.Integer(Tag.SamplesPerPixel, 1),
            BlockDecoder.DecodedFormat(image)
        )
    {
        file = image.File;
        Limits.CheckImageSize(file.Path, Width, Height);
        if (Planes is < 1 or > 4)
            throw file.Error($"the image has {Planes} samples a pixel; 1 to 4 can be read");
        if (image.Numbers(Tag.SubTileBlockSize)?.Any(side => side != 1) == true)
            throw file.Error(
                "its tiles are stored in sub-blocks (SubTileBlockSize), which cannot be read; convert it to an ordinary DNG"
            );
        tiled = image.Has(Tag.TileOffsets);
        blockWidth = tiled ? image.Integer(Tag.TileWidth) : Width;
        blockHeight = tiled ? image.Integer(Tag.TileLength) : Math.Min(image.Integer(Tag.RowsPerStrip, Height), Height);
        Limits.CheckImageSize(file.Path, blockWidth, blockHeight);
        (across, down) = ((Width - 1) / blockWidth + 1, (Height - 1) / blockHeight + 1);
        blockPlanes = image.Integer(Tag.PlanarConfiguration, 1) == 2 ? 1 : Planes;
        rowBytes = (int)Format.BytesFor((long)blockWidth * blockPlanes);
        rowInterleave = Math.Clamp(image.Integer(Tag.RowInterleaveFactor, 1), 1, Height);
        columnInterleave = Math.Clamp(image.Integer(Tag.ColumnInterleaveFactor, 1), 1, Width);
        long count = (long)across * down * Planes / blockPlanes;
        offsets = image.Numbers(tiled ? Tag.TileOffsets : Tag.StripOffsets, count)
            ?? throw file.Error("the image has no pixel data");
        decoder = image.Integer(Tag.Compression, 1) == 1 ? null : new BlockDecoder(image, rowBytes, blockPlanes);
        sizes = decoder is null
            ? []
            : image.Numbers(tiled ? Tag.TileByteCounts : Tag.StripByteCounts, count)
                ?? throw file.Error("the sizes of its compressed blocks are missing");
        cacheBlocks = (int)
            Math.Max(
                CacheBytes / ((long)rowBytes * blockHeight),
                (long)across * Planes / blockPlanes * rowInterleave * (Environment.ProcessorCount + 1)
            );
        CheckBlocksArePresent();
    }

    public override void Read(int y, int x, Span<float> samples)
    {
        int row = StoredIndex(y, Height, rowInterleave);
        if (columnInterleave == 1 && blockPlanes == Planes)
        {
            ReadPlane(0, row, x, samples);
            return;
        }
        float[] stored = ArrayPool<float>.Shared.Rent(Width * blockPlanes);
        for (int plane = 0; plane < Planes; plane += blockPlanes)
        {
            ReadPlane(plane, row, 0, stored.AsSpan(0, Width * blockPlanes));
            for (int i = 0; i < samples.Length / Planes; i++)
                stored
                    .AsSpan(StoredIndex(x + i, Width, columnInterleave) * blockPlanes, blockPlanes)
                    .CopyTo(samples[(i * Planes + plane)..]);
        }
        ArrayPool<float>.Shared.Return(stored);
    }

    /// <summary>With a factor f, rows 0, f, 2f… are stored first, then 1, f + 1….</summary>
    private static int StoredIndex(int index, int count, int factor) =>
        factor == 1
            ? index
            : index % factor * (count / factor) + Math.Min(index % factor, count % factor) + index / factor;

    private void CheckBlocksArePresent()
    {
        long needed = 0;
        for (int block = 0; block < offsets.Length; block++)
        {
            long plain = PlainSize(block);
            file.Require((long)offsets[block], decoder is null ? plain : (long)sizes[block], "its pixel data");
            if (decoder is not null && (plain > sizes[block] * decoder.LargestRatio || plain > Limits.DecodedBytes))
                throw file.Error(
                    $"a compressed block of {sizes[block]} bytes cannot hold the {plain} that its header claims"
                );
            needed += plain;
        }
        if (needed > file.Length * (decoder?.LargestRatio ?? 1))
            throw file.Error($"the header claims {Width}×{Height} pixels, more than the file holds");
    }

    private long PlainSize(int block) =>
        (long)rowBytes * (tiled ? blockHeight : Math.Min(blockHeight, Height - block % down * blockHeight));

    private void ReadPlane(int plane, int y, int x, Span<float> samples)
    {
        long rowStart = (long)(y % blockHeight) * rowBytes;
        while (samples.Length > 0)
        {
            int block = (plane * down + y / blockHeight) * across + x / blockWidth,
                column = x % blockWidth;
            int count = Math.Min(samples.Length, (blockWidth - column) * blockPlanes);
            Unpack(
                decoder is null ? file : Decoded(block),
                rowStart + (decoder is null ? (long)offsets[block] : 0),
                column * blockPlanes,
                samples[..count]
            );
            samples = samples[count..];
            x += count / blockPlanes;
        }
    }

    private InputFile Decoded(int block)
    {
        Lazy<InputFile>? result;
        lock (decoded)
        {
            if (!decoded.TryGetValue(block, out result))
            {
                if (decodedOrder.Count >= cacheBlocks)
                    decoded.Remove(decodedOrder.Dequeue());
                decodedOrder.Enqueue(block);
                decoded[block] = result = Decoding(block);
            }
        }
        return result.Value;
    }

    private Lazy<InputFile> Decoding(int block) =>
        new(() =>
            new InputFile(file.Path, decoder!.Decode((long)offsets[block], (long)sizes[block], (int)PlainSize(block)))
        );
}
