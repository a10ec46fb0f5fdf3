using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics.Tensors;

namespace Characterize.Engine.Files;

/// <summary>
/// Writes an RGB PNG band by band, with its ICC and EXIF chunks. The chunks and the filter have the
/// names that the PNG specification (ISO/IEC 15948) gives them.
/// </summary>
internal sealed class PngWriter : IDisposable
{
    /// <summary>IHDR's colour type for red, green and blue without alpha.</summary>
    private const byte Truecolor = 2;

    /// <summary>The filter that stores each byte as its difference from the same byte one pixel to the left.</summary>
    private const byte SubFilter = 1;

    /// <summary>Of zlib's 1 to 9. A judgement: photographs hardly shrink at the slower levels.</summary>
    private const int ImageCompressionLevel = 2;

    /// <summary>The CRC-32 polynomial of ISO 3309, least significant bit first.</summary>
    private const uint CrcPolynomial = 0xEDB88320;

    private static readonly uint[] CrcTable = MakeCrcTable();

    private readonly Stream stream;
    private readonly int pixelBytes;
    private readonly MemoryStream compressed = new();
    private readonly ZLibStream deflater;

    /// <summary>Room for the filter's type and one filtered row.</summary>
    private readonly byte[] scanline;

    private PngWriter(Stream stream, int width, int pixelBytes)
    {
        this.stream = stream;
        this.pixelBytes = pixelBytes;
        scanline = new byte[1 + width * pixelBytes];
        deflater = new ZLibStream(
            compressed,
            new ZLibCompressionOptions { CompressionLevel = ImageCompressionLevel },
            leaveOpen: true
        );
    }

    public static ReadOnlySpan<byte> Signature => [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>Writes all that comes before the pixels. <see cref="Write"/> and <see cref="Finish"/> follow.</summary>
    public static PngWriter Start(
        Stream stream,
        int width,
        int height,
        int bits,
        byte[]? icc = null,
        byte[]? exif = null
    )
    {
        var png = new PngWriter(stream, width, pixelBytes: 3 * bits / 8);
        png.WriteHeader(width, height, bits, icc, exif);
        return png;
    }

    /// <summary>A whole PNG of 8-bit pixels.</summary>
    public static byte[] Encode(int width, int height, byte[] rgb)
    {
        var bytes = new MemoryStream();
        using PngWriter png = Start(bytes, width, height, bits: 8);
        png.Write(rgb);
        png.Finish();
        return bytes.ToArray();
    }

    /// <summary>Appends whole rows of big-endian samples.</summary>
    public void Write(ReadOnlySpan<byte> rows)
    {
        int rowBytes = scanline.Length - 1;
        for (int start = 0; start < rows.Length; start += rowBytes)
        {
            FilterIntoScanline(rows.Slice(start, rowBytes));
            deflater.Write(scanline);
        }

        WriteImageData();
    }

    public void Finish()
    {
        // Closing the deflater is what makes it give up its last bytes.
        deflater.Dispose();
        WriteImageData();
        WriteChunk("IEND"u8, []);
    }

    public void Dispose() => deflater.Dispose();

    private void WriteHeader(int width, int height, int bits, byte[]? icc, byte[]? exif)
    {
        stream.Write(Signature);

        // The three zeros: deflate, the standard filters, no interlace.
        WriteChunk("IHDR"u8, [.. BigEndian((uint)width), .. BigEndian((uint)height), (byte)bits, Truecolor, 0, 0, 0]);

        // The profile's name, its terminator, and a zero for deflate.
        if (icc is not null)
            WriteChunk("iCCP"u8, [.. "ICC\0\0"u8, .. Deflate(icc)]);

        if (exif is not null)
            WriteChunk("eXIf"u8, exif);
    }

    private void FilterIntoScanline(ReadOnlySpan<byte> row)
    {
        scanline[0] = SubFilter;
        Span<byte> filtered = scanline.AsSpan(1);

        row[..pixelBytes].CopyTo(filtered);
        TensorPrimitives.Subtract(row[pixelBytes..], row[..^pixelBytes], filtered[pixelBytes..]);
    }

    private void WriteImageData()
    {
        if (compressed.Length == 0)
            return;

        WriteChunk("IDAT"u8, compressed.GetBuffer().AsSpan(0, (int)compressed.Length));
        compressed.SetLength(0);
    }

    private void WriteChunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        stream.Write(BigEndian((uint)data.Length));
        stream.Write(type);
        stream.Write(data);
        stream.Write(BigEndian(~AddToCrc(AddToCrc(uint.MaxValue, type), data)));
    }

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[sizeof(uint)];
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

    private static uint AddToCrc(uint crc, ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
            crc = CrcTable[(byte)(crc ^ value)] ^ (crc >> 8);
        return crc;
    }

    private static uint[] MakeCrcTable()
    {
        var table = new uint[256];
        for (uint value = 0; value < table.Length; value++)
        {
            uint remainder = value;
            for (int bit = 0; bit < 8; bit++)
                remainder = (remainder & 1) == 0 ? remainder >> 1 : CrcPolynomial ^ (remainder >> 1);
            table[value] = remainder;
        }
        return table;
    }
}
