using System.Buffers;
using System.IO.Compression;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tiff;

/// <summary>The values of the Compression tag that can be read.</summary>
internal enum TiffCompression
{
    None = 1,

    /// <summary>TIFF 6.0, section 13.</summary>
    Lzw = 5,

    /// <summary>Lossless for a DNG's raw data, and lossy in other images (DNG specification, Compression).</summary>
    Jpeg = 7,

    /// <summary>A zlib stream for each block (DNG specification, Compression).</summary>
    Deflate = 8,

    /// <summary>TIFF 6.0, section 9.</summary>
    PackBits = 32773,

    /// <summary>An earlier code for <see cref="Deflate"/>.</summary>
    OldDeflate = 32946,

    /// <summary>A DNG's code for 8-bit lossy JPEG. It stands here for <see cref="Jpeg"/> in other images too.</summary>
    LossyJpeg = 34892,
}

/// <summary>Decompresses one strip or tile and undoes its predictor.</summary>
internal sealed class BlockDecoder(TiffDirectory image, BlockLayout layout, TiffCompression compression)
{
    /// <summary>The most that the method can expand its input, which bounds what a header may claim.</summary>
    public long LargestRatio =>
        compression switch
        {
            // A sample of 16 bits takes at least one.
            TiffCompression.Jpeg => 16,
            TiffCompression.LossyJpeg => LossyJpegBlocks.LargestRatio,

            // Two bytes give a run of 128.
            TiffCompression.PackBits => 64,

            // A code of 12 bits gives at most about 3840 bytes.
            TiffCompression.Lzw => 2600,

            // Deflate gives at most 258 bytes for two bits.
            _ => 1040,
        };

    private bool IsDng10 => image.Numbers(Tag.DngVersion) is [1, 0, ..];

    public static TiffCompression CompressionOf(TiffDirectory image)
    {
        var stated = (TiffCompression)image.Integer(Tag.Compression, (int)TiffCompression.None);
        return stated == TiffCompression.Jpeg && !Photometric.IsRaw(image) ? TiffCompression.LossyJpeg : stated;
    }

    public static bool CanDecode(TiffDirectory image) =>
        CompressionOf(image) switch
        {
            TiffCompression.None or TiffCompression.Lzw or TiffCompression.PackBits => true,
            TiffCompression.Deflate or TiffCompression.OldDeflate => true,
            TiffCompression.Jpeg => true,
            TiffCompression.LossyJpeg => LossyJpegBlocks.CanDecode(image),
            _ => false,
        };

    /// <summary>A block's plain bytes. Disposing of them frees their memory for another block.</summary>
    /// <param name="offset">Of the block in the file.</param>
    /// <param name="size">Its bytes there.</param>
    /// <param name="plainSize">Its bytes once it is decoded.</param>
    /// <param name="index">From an earlier loading of it, if that gave one.</param>
    public IByteSource Load(long offset, long size, int plainSize, JpegRowIndex? index)
    {
        if (size > Limits.DecodedBytes - JpegBits.Padding)
            throw image.File.Error("a compressed block is larger than the limit of 2 GB");

        byte[] rented = ArrayPool<byte>.Shared.Rent((int)size + JpegBits.Padding);
        var packed = new ArraySegment<byte>(rented, 0, (int)size);
        image.File.Read(offset, packed.AsSpan());

        IByteSource? plain =
            compression == TiffCompression.Jpeg ? LoadJpeg(packed, plainSize, index) : Decompress(packed, plainSize);
        if (plain is not JpegRows)
            ArrayPool<byte>.Shared.Return(rented);
        return plain ?? throw image.File.Error($"the compressed pixel data at byte {offset} is damaged or cut short");
    }

    private InputFile? Decompress(ArraySegment<byte> packed, int plainSize)
    {
        byte[] plain = GC.AllocateUninitializedArray<byte>(plainSize);
        bool isWhole = compression switch
        {
            TiffCompression.LossyJpeg => LossyJpegBlocks.Decode(image, layout, packed, plain),
            TiffCompression.Lzw => ByteCodecs.Lzw(packed, plain),
            TiffCompression.PackBits => ByteCodecs.PackBits(packed, plain),
            _ => Inflate(packed, plain),
        };
        if (!isWhole)
            return null;

        // JPEG predicts in its own way.
        if (compression != TiffCompression.LossyJpeg)
            Predictors.Undo(image, layout, plain);
        return new InputFile(image.File.Path, plain);
    }

    private IByteSource? LoadJpeg(ArraySegment<byte> packed, int plainSize, JpegRowIndex? index)
    {
        var stream = new ByteReader(image.File.Path, "its lossless JPEG data", packed, bigEndian: true);
        JpegHeader header = JpegHeader.Read(stream, category16HasBits: IsDng10);
        int samples = plainSize / sizeof(ushort);
        if (!header.Fills(samples, layout.RowBytes / sizeof(ushort)))
            return null;

        if (!JpegRows.Suits(header))
        {
            byte[] plain = GC.AllocateUninitializedArray<byte>(plainSize);
            return new LosslessJpeg(header, stream).Decode(plain) ? new InputFile(image.File.Path, plain) : null;
        }

        ReadOnlySpan<byte> scan = packed[stream.Position..];
        var coded = new ArraySegment<byte>(packed.Array!, 0, JpegBits.Unstuff(ref scan, packed.Array).Length);
        index ??= JpegRowIndex.Of(header, coded, rows: samples / header.RowLength);
        return index is null ? null : new JpegRows(header, coded, index);
    }

    private static bool Inflate(ArraySegment<byte> packed, byte[] plain)
    {
        try
        {
            var source = new MemoryStream(packed.Array!, packed.Offset, packed.Count);
            using var zlib = new ZLibStream(source, CompressionMode.Decompress);
            zlib.ReadExactly(plain);

            // Reading on reaches the checksum.
            zlib.ReadByte();
            return true;
        }
        catch (Exception error) when (error is InvalidDataException or IOException && !MemoryShortage.Caused(error))
        {
            return false;
        }
    }
}
