using Characterize.Engine.Captures;
using Characterize.Engine.Tiff;
using Sdcb.SimdCodecs.Jpeg;

namespace Characterize.Support;

/// <summary>Small JPEGs, their segments, and the TIFFs and DNGs that hold them.</summary>
internal static class JpegBuilder
{
    /// <summary>Not a whole number of blocks.</summary>
    public const int Width = 53;
    public const int Height = 37;

    /// <summary>Waves of colour with a little noise.</summary>
    public static byte[] Pixels(int planes = 3, int width = Width, int height = Height)
    {
        var random = new Random(1);
        byte Sample(int index)
        {
            (int pixel, int plane) = Math.DivRem(index, planes);
            (int y, int x) = Math.DivRem(pixel, width);
            return (byte)(120 + 70 * Math.Sin(0.11 * x + 0.07 * y * plane + 2 * plane) + random.Next(20));
        }

        return [.. Enumerable.Range(0, width * height * planes).Select(Sample)];
    }

    public static byte[] Encode(JpegEncodeOptions? options = null, int planes = 3) =>
        JpegEncoder.Encode(Pixels(planes), Width, Height, planes, options ?? new());

    /// <summary>Where the first marker of a kind starts.</summary>
    public static int Find(byte[] jpeg, JpegMarker marker) => jpeg.AsSpan().IndexOf([(byte)0xFF, (byte)marker]);

    /// <summary>The segments of some kinds before the first scan, and the stream without them.</summary>
    public static (byte[] Taken, byte[] Left) Take(byte[] jpeg, params JpegMarker[] markers)
    {
        List<byte> taken = [];
        List<byte> left = [.. jpeg[..2]];
        int start = 2;
        while (jpeg[start + 1] != (byte)JpegMarker.StartOfScan)
        {
            int end = start + 2 + 256 * jpeg[start + 2] + jpeg[start + 3];
            (markers.Contains((JpegMarker)jpeg[start + 1]) ? taken : left).AddRange(jpeg[start..end]);
            start = end;
        }
        return ([.. taken], [.. left, .. jpeg[start..]]);
    }

    /// <summary>One strip in YCbCr 4:2:0, with its tables apart (TIFF Technical Note 2).</summary>
    public static byte[] Tiff()
    {
        byte[] jpeg = Encode(new() { Subsampling = JpegSubsampling.Chroma420 });
        (byte[] tables, byte[] strip) = Take(jpeg, JpegMarker.HuffmanTables, JpegMarker.QuantizationTables);

        TiffWriter tags = Header(Photometric.YCbCr, TiffCompression.Jpeg)
            .SetBytes(Tag.JpegTables, TagType.Undefined, [.. jpeg[..2], .. tables, .. jpeg[^2..]]);
        return WithStrip(tags, strip);
    }

    /// <summary>Its tag says RGB, whatever the JPEG says.</summary>
    public static byte[] RgbTiff(byte[] jpeg) => WithStrip(Header(Photometric.Rgb, TiffCompression.Jpeg), jpeg);

    /// <summary>A linear DNG of one strip, with a curve as Adobe writes it.</summary>
    public static byte[] LossyDng(byte[] jpeg, int black)
    {
        byte[] opcodes = [.. DngBuilder.Words(3), .. Polynomial(0), .. Polynomial(1), .. Polynomial(2)];
        TiffWriter tags = Header(Photometric.LinearRaw, TiffCompression.LossyJpeg)
            .Set(Tag.DngVersion, TagType.Byte, 1, 4, 0, 0)
            .Set(Tag.NewSubFileType, TagType.Long, 0)
            .Set(Tag.Make, "Test")
            .Set(Tag.Model, "Camera")
            .Set(Tag.BlackLevel, TagType.Short, black, black, black)
            .Set(Tag.WhiteLevel, TagType.Short, 255, 255, 255)
            .SetBytes(Tag.OpcodeList2, TagType.Undefined, opcodes);
        return WithStrip(tags, jpeg);
    }

    private static TiffWriter Header(int photometric, TiffCompression compression)
    {
        var tags = new TiffWriter();
        tags.ImageHeader(Width, Height, samples: 3, bits: 8, rowsPerStrip: Height);
        return tags.Set(Tag.Photometric, TagType.Short, photometric)
            .Set(Tag.Compression, TagType.Short, (int)compression);
    }

    private static byte[] WithStrip(TiffWriter tags, byte[] strip)
    {
        tags.Set(Tag.StripByteCounts, TagType.Long, strip.Length);
        return [.. tags.Set(Tag.StripOffsets, TagType.Long, tags.ToFile().Length).ToFile(), .. strip];
    }

    private static byte[] Polynomial(int plane)
    {
        double[] coefficients = [0, 0.0625, 0, 0.9375];
        byte[] parameters =
        [
            .. DngBuilder.Words(0, 0, Height, Width, plane, 1, 1, 1, coefficients.Length - 1),
            .. coefficients.SelectMany(value => BitConverter.GetBytes(value).Reverse()),
        ];
        return [.. DngBuilder.Words((int)OpcodeId.MapPolynomial, 0x01030000, 0, parameters.Length), .. parameters];
    }
}
