using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Characterize.Engine.Reports;

namespace Characterize.Engine.Files;

/// <summary>Writes an RGB PNG band by band, with the ICC and EXIF chunks that OpenCV's encoder cannot add.</summary>
internal sealed class PngWriter : IDisposable
{
    private static readonly uint[] CrcTable =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(n =>
                Enumerable.Range(0, 8).Aggregate((uint)n, (c, _) => (c & 1) != 0 ? 0xEDB88320 ^ (c >> 1) : c >> 1)
            ),
    ];

    private readonly Stream stream;
    private readonly MemoryStream compressed = new();
    private readonly ZLibStream deflater;
    private readonly int pixelBytes;
    private readonly byte[] filtered;

    public PngWriter(Stream stream, int width, int height, int bits, byte[]? icc = null, byte[]? exif = null)
    {
        (this.stream, pixelBytes) = (stream, 3 * bits / 8);
        filtered = new byte[1 + width * pixelBytes];
        deflater = new ZLibStream(compressed, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true);
        stream.Write(Signature);
        Chunk("IHDR", [.. BigEndian((uint)width), .. BigEndian((uint)height), (byte)bits, 2, 0, 0, 0]);
        if (icc is not null)
            Chunk("iCCP", [.. "ICC\0\0"u8, .. Deflate(icc)]);
        if (exif is not null)
            Chunk("eXIf", exif);
    }

    public static ReadOnlySpan<byte> Signature => [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A];

    public static byte[] Encode(int width, int height, byte[] rgb)
    {
        var bytes = new MemoryStream();
        using var png = new PngWriter(bytes, width, height, 8);
        png.Write(rgb);
        png.Finish();
        return bytes.ToArray();
    }

    /// <summary>Appends whole rows of big-endian samples.</summary>
    public void Write(ReadOnlySpan<byte> rows)
    {
        const byte DifferenceFromLeft = 1;
        for (; rows.Length > 0; rows = rows[(filtered.Length - 1)..])
        {
            filtered[0] = DifferenceFromLeft;
            for (int i = 0; i < filtered.Length - 1; i++)
                filtered[i + 1] = (byte)(rows[i] - (i < pixelBytes ? 0 : rows[i - pixelBytes]));
            deflater.Write(filtered);
        }
        Drain();
    }

    public void Finish()
    {
        deflater.Dispose();
        Drain();
        Chunk("IEND", []);
    }

    public void Dispose() => deflater.Dispose();

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }

    private static byte[] Deflate(byte[] bytes)
    {
        var result = new MemoryStream();
        using (var zlib = new ZLibStream(result, CompressionLevel.Optimal))
            zlib.Write(bytes);
        return result.ToArray();
    }

    private void Drain()
    {
        if (compressed.Length > 0)
            Chunk("IDAT", compressed.GetBuffer().AsSpan(0, (int)compressed.Length));
        compressed.SetLength(0);
    }

    private void Chunk(string type, ReadOnlySpan<byte> data)
    {
        byte[] body = [.. Encoding.ASCII.GetBytes(type), .. data];
        uint crc = uint.MaxValue;
        foreach (byte value in body)
            crc = CrcTable[(byte)(crc ^ value)] ^ (crc >> 8);
        stream.Write(BigEndian((uint)data.Length));
        stream.Write(body);
        stream.Write(BigEndian(~crc));
    }
}
