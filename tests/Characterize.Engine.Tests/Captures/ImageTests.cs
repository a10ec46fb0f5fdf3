using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;
using OpenCvSharp;

namespace Characterize.Engine.Tests.Captures;

public sealed class ImageTests : IDisposable
{
    private static readonly ushort[] Mosaic = [.. Samples.Mosaic(Scenes.Small).Select(value => (ushort)(value >> 2))];
    private static readonly CaptureOptions Dump = new()
    {
        RawSize = (600, 400),
        RawBits = 12,
        Pattern = ColorPattern.Parse("RGGB"),
        Black = 128,
    };

    private readonly Scratch scratch = new();

    // These tests call OpenCV themselves, so it must be loaded as the reader loads it.
    static ImageTests() =>
        System.Runtime.CompilerServices.RuntimeHelpers.RunClassConstructor(typeof(OpenCvReader).TypeHandle);

    [Theory]
    [InlineData("le")]
    [InlineData("be")]
    [InlineData("le-msb")]
    [InlineData("be-msb")]
    [InlineData("mipi12")]
    [InlineData("packed")]
    public void EveryPackingIsReadWhetherNamedOrNot(string packing)
    {
        string path = scratch.Write("dump.raw", Pack(packing));
        foreach (string? named in new[] { packing, null })
        {
            using Capture capture = CaptureReader.Open(path, Dump with { RawPacking = named });
            Assert.True(Mosaic.Select(value => (float)value).SequenceEqual(DngTests.Stored(capture)));
        }
    }

    [Fact]
    public void MipiRaw10IsReadWithItsOffsetAndStride()
    {
        byte[] row = [0x80, 0x40, 0x20, 0xFF, 0b11_10_01_00, 9, 9, 9];
        using Capture capture = CaptureReader.Open(
            scratch.Write("dump.raw", [7, 7, 7, .. row, .. row]),
            Dump with
            {
                RawSize = (4, 2),
                RawBits = 10,
                RawPacking = "mipi10",
                RawStride = 8,
                RawOffset = 3,
            }
        );
        Assert.Equal([512f, 257, 130, 1023, 512, 257, 130, 1023], DngTests.Stored(capture));
    }

    [Theory]
    [InlineData(640, 480, "le", "--raw-size 600x400")]
    [InlineData(592, 400, "le", "--raw-stride 1200")]
    [InlineData(600, 400, "be", "--raw-packing le would fit")]
    public void AWrongDescriptionIsToldWhatWouldFit(int width, int height, string packing, string advice) =>
        Assert.Contains(
            advice,
            Assert
                .Throws<InputException>(() =>
                    CaptureReader.Open(
                        scratch.Write("dump.raw", Pack("le")),
                        Dump with
                        {
                            RawSize = (width, height),
                            RawPacking = packing,
                        }
                    )
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void AWrongShapeOrColourOrderIsToldWhatWouldFit()
    {
        using Capture turned = CaptureReader.Open(
                scratch.Write("dump.raw", Pack("le")),
                Dump with
                {
                    RawSize = (400, 600),
                }
            ),
            shifted = CaptureReader.Open(scratch["dump.raw"], Dump with { Pattern = ColorPattern.Parse("GRBG") });
        Assert.Contains("--raw-size 600x400", DumpAdvice.Doubt(turned), StringComparison.Ordinal);
        Assert.Contains("--cfa RGGB", DumpAdvice.Doubt(shifted), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("-r 1 1 1 1 -o 0 -4 -T", false)]
    [InlineData("-D -4 -T", true)]
    public void BothOfDcrawsOutputsGiveThePatchesOfTheRaw(string options, bool mosaic)
    {
        scratch.Run("dcraw", [.. options.Split(' '), scratch.Capture("in.dng")]);
        using Capture capture = CaptureReader.Open(
            scratch["in.tiff"],
            mosaic
                ? new()
                {
                    Pattern = Dump.Pattern,
                    Black = Simulator.Black,
                    White = Simulator.White,
                }
                : new()
        );
        Expect.Near(
            Samples.Simulated("D65").Patches.SelectMany(rgb => rgb.ToArray()),
            ChartSampler
                .Read(capture, new(Samples.Chart), TestContext.Current.CancellationToken)
                .Patches.SelectMany(patch => patch.Rgb.Vector.ToArray()),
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
        float[] rgb = [.. Mosaic.Take(150 * 90 * 3).Select(value => (float)(bits == 8 ? value % 256 : value))];
        using Mat floats = Mat.FromPixelData(90, 150, MatType.CV_32FC3, rgb),
            bgr = floats.CvtColor(ColorConversionCodes.RGB2BGR),
            stored = new();
        bgr.ConvertTo(
            stored,
            bits == 8 ? MatType.CV_8UC3
                : bits == 16 ? MatType.CV_16UC3
                : MatType.CV_32FC3
        );
        byte[] bytes =
            extension == ".tif"
                ? stored.ImEncode(extension, [(int)ImwriteFlags.TiffCompression, compression])
                : stored.ImEncode(extension);
        using Capture capture = CaptureReader.Open(new InputFile("image" + extension, bytes), new());
        Assert.Equal(rgb, DngTests.Stored(capture));
        Assert.Throws<InputException>(() =>
            CaptureReader.Open(new InputFile("image" + extension, bytes.AsMemory()[..(bytes.Length / 2)]), new())
        );
    }

    [Fact]
    public void AJpegThatIsCutShortIsRefused()
    {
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

    [Fact]
    public void MeansShrugOffDustAndHotPixels()
    {
        ushort[] samples =
        [
            .. Enumerable
                .Range(0, 64 * 64)
                .Select(i =>
                    (ushort)(
                        i % 211 == 0 ? 65535
                        : i % 64 < 14 && i / 64 < 14 ? 3000
                        : 13107 + i % 7 - 3
                    )
                ),
        ];
        using Capture capture = CaptureReader.Open(
            new InputFile("a.dng", new DngBuilder(64, 64, samples).Build()),
            new()
        );
        Expect.Near(Triple.One * 0.2, RegionStatistics.Of(capture, new(0, 0, 64, 64)).Mean, 1e-4);
    }

    public void Dispose() => scratch.Dispose();

    private static byte[] Pack(string packing) =>
        packing switch
        {
            "mipi12" =>
            [
                .. Mosaic
                    .Chunk(2)
                    .SelectMany(p => new[] { (byte)(p[0] >> 4), (byte)(p[1] >> 4), (byte)(p[1] << 4 | p[0] & 15) }),
            ],
            "packed" =>
            [
                .. Mosaic
                    .Chunk(2)
                    .SelectMany(p => new[] { (byte)(p[0] >> 4), (byte)(p[0] << 4 | p[1] >> 8), (byte)p[1] }),
            ],
            _ =>
            [
                .. Mosaic
                    .Select(value => packing.Length > 2 ? value << 4 : value)
                    .SelectMany(word =>
                        packing[0] == 'l' ? new[] { (byte)word, (byte)(word >> 8) } : [(byte)(word >> 8), (byte)word]
                    ),
            ],
        };
}
