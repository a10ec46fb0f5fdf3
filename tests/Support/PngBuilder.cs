using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Characterize.Engine.Files;

namespace Characterize.Support;

/// <summary>
/// Writes a PNG of random samples in any layout of ISO/IEC 15948, with each of the five filters in turn.
/// </summary>
internal sealed record PngBuilder(int ColorType, int Bits, bool Interlaced = false)
{
    public const int Width = 21;
    public const int Height = 13;

    private const int PaletteType = 3;

    private static readonly Pass[] Adam7 =
    [
        new(0, 0, 8, 8),
        new(4, 0, 8, 8),
        new(0, 4, 4, 8),
        new(2, 0, 4, 4),
        new(0, 2, 2, 4),
        new(1, 0, 2, 2),
        new(0, 1, 1, 2),
    ];

    /// <summary>Whole chunks, to stand before the pixels.</summary>
    public byte[] More { get; init; } = [];

    private int PixelBits =>
        ColorType switch
        {
            2 => 3 * Bits,
            4 => 2 * Bits,
            6 => 4 * Bits,
            _ => Bits,
        };

    public static byte[] Chunk(string type, params ReadOnlySpan<byte> data)
    {
        byte[] body = [.. Encoding.ASCII.GetBytes(type), .. data];
        return [.. DngBuilder.Words(data.Length), .. body, .. DngBuilder.Words(Crc(body))];
    }

    public static byte[] Deflate(byte[] bytes, CompressionLevel level = CompressionLevel.Optimal)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, level))
            zlib.Write(bytes);
        return packed.ToArray();
    }

    /// <summary>Gives every whole chunk its right checksum, so that damage gets past them.</summary>
    public static byte[] WithChecksumsMended(byte[] png)
    {
        int start = PngWriter.Signature.Length;
        while (start + 12 <= png.Length)
        {
            uint length = BinaryPrimitives.ReadUInt32BigEndian(png.AsSpan(start));
            if (length > png.Length - start - 12)
                break;

            int end = start + 8 + (int)length;
            BinaryPrimitives.WriteInt32BigEndian(png.AsSpan(end), Crc(png.AsSpan((start + 4)..end)));
            start = end + 4;
        }
        return png;
    }

    public byte[] Build(int statedWidth = Width, int statedHeight = Height)
    {
        var random = new Random(1);
        byte[] header = [.. DngBuilder.Words(statedWidth, statedHeight), (byte)Bits, (byte)ColorType, 0, 0];
        byte[] palette = ColorType == PaletteType ? Chunk("PLTE", RandomBytes(random, 3 << Bits)) : [];
        byte[] pixels = Deflate([.. Scanlines(random)], CompressionLevel.NoCompression);
        return
        [
            .. PngWriter.Signature,
            .. Chunk("IHDR", [.. header, (byte)(Interlaced ? 1 : 0)]),
            .. palette,
            .. More,
            .. Chunk("IDAT", pixels.AsSpan(0, 10)),
            .. Chunk("IDAT", pixels.AsSpan(10)),
            .. Chunk("IEND"),
        ];
    }

    private static byte[] RandomBytes(Random random, int count)
    {
        var bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }

    private static int Crc(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in bytes)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
                crc = (crc >> 1) ^ (0xEDB88320 * (crc & 1));
        }
        return (int)~crc;
    }

    /// <summary>Any bytes are a filtered row of some picture.</summary>
    private List<byte> Scanlines(Random random)
    {
        List<byte> bytes = [];
        int rows = 0;
        foreach (Pass pass in Interlaced ? Adam7 : [new Pass(0, 0, 1, 1)])
        {
            int pixels = (Width - pass.Left + pass.Across - 1) / pass.Across;
            for (int y = pass.Top; y < Height; y += pass.Down)
                bytes.AddRange([(byte)(rows++ % 5), .. RandomBytes(random, (pixels * PixelBits + 7) / 8)]);
        }
        return bytes;
    }

    private sealed record Pass(int Left, int Top, int Across, int Down);
}
