using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Characterize.Engine.Tiff;

namespace Characterize.Cli.Tests;

/// <summary>Which native libraries a process of the tool loads, as the system's loader reports them.</summary>
public sealed class SystemPackageTests : CommandTest
{
    private const string NativeOpenCv = "libOpenCvSharpExtern.so";

    private static readonly string Tool = Path.Combine(AppContext.BaseDirectory, "characterize");
    private static readonly string[] Unwanted = ["opencv", "libgtk", "libraw", "libjpeg", "libpng"];
    private static readonly string[] OpenSsl = ["libssl.so.3", "libssl.so.1.1"];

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
        WritePaletteTiff();

        var (status, _, error) = Scratch.Try("env", Hiding("libgtk-3.so.0"), Tool, "inspect", "palette.tif");

        Assert.Equal(2, status);
        AssertSays(error, "palette.tif", "libgtk-3-0", "save it as a PNG");
    }

    [Fact]
    public void WithoutOpenSslTheMainJobGivesTheSameHashes()
    {
        Scratch.Capture("s/A.dng", "A");
        Scratch.Capture("s/D65.dng", "D65");

        string json = Scratch.Run("env", Hiding(OpenSsl), Tool, "profile", "s", "-o", "out", "--json");

        JsonArray inputs = JsonNode.Parse(json)!["provenance"]!["inputs"]!.AsArray();
        IEnumerable<string> lines = inputs.Select(input => $"{input!["sha256"]}  s/{input["name"]}\n");
        Assert.Equal(Scratch.Run("sha256sum", "s/A.dng", "s/D65.dng"), string.Concat(lines));
        Assert.True(File.Exists(Scratch["out/report.pdf"]));
    }

    [Fact]
    public async Task WithoutOpenSslTheWorkbenchServesItsPageBehindAKey()
    {
        Directory.CreateDirectory(Scratch["s"]);
        var start = new ProcessStartInfo("env", [Hiding(OpenSsl), Tool, "open", Scratch["s"], "--no-browser"])
        {
            RedirectStandardOutput = true,
        };
        using Process workbench = Process.Start(start)!;
        try
        {
            CancellationToken cancel = TestContext.Current.CancellationToken;
            string? line = await workbench.StandardOutput.ReadLineAsync(cancel);
            Match address = Regex.Match(line ?? "", @"http://127\.0\.0\.1:\d+/(?!0{8})[0-9a-f]{32}/");
            Assert.True(address.Success, line);

            using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
            AssertSays(await client.GetStringAsync(new Uri(address.Value), cancel), "<title>");
        }
        finally
        {
            workbench.Kill();
        }
    }

    /// <summary>A setting under which the loader meets an empty file for each library first, and gives up.</summary>
    private string Hiding(params string[] libraries)
    {
        foreach (string library in libraries)
            Scratch.Write($"hidden/{library}", []);
        return $"LD_LIBRARY_PATH={Scratch["hidden"]}";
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
