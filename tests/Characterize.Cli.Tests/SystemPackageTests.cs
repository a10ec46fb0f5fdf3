using Characterize.Engine.Tiff;

namespace Characterize.Cli.Tests;

/// <summary>Which native libraries a process of the tool loads, as the system's loader reports them.</summary>
public sealed class SystemPackageTests : CommandTest
{
    private const string NativeOpenCv = "libOpenCvSharpExtern.so";

    private static readonly string Tool = Path.Combine(AppContext.BaseDirectory, "characterize");
    private static readonly string[] Unwanted = ["opencv", "libgtk", "libraw", "libjpeg", "libpng"];

    public SystemPackageTests() => Assert.SkipUnless(OperatingSystem.IsLinux(), "LD_DEBUG is Linux's.");

    [Fact]
    public void TheMainJobWithItsReportsLoadsNoDecoder()
    {
        Scratch.Capture("A.dng", "A");
        LinearPictures.Write(Scratch, "D65");

        var (_, output, loaded) = RunTraced("profile --under A A.dng --under D65 D65.tif D65.png D65.jpg -o out");

        Assert.True(File.Exists(Scratch["out/report.pdf"]) && File.Exists(Scratch["out/report.html"]), output);
        AssertSays(loaded, "libSkiaSharp");
        Assert.All(Unwanted, name => Assert.DoesNotContain(name, loaded, StringComparison.OrdinalIgnoreCase));
    }

    [Theory]
    [InlineData("lossy.dng")]
    [InlineData("jpeg.tif")]
    public void JpegInADngOrATiffLoadsNoDecoder(string name)
    {
        Scratch.Write("lossy.dng", JpegBuilder.LossyDng(JpegBuilder.Encode(), black: 0));
        Scratch.Write("jpeg.tif", JpegBuilder.Tiff());

        var (status, _, loaded) = RunTraced($"inspect {name}");

        Assert.Equal(0, status);
        Assert.All(Unwanted, name => Assert.DoesNotContain(name, loaded, StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public void APaletteTiffLoadsOpenCv()
    {
        WritePaletteTiff();

        var (status, output, loaded) = RunTraced("inspect palette.tif");

        Assert.Equal(0, status);
        AssertSays(output, "0.2000", "0.4000", "0.6000");
        AssertSays(loaded, NativeOpenCv);
    }

    [Fact]
    public void APaletteTiffThatIsCutShortIsRefused()
    {
        WritePaletteTiff();
        Scratch.Write("palette.tif", File.ReadAllBytes(Scratch["palette.tif"])[..^10]);

        var (status, _, error) = Run("inspect ~palette.tif");

        Assert.Equal(2, status);
        AssertSays(error, "palette.tif", "damaged");
    }

    [Fact]
    public void WithoutGtkItIsToldWhatToDo()
    {
        // The loader meets this empty file first, and gives up.
        Scratch.Write("libgtk-3.so.0", []);
        WritePaletteTiff();

        var (status, _, error) = Scratch.Try(
            "env",
            $"LD_LIBRARY_PATH={Scratch.Folder}",
            Tool,
            "inspect",
            "palette.tif"
        );

        Assert.Equal(2, status);
        AssertSays(error, "palette.tif", "libgtk-3-0", "save it as a PNG");
    }

    private (int Status, string Output, string Loaded) RunTraced(string command)
    {
        string[] tracing = ["LD_DEBUG=files", $"LD_DEBUG_OUTPUT={Scratch["loaded"]}"];
        var (status, output, error) = Scratch.Try("env", [.. tracing, Tool, .. command.Split(' ')]);

        IEnumerable<string> lines = Directory.GetFiles(Scratch.Folder, "loaded.*").SelectMany(File.ReadLines);
        return (status, output + error, string.Join('\n', lines));
    }

    private void WritePaletteTiff()
    {
        const Tag ColorMap = (Tag)320;
        double[] levels = [0.2, 0.4, 0.6];

        byte[] header = new TiffWriter()
            .Set(Tag.Photometric, TagType.Short, Photometric.Palette)
            .Set(ColorMap, TagType.Short, [.. levels.SelectMany(level => Enumerable.Repeat(65535 * level, 256))])
            .ImageHeader(width: 8, height: 8, samples: 1, bits: 8, rowsPerStrip: 8);
        Scratch.Write("palette.tif", [.. header, .. new byte[64]]);
    }
}
