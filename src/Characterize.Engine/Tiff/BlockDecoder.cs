using System.Buffers;
using System.IO.Compression;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tiff;

/// <summary>Decompresses one strip or tile and undoes its predictor.</summary>
internal sealed class BlockDecoder(TiffDirectory image, int rowBytes, int planes)
{
    private const int Lzw = 5,
        Jpeg = 7,
        Deflate = 8,
        OldDeflate = 32946,
        PackBits = 32773;

    private readonly int compression = image.Integer(Tag.Compression),
        predictor = image.Integer(Tag.Predictor, 1);
    private readonly SampleFormat format = DecodedFormat(image);

    /// <summary>The most that the method can expand its input, which bounds what a header may claim.</summary>
    public long LargestRatio =>
        compression switch
        {
            Jpeg => 16,
            PackBits => 64,
            Lzw => 2600,
            _ => 1040,
        };

    public static bool CanDecode(TiffDirectory image) =>
        image.Integer(Tag.Compression, 1) switch
        {
            1 or Lzw or Deflate or OldDeflate or PackBits => true,
            Jpeg => image.Integer(Tag.Photometric, 0) > 32000,
            _ => false,
        };

    public static SampleFormat DecodedFormat(TiffDirectory image)
    {
        double[] depths = image.Numbers(Tag.BitsPerSample) ?? [1];
        int bits = (int)depths[0],
            kind = image.Integer(Tag.SampleFormat, 1),
            compression = image.Integer(Tag.Compression, 1);
        if (
            depths.Any(depth => depth != bits)
            || !(kind == 3 ? bits is 16 or 24 or 32 or 64 : kind is 1 or 4 && bits is >= 8 and <= 32)
        )
            throw image.File.Error(
                $"its samples have {bits} bits in format {kind}; unsigned integers of 8 to 32 bits and floats can be read"
            );
        bool bytePlanes = compression != 1 && IsFloatPredictor(image.Integer(Tag.Predictor, 1));
        return compression == Jpeg
            ? new(16)
            : new(bits, kind == 3 ? SampleKind.Float : SampleKind.Unsigned, image.BigEndian || bytePlanes);
    }

    public byte[] Decode(long offset, long size, int plainSize)
    {
        if (size > Limits.DecodedBytes)
            throw image.File.Error("a compressed block is larger than the limit of 2 GB");
        byte[] packed = ArrayPool<byte>.Shared.Rent((int)size),
            plain = GC.AllocateUninitializedArray<byte>(plainSize);
        image.File.Read(offset, packed.AsSpan(0, (int)size));
        bool whole = compression switch
        {
            Jpeg => new LosslessJpeg(
                new ByteReader(
                    image.File.Path,
                    "its lossless JPEG data",
                    packed.AsMemory(0, (int)size),
                    bigEndian: true
                ),
                image.Numbers(Tag.DngVersion) is [1, 0, ..]
            ).Decode(plain, rowBytes / 2),
            Lzw => ByteCodecs.Lzw(packed.AsSpan(0, (int)size), plain),
            PackBits => ByteCodecs.PackBits(packed.AsSpan(0, (int)size), plain),
            _ => Inflate(packed, (int)size, plain),
        };
        ArrayPool<byte>.Shared.Return(packed);
        if (!whole)
            throw image.File.Error($"the compressed pixel data at byte {offset} is damaged or cut short");
        for (int start = 0; start < plainSize && predictor != 1 && compression != Jpeg; start += rowBytes)
            UndoPredictor(plain.AsSpan(start, rowBytes));
        return plain;
    }

    private static bool IsFloatPredictor(int predictor) => predictor is 3 or 34894 or 34895;

    private static bool Inflate(byte[] packed, int size, byte[] plain)
    {
        try
        {
            using var zlib = new ZLibStream(new MemoryStream(packed, 0, size), CompressionMode.Decompress);
            zlib.ReadExactly(plain);
            // Reading on reaches the checksum.
            zlib.ReadByte();
            return true;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return false;
        }
    }

    private void UndoPredictor(Span<byte> row)
    {
        int size = format.Bits / 8,
            stride =
                planes
                * predictor switch
                {
                    2 or 3 => 1,
                    34892 or 34894 => 2,
                    34893 or 34895 => 4,
                    _ => 0,
                };
        if (stride == 0 || format.Bits % 8 != 0)
            throw image.File.Error($"predictor {predictor} on {format.Bits}-bit samples cannot be read");
        if (IsFloatPredictor(predictor))
        {
            for (int i = stride; i < row.Length; i++)
                row[i] += row[i - stride];
            byte[] bytePlanes = row.ToArray();
            for (int i = 0, count = row.Length / size; i < row.Length; i++)
                row[i] = bytePlanes[i % size * count + i / size];
            return;
        }
        for (int start = stride * size; start < row.Length; start += size)
        {
            for (int k = 0, carry = 0; k < size; k++, carry >>= 8)
            {
                int i = start + (format.BigEndian ? size - 1 - k : k);
                row[i] = (byte)(carry += row[i] + row[i - stride * size]);
            }
        }
    }
}
