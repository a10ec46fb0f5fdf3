using Characterize.Engine.Files;

namespace Characterize.Engine.Tiff;

/// <summary>Where a block's plain bytes start: in the file itself, or in a <see cref="CompressedBlock"/>.</summary>
internal readonly record struct PlainBlock(IByteSource Source, long Offset);

/// <summary>An image's strips or tiles. Compressed ones are loaded when first touched, from any thread.</summary>
internal sealed class BlockStore
{
    /// <summary>
    /// Plain bytes of the blocks that stay loaded. A judgement: room for the tiles under a row of patches.
    /// </summary>
    private const long CacheBytes = 8 << 20;

    private readonly InputFile file;
    private readonly double[] offsets;

    /// <summary>Empty, and the decoder null, if the image is not compressed.</summary>
    private readonly double[] packedSizes;
    private readonly BlockDecoder? decoder;

    /// <summary>Each is made when it is first asked for.</summary>
    private readonly CompressedBlock?[] compressed;
    private readonly Queue<CompressedBlock> loaded = [];

    private BlockStore(
        InputFile file,
        BlockLayout layout,
        double[] offsets,
        double[] packedSizes,
        BlockDecoder? decoder
    )
    {
        this.file = file;
        Layout = layout;
        this.offsets = offsets;
        this.packedSizes = packedSizes;
        this.decoder = decoder;
        compressed = new CompressedBlock?[packedSizes.Length];
    }

    public BlockLayout Layout { get; }

    /// <summary>However large the blocks, each thread must be able to keep those of the row that it reads.</summary>
    private int CacheCapacity
    {
        get
        {
            long withinBudget = CacheBytes / ((long)Layout.RowBytes * Layout.BlockHeight);
            long inUse = Layout.BlocksPerRow * Layout.RowInterleave * (Environment.ProcessorCount + 1);
            return (int)Math.Max(withinBudget, inUse);
        }
    }

    public static BlockStore Open(TiffDirectory image)
    {
        BlockLayout layout = BlockLayout.Read(image);
        long count = layout.BlocksPerRow * layout.BlocksDown;
        double[] offsets = image.Numbers(layout.IsTiled ? Tag.TileOffsets : Tag.StripOffsets, count)
            ?? throw image.File.Error("the image has no pixel data");

        double[] packedSizes = [];
        BlockDecoder? decoder = null;
        TiffCompression compression = BlockDecoder.CompressionOf(image);
        if (compression != TiffCompression.None)
        {
            decoder = new BlockDecoder(image, layout, compression);
            packedSizes = image.Numbers(layout.IsTiled ? Tag.TileByteCounts : Tag.StripByteCounts, count)
                ?? throw image.File.Error("the sizes of its compressed blocks are missing");
        }

        var store = new BlockStore(image.File, layout, offsets, packedSizes, decoder);
        store.CheckAllArePresent();
        return store;
    }

    public PlainBlock Get(int block)
    {
        if (decoder is null)
            return new PlainBlock(file, (long)offsets[block]);

        return new PlainBlock(compressed[block] ?? Make(block), Offset: 0);
    }

    /// <summary>Refuses a header that claims more than the file can hold, before any room is made for it.</summary>
    private void CheckAllArePresent()
    {
        long totalPlainSize = 0;
        for (int block = 0; block < offsets.Length; block++)
        {
            long plainSize = Layout.PlainSize(block);
            CheckIsPresent(block, plainSize);
            totalPlainSize += plainSize;
        }

        // Blocks that overlap could each pass alone.
        if (totalPlainSize > file.Length * (decoder?.LargestRatio ?? 1))
            throw file.Error($"the header claims {Layout.Width}×{Layout.Height} pixels, more than the file holds");
    }

    private void CheckIsPresent(int block, long plainSize)
    {
        long storedSize = decoder is null ? plainSize : (long)packedSizes[block];
        file.Require((long)offsets[block], storedSize, "its pixel data");
        if (decoder is null)
            return;

        double packedSize = packedSizes[block];
        if (plainSize > packedSize * decoder.LargestRatio || plainSize > Limits.DecodedBytes)
        {
            throw file.Error(
                $"a compressed block of {packedSize} bytes cannot hold the {plainSize} that its header claims"
            );
        }
    }

    private CompressedBlock Make(int block)
    {
        IByteSource Load(JpegRowIndex? index) =>
            decoder!.Load((long)offsets[block], (long)packedSizes[block], (int)Layout.PlainSize(block), index);

        lock (loaded)
            return compressed[block] ??= new CompressedBlock(Load, MakeRoomFor);
    }

    private void MakeRoomFor(CompressedBlock newest)
    {
        CompressedBlock? oldest;
        lock (loaded)
        {
            oldest = loaded.Count >= CacheCapacity ? loaded.Dequeue() : null;
            loaded.Enqueue(newest);
        }
        oldest?.Unload();
    }
}
