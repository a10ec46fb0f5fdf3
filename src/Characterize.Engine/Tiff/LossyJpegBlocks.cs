namespace Characterize.Engine.Tiff;

/// <summary>The strips and tiles of a lossy DNG, and of a TIFF with JPEG compression (TIFF Technical Note 2).</summary>
internal static class LossyJpegBlocks
{
    /// <summary>Bytes for each byte of JPEG: those of three planes.</summary>
    public const int LargestRatio = 3 * DctFrame.MostPixelsPerByte;

    public static bool CanDecode(TiffDirectory image) =>
        image.Integer(Tag.BitsPerSample, 1) == 8
        && image.Integer(Tag.SamplesPerPixel, 1) is 1 or 3
        && (image.Integer(Tag.Photometric, 0) != Photometric.YCbCr || IsPlainYCbCr(image));

    /// <summary>Whether the blocks are in YCbCr, which <see cref="Decode"/> turns into RGB.</summary>
    public static bool AreYCbCr(TiffDirectory image) =>
        BlockDecoder.CompressionOf(image) == TiffCompression.LossyJpeg
        && image.Integer(Tag.Photometric, 0) == Photometric.YCbCr;

    /// <summary>Returns whether the JPEG is of the block's size.</summary>
    public static bool Decode(TiffDirectory image, BlockLayout layout, ReadOnlyMemory<byte> packed, Span<byte> plain)
    {
        ReadOnlyMemory<byte> tables = image.Has(Tag.JpegTables) ? image.Bytes(Tag.JpegTables) : default;
        var jpeg = LossyJpeg.Read(image.File.Path, "its JPEG data", packed, tables);

        long size = (long)jpeg.Height * layout.RowBytes;
        if (jpeg.Width != layout.BlockWidth || jpeg.Planes != layout.BlockPlanes || size < plain.Length)
            return false;
        if (size == plain.Length)
        {
            jpeg.Decode(plain, StatesYCbCr(image));
            return true;
        }

        // A last strip may be coded at the full strip height.
        if (jpeg.Height > image.Integer(Tag.RowsPerStrip, layout.BlockHeight))
            return false;

        var whole = new byte[size];
        jpeg.Decode(whole, StatesYCbCr(image));
        whole.AsSpan(0, plain.Length).CopyTo(plain);
        return true;
    }

    private static bool IsPlainYCbCr(TiffDirectory image) =>
        image.Integer(Tag.PlanarConfiguration, TagValues.Chunky) == TagValues.Chunky;

    /// <summary>A TIFF's tag says what the components are. A DNG leaves that to the JPEG's own markers.</summary>
    private static bool? StatesYCbCr(TiffDirectory image) =>
        image.Integer(Tag.Photometric, 0) switch
        {
            Photometric.YCbCr => true,
            Photometric.Rgb => false,
            _ => null,
        };
}
