using Characterize.Engine.Files;
using Characterize.Engine.Tiff;
using Sdcb.SimdCodecs.Png;
using PngDecoder = Sdcb.SimdCodecs.Png.PngReader;
using PngWriter = Characterize.Engine.Files.PngWriter;

namespace Characterize.Engine.Captures;

/// <summary>
/// Reads a PNG (ISO/IEC 15948). The library gets only the chunks that the pixels depend on, and checks their
/// checksums: a damaged tag must not cost the picture, nor a packed text fill the memory.
/// </summary>
internal static class PngReader
{
    /// <summary>Deflate packs at most 1032 bytes in one.</summary>
    private const int LargestRatio = 1040;

    private const int CrcBytes = 4;

    // IHDR's colour types are sums of these.
    private const int HasPalette = 1;
    private const int HasColor = 2;
    private const int HasAlpha = 4;

    public static StoredImage Read(InputFile file)
    {
        byte[] bytes = file.Read(0, file.Length);
        int kept = PngWriter.Signature.Length;
        var png = new ByteReader(file.Path, "the PNG", bytes, bigEndian: true) { Position = kept };

        // A file that is cut short runs out before its IEND, and the reader refuses it.
        var tags = new SpaceTags();
        string? colorTag = null;
        bool isLast = false;
        while (!isLast)
        {
            int start = png.Position;
            long length = png.U32();
            ReadOnlySpan<byte> type = png.Take(4).Span;
            ReadOnlyMemory<byte> data = png.Take(length);
            png.Take(CrcBytes);

            isLast = type.SequenceEqual("IEND"u8);
            if (type.SequenceEqual("IHDR"u8))
                CheckHeader(file, new ByteReader(file.Path, "the PNG", data, bigEndian: true));
            else if (type.SequenceEqual("eXIf"u8))
                tags.Directory = DecodedPicture.ReadExif(file, data);
            colorTag ??= ColorTags.InPngChunk(type, data.Span);
            tags.AddPngChunk(type, data.Span);

            // A chunk that the pixels depend on has a capital first letter. It moves up over those left out.
            if (char.IsAsciiLetterLower((char)type[0]))
                continue;
            bytes.AsSpan(start..png.Position).CopyTo(bytes.AsSpan(kept));
            kept += png.Position - start;
        }

        return Decode(file, bytes.AsSpan(0, kept)).ToImage(file, "PNG", tags, colorTag);
    }

    private static void CheckHeader(InputFile file, ByteReader header)
    {
        long width = header.U32();
        long height = header.U32();
        int bits = header.U8();
        int colorType = header.U8();

        int colors = (colorType & (HasPalette | HasColor)) == HasColor ? 3 : 1;
        int samples = (colorType & HasAlpha) == 0 ? colors : colors + 1;
        DecodedPicture.CheckSize(file, width, height, pixelBytes: samples * Math.Max(1, bits / 8), LargestRatio);
    }

    private static DecodedPicture Decode(InputFile file, ReadOnlySpan<byte> bytes)
    {
        PngImage image;
        try
        {
            image = PngDecoder.Decode(bytes);
        }
        catch (Exception error)
            when (error is InvalidDataException or NotSupportedException or IOException && !MemoryShortage.Caused(error)
            )
        {
            throw file.Error($"the PNG is damaged ({error.Message.TrimEnd('.')})");
        }

        int planes = (image.ColorType & HasColor) == 0 ? 1 : 3;
        if ((image.ColorType & HasAlpha) != 0)
            DropAlpha(image.Pixels, planes, sampleBytes: image.BitDepth / 8);

        byte[] samples = (image.ColorType & HasPalette) == 0 ? image.Pixels : LookUp(file, image);
        var format = new SampleFormat(image.BitDepth, BigEndian: true);
        return new DecodedPicture(samples, image.Width, image.Height, planes, format);
    }

    /// <summary>Closes up the colours in place.</summary>
    private static void DropAlpha(Span<byte> samples, int planes, int sampleBytes)
    {
        int colorBytes = planes * sampleBytes;
        int target = 0;
        for (int source = 0; source < samples.Length; source += colorBytes + sampleBytes)
        {
            for (int i = 0; i < colorBytes; i++)
                samples[target++] = samples[source + i];
        }
    }

    private static byte[] LookUp(InputFile file, PngImage image)
    {
        ReadOnlySpan<byte> palette = image.Palette;
        ReadOnlySpan<byte> indices = image.Pixels;

        var rgb = new byte[3 * indices.Length];
        for (int pixel = 0; pixel < indices.Length; pixel++)
        {
            int entry = 3 * indices[pixel];
            if (entry + 3 > palette.Length)
                throw file.Error("the PNG is damaged: a pixel's colour is not in its palette");
            palette.Slice(entry, 3).CopyTo(rgb.AsSpan(3 * pixel));
        }
        return rgb;
    }
}
