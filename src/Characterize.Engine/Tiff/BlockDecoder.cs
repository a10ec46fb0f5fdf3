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

            // Two bytes give a run of 128.
            TiffCompression.PackBits => 64,

            // A code of 12 bits gives at most about 3840 bytes.
            TiffCompression.Lzw => 2600,

            // Deflate gives at most 258 bytes for two bits.
            _ => 1040,
        };

    public static TiffCompression CompressionOf(TiffDirectory image) =>
        (TiffCompression)image.Integer(Tag.Compression, (int)TiffCompression.None);

    public static bool CanDecode(TiffDirectory image) =>
        CompressionOf(image) switch
        {
            TiffCompression.None or TiffCompression.Lzw or TiffCompression.PackBits => true,
            TiffCompression.Deflate or TiffCompression.OldDeflate => true,
            TiffCompression.Jpeg => Photometric.IsRaw(image),
            _ => false,
        };

    public byte[] Decode(long offset, long size, int plainSize)
    {
        if (size > Limits.DecodedBytes)
            throw image.File.Error("a compressed block is larger than the limit of 2 GB");

        byte[] rented = ArrayPool<byte>.Shared.Rent((int)size);
        var packed = new ArraySegment<byte>(rented, 0, (int)size);
        byte[] plain = GC.AllocateUninitializedArray<byte>(plainSize);
        image.File.Read(offset, packed.AsSpan());
        bool isWhole = Decompress(packed, plain);
        ArrayPool<byte>.Shared.Return(rented);
        if (!isWhole)
            throw image.File.Error($"the compressed pixel data at byte {offset} is damaged or cut short");

        // Lossless JPEG has predictors of its own.
        if (compression != TiffCompression.Jpeg)
            Predictors.Undo(image, layout, plain);
        return plain;
    }

    private bool Decompress(ArraySegment<byte> packed, byte[] plain) =>
        compression switch
        {
            TiffCompression.Jpeg => DecodeJpeg(packed, plain),
            TiffCompression.Lzw => ByteCodecs.Lzw(packed, plain),
            TiffCompression.PackBits => ByteCodecs.PackBits(packed, plain),
            _ => Inflate(packed, plain),
        };

    private bool DecodeJpeg(ReadOnlyMemory<byte> packed, byte[] plain)
    {
        var stream = new ByteReader(image.File.Path, "its lossless JPEG data", packed, bigEndian: true);
        bool isDng10 = image.Numbers(Tag.DngVersion) is [1, 0, ..];
        JpegHeader header = JpegHeader.Read(stream, category16HasBits: isDng10);
        return new LosslessJpeg(header, stream).Decode(plain, layout.RowBytes / sizeof(ushort));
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
