using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;
using OpenCvSharp;

namespace Characterize.Engine.Tests.Captures;

public sealed class ImageTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("-r 1 1 1 1 -o 0 -4 -T", false)]
    [InlineData("-D -4 -T", true)]
    public void BothOfDcrawsOutputsGiveThePatchesOfTheRaw(string options, bool mosaic)
    {
        scratch.Run("dcraw", [.. options.Split(' '), scratch.Capture("in.dng")]);
        CaptureOptions asMosaic = new()
        {
            Pattern = ColorPattern.Parse("RGGB"),
            Black = Simulator.Black,
            White = Simulator.White,
        };
        using Capture capture = CaptureReader.Open(scratch["in.tiff"], mosaic ? asMosaic : new());

        ChartReadings readings = ChartSampler.Read(capture, new(Samples.Chart), TestContext.Current.CancellationToken);

        Expect.Near(
            Samples.Simulated("D65").Patches.SelectMany(rgb => rgb.ToArray()),
            readings.Patches.SelectMany(patch => patch.Rgb.Vector.ToArray()),
            0.001
        );
    }

    [Theory]
    [InlineData(".png", 16, 1)]
    [InlineData(".png", 8, 1)]
    [InlineData(".ppm", 16, 1)]
    [InlineData(".tif", 8, 5)]
    [InlineData(".tif", 16, 5)]
    [InlineData(".tif", 16, 8)]
    [InlineData(".tif", 8, 32773)]
    [InlineData(".tif", 32, 1)]
    public void ImagesThatOpenCvWritesAreReadExactly(string extension, int bits, int compression)
    {
        Needs.OpenCv();
        IEnumerable<int> values = Samples.Mosaic(Scenes.Small).Take(150 * 90 * 3).Select(value => value >> 2);
        float[] rgb = [.. values.Select(value => (float)(bits == 8 ? value % 256 : value))];
        MatType type = bits switch
        {
            8 => MatType.CV_8UC3,
            16 => MatType.CV_16UC3,
            _ => MatType.CV_32FC3,
        };
        using Mat floats = Mat.FromPixelData(90, 150, MatType.CV_32FC3, rgb);
        using Mat bgr = floats.CvtColor(ColorConversionCodes.RGB2BGR);
        using Mat stored = new();
        bgr.ConvertTo(stored, type);
        byte[] bytes =
            extension == ".tif"
                ? stored.ImEncode(extension, [(int)ImwriteFlags.TiffCompression, compression])
                : stored.ImEncode(extension);

        using Capture capture = CaptureReader.Open(new InputFile("image" + extension, bytes), new());

        Assert.Equal(rgb, StoredSamples.Of(capture));
        Assert.Throws<InputException>(() =>
            CaptureReader.Open(new InputFile("image" + extension, bytes.AsMemory()[..(bytes.Length / 2)]), new())
        );
    }

    [Fact]
    public void AJpegThatIsCutShortIsRefused()
    {
        Needs.OpenCv();
        using Mat grey = new(64, 64, MatType.CV_8UC3, new Scalar(10, 128, 200));
        byte[] jpeg = grey.ImEncode(".jpg");
        using Capture whole = CaptureReader.Open(
            new InputFile("a.jpg", jpeg),
            new() { Transfer = Transfer.Parse("srgb") }
        );
        Assert.Equal(0.216, RegionStatistics.Of(whole, new(8, 8, 16, 16)).Mean.G, 0.005);
        Assert.Contains(
            "cut short",
            Assert
                .Throws<InputException>(() => CaptureReader.Open(new InputFile("a.jpg", jpeg.AsMemory()[..^20]), new()))
                .Message,
            StringComparison.Ordinal
        );
    }

    public void Dispose() => scratch.Dispose();
}
