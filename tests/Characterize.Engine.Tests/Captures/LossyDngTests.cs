using Characterize.Engine.Captures;
using Characterize.Engine.Tiff;
using OpenCvSharp;

namespace Characterize.Engine.Tests.Captures;

public sealed class LossyDngTests : IDisposable
{
    private const int Side = 64;

    private readonly Scratch scratch = new();

    /// <summary>DNG chapter 4: OpcodeList2 works on values that run from 0 at black to 1 at white.</summary>
    [Theory]
    [InlineData(0, 128)]
    [InlineData(20, 60)]
    [InlineData(51, 51)]
    [InlineData(51, 128)]
    [InlineData(51, 255)]
    public void BlackComesOffBeforeThePolynomial(int black, int code)
    {
        using Capture capture = CaptureReader.Open(scratch.Write("lossy.dng", LossyDng(black, code)), new());

        RegionStatistics read = RegionStatistics.Of(capture, new(8, 8, 16, 16));

        double level = (code - black) / (255.0 - black);
        Expect.Near(Triple.One * (0.0625 * level + 0.9375 * Math.Pow(level, 3)), read.Mean, 1e-4);
        Assert.Equal(code == 255, read.IsClipped);
    }

    public void Dispose() => scratch.Dispose();

    private static byte[] LossyDng(int black, int code)
    {
        using Mat grey = new(Side, Side, MatType.CV_8UC3, Scalar.All(code));
        byte[] jpeg = grey.ImEncode(".jpg", new ImageEncodingParam(ImwriteFlags.JpegQuality, 100));
        byte[] opcodes = [.. DngBuilder.Words(3), .. Polynomial(0), .. Polynomial(1), .. Polynomial(2)];

        var tags = new TiffWriter();
        tags.ImageHeader(Side, Side, samples: 3, bits: 8, rowsPerStrip: Side);
        tags.Set(Tag.DngVersion, TagType.Byte, 1, 4, 0, 0)
            .Set(Tag.NewSubFileType, TagType.Long, 0)
            .Set(Tag.Make, "Test")
            .Set(Tag.Model, "Camera")
            .Set(Tag.Photometric, TagType.Short, 34892)
            .Set(Tag.Compression, TagType.Short, 34892)
            .Set(Tag.BlackLevel, TagType.Short, black, black, black)
            .Set(Tag.WhiteLevel, TagType.Short, 255, 255, 255)
            .SetBytes(Tag.OpcodeList2, TagType.Undefined, opcodes)
            .Set(Tag.StripByteCounts, TagType.Long, jpeg.Length);
        return [.. tags.Set(Tag.StripOffsets, TagType.Long, tags.ToFile().Length).ToFile(), .. jpeg];
    }

    private static byte[] Polynomial(int plane)
    {
        double[] coefficients = [0, 0.0625, 0, 0.9375];
        byte[] parameters =
        [
            .. DngBuilder.Words(0, 0, Side, Side, plane, 1, 1, 1, coefficients.Length - 1),
            .. coefficients.SelectMany(value => BitConverter.GetBytes(value).Reverse()),
        ];
        return [.. DngBuilder.Words((int)OpcodeId.MapPolynomial, 0x01030000, 0, parameters.Length), .. parameters];
    }
}
