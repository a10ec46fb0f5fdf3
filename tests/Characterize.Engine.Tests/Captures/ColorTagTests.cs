using Characterize.Engine.Captures;
using Characterize.Engine.Profiles;
using OpenCvSharp;

namespace Characterize.Engine.Tests.Captures;

/// <summary>ExifTool writes the tags.</summary>
public sealed class ColorTagTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("a.jpg", "-icc_profile<=space.icc", "the ICC profile of a colour space")]
    [InlineData("a.png", "-icc_profile<=space.icc", "the ICC profile of a colour space")]
    [InlineData("a.tif", "-icc_profile<=space.icc", "the ICC profile of a colour space")]
    [InlineData("a.jpg", "-ExifIFD:ColorSpace=sRGB", "an sRGB tag")]
    [InlineData("a.png", "-SRGBRendering=Perceptual", "an sRGB tag")]
    [InlineData("a.jpg", "-icc_profile<=camera.icc", null)]
    [InlineData("a.png", "-icc_profile<=camera.icc", null)]
    public void OnlyAColorSpacesTagCounts(string name, string assignment, string? expected)
    {
        Needs.OpenCv();
        IccProfile icc = IccProfile.Of(RgbSpace.AdobeRgb, linear: false);
        scratch.Write("space.icc", icc.ToBytes(2));
        scratch.Write("camera.icc", icc.ToBytes(2, Xyz.D50));
        using var picture = new Mat(64, 64, MatType.CV_8UC3, Scalar.Gray);
        Cv2.ImWrite(scratch[name], picture);
        scratch.Run("exiftool", assignment, name);

        using Capture capture = CaptureReader.Open(scratch[name], new());
        Assert.Equal(expected, capture.Image.ColorTag);
    }

    public void Dispose() => scratch.Dispose();
}
