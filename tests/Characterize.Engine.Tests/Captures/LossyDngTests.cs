using Characterize.Engine.Captures;
using OpenCvSharp;

namespace Characterize.Engine.Tests.Captures;

public sealed class LossyDngTests : IDisposable
{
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

    [Fact]
    public void AdobesTilesAreReadAsLibjpegReadsThem()
    {
        Needs.OpenCv();
        string path = Expect.Public("captures/raws/nikon_d500_lossy.dng");
        using Capture capture = CaptureReader.Open(path, new());
        using Mat ours = Mat.FromPixelData(capture.Height, capture.Width, MatType.CV_32FC3, StoredSamples.Of(capture));

        // The places of its two tiles, as ExifTool gives them.
        byte[] bytes = File.ReadAllBytes(path);
        using Mat left = Cv2.ImDecode(bytes[150972..], ImreadModes.Color);
        using Mat right = Cv2.ImDecode(bytes[257222..], ImreadModes.Color);
        using var theirs = new Mat();
        Cv2.HConcat(left, right, theirs);
        Cv2.CvtColor(theirs, theirs, ColorConversionCodes.BGR2RGB);
        theirs.ConvertTo(theirs, MatType.CV_32FC3);

        Assert.Equal(0, Cv2.Norm(ours, theirs.ColRange(0, 600), NormTypes.INF));
    }

    public void Dispose() => scratch.Dispose();

    private static byte[] LossyDng(int black, int code)
    {
        Needs.OpenCv();
        using Mat grey = new(JpegBuilder.Height, JpegBuilder.Width, MatType.CV_8UC3, Scalar.All(code));
        return JpegBuilder.LossyDng(
            grey.ImEncode(".jpg", new ImageEncodingParam(ImwriteFlags.JpegQuality, 100)),
            black
        );
    }
}
