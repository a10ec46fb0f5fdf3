using Characterize.Engine.Files;

namespace Characterize.Engine.Tiff;

/// <summary>
/// How an image is cut into blocks, which are strips or tiles (TIFF 6.0, sections 3 and 15). They are numbered across,
/// then down, and then plane by plane if the planes are stored apart.
/// </summary>
/// <param name="Width">The image's, in pixels.</param>
/// <param name="Height">The image's, in pixels.</param>
/// <param name="Planes">Samples in a pixel.</param>
/// <param name="Format">Of the samples once a block is decoded.</param>
internal sealed record BlockLayout(int Width, int Height, int Planes, SampleFormat Format)
{
    /// <summary>RGB and one more.</summary>
    private const int MostPlanes = 4;

    public required bool IsTiled { get; init; }

    public required int BlockWidth { get; init; }

    public required int BlockHeight { get; init; }

    /// <summary>The planes in one block: all of them, or one.</summary>
    public required int BlockPlanes { get; init; }

    /// <summary>With a factor f, rows 0, f, 2f… are stored first, then 1, f + 1… (DNG specification).</summary>
    public required int RowInterleave { get; init; }

    /// <summary>As <see cref="RowInterleave"/>, for columns.</summary>
    public required int ColumnInterleave { get; init; }

    public int BlocksAcross => (Width - 1) / BlockWidth + 1;

    public int BlocksDown => (Height - 1) / BlockHeight + 1;

    /// <summary>The blocks that one row of the image passes through, in all its planes.</summary>
    public long BlocksPerRow => (long)BlocksAcross * Planes / BlockPlanes;

    /// <summary>The bytes in one row of a decoded block.</summary>
    public int RowBytes => (int)Format.BytesFor((long)BlockWidth * BlockPlanes);

    public static BlockLayout Read(TiffDirectory image)
    {
        int width = image.Integer(Tag.ImageWidth);
        int height = image.Integer(Tag.ImageLength);
        int planes = image.Integer(Tag.SamplesPerPixel, 1);
        SampleFormat format = ReadFormat(image);
        Limits.CheckImageSize(image.File.Path, width, height);
        if (planes is < 1 or > MostPlanes)
            throw image.File.Error($"the image has {planes} samples a pixel; 1 to {MostPlanes} can be read");
        RefuseSubBlocks(image);

        bool isTiled = image.Has(Tag.TileOffsets);
        int blockWidth = isTiled ? image.Integer(Tag.TileWidth) : width;
        int blockHeight = isTiled
            ? image.Integer(Tag.TileLength)
            : Math.Min(image.Integer(Tag.RowsPerStrip, height), height);
        Limits.CheckImageSize(image.File.Path, blockWidth, blockHeight);

        return new BlockLayout(width, height, planes, format)
        {
            IsTiled = isTiled,
            BlockWidth = blockWidth,
            BlockHeight = blockHeight,
            BlockPlanes = image.Integer(Tag.PlanarConfiguration, TagValues.Chunky) == TagValues.Planar ? 1 : planes,
            RowInterleave = Math.Clamp(image.Integer(Tag.RowInterleaveFactor, 1), 1, height),
            ColumnInterleave = Math.Clamp(image.Integer(Tag.ColumnInterleaveFactor, 1), 1, width),
        };
    }

    /// <summary>The block that holds a stored row and column.</summary>
    public int BlockAt(int plane, int row, int column) =>
        (plane * BlocksDown + row / BlockHeight) * BlocksAcross + column / BlockWidth;

    /// <summary>A decoded block's bytes. Tiles at the edge are stored whole, but the last strip may be short.</summary>
    public long PlainSize(int block)
    {
        if (IsTiled)
            return (long)RowBytes * BlockHeight;

        int top = block % BlocksDown * BlockHeight;
        return (long)RowBytes * Math.Min(BlockHeight, Height - top);
    }

    public int StoredRow(int y) => StoredIndex(y, Height, RowInterleave);

    public int StoredColumn(int x) => StoredIndex(x, Width, ColumnInterleave);

    private static int StoredIndex(int index, int count, int factor)
    {
        if (factor == 1)
            return index;

        // The first count % factor fields have one line more than the others.
        int field = index % factor;
        int fieldStart = field * (count / factor) + Math.Min(field, count % factor);
        return fieldStart + index / factor;
    }

    private static SampleFormat ReadFormat(TiffDirectory image)
    {
        double[] depths = image.Numbers(Tag.BitsPerSample) ?? [1];
        int bits = (int)depths[0];
        int stated = image.Integer(Tag.SampleFormat, TagValues.UnsignedSamples);
        TiffCompression compression = BlockDecoder.CompressionOf(image);
        if (depths.Any(depth => depth != bits) || !CanUnpack(stated, bits))
        {
            throw image.File.Error(
                $"its samples have {bits} bits in format {stated}; "
                    + "unsigned integers of 8 to 32 bits and floats can be read"
            );
        }

        bool predictorSetsOrder = compression != TiffCompression.None && Predictors.IsFloatingPoint(image);
        if (compression == TiffCompression.Jpeg)
            return new SampleFormat(16);

        SampleKind kind = stated == TagValues.FloatSamples ? SampleKind.Float : SampleKind.Unsigned;
        return new SampleFormat(bits, kind, BigEndian: image.BigEndian || predictorSetsOrder);
    }

    private static bool CanUnpack(int statedFormat, int bits) =>
        statedFormat switch
        {
            TagValues.FloatSamples => bits is 16 or 24 or 32 or 64,
            TagValues.UnsignedSamples or TagValues.UndefinedSamples => bits is >= 8 and <= 32,
            _ => false,
        };

    private static void RefuseSubBlocks(TiffDirectory image)
    {
        double[] sides = image.Numbers(Tag.SubTileBlockSize) ?? [];
        if (sides.All(side => side == 1))
            return;

        throw image.File.Error(
            "its tiles are stored in sub-blocks (SubTileBlockSize), which cannot be read; convert it to an ordinary DNG"
        );
    }
}
