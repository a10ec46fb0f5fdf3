using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

public sealed class ProfileTests : CommandTest
{
    [Fact]
    public void TheMainJobWritesEveryFileWarmLightFirst()
    {
        JsonNode profile = Json("profile --under d65 @shoot/D65.dng --under a @shoot/A.dng -o ~out");
        Assert.Equal(
            [
                ".characterize.json",
                "A/overlay.png",
                "A/patches.ti3",
                "A/profile.icc",
                "D65/overlay.png",
                "D65/patches.ti3",
                "D65/profile.icc",
                "estimated-sensitivities.json",
                "patches.csv",
                "profile.dcp",
                "profile.json",
                "report.html",
                "report.pdf",
            ],
            Directory
                .GetFiles(Scratch["out"], "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Scratch["out"], path))
                .Order(StringComparer.Ordinal)
        );
        Assert.True(JsonNode.DeepEquals(profile, JsonNode.Parse(File.ReadAllText(Scratch["out/profile.json"]))));
        Assert.Equal(
            (1, "Simulated camera", "A"),
            (
                (int)profile["formatVersion"]!,
                (string?)profile["camera"]!["uniqueCameraModel"],
                (string?)profile["calibrations"]![0]!["light"]!["name"]
            )
        );
        Assert.All(
            [
                "light",
                "neutral",
                "cameraToXyz",
                "colorMatrix",
                "forwardMatrix",
                "leastSquares",
                "deltaE2000",
                "crossValidated",
                "smi",
                "flare",
                "patches",
            ],
            name => Assert.NotNull(profile["calibrations"]![1]![name])
        );
        Assert.True(JsonNode.DeepEquals(profile["calibrations"], Json("profile @shoot")["calibrations"]));
    }

    [Fact]
    public void TheTerminalShowsTheMatricesAndEndsWithAVerdictForEachCapture()
    {
        var (status, output, _) = Run("profile @shoot");
        AssertSays(output, "ColorMatrix1", "ForwardMatrix2", "SMI");
        Assert.EndsWith("A (A.dng): good\nD65 (D65.dng): good\n", output, StringComparison.Ordinal);
        Assert.Equal((0, false), (status, output.Contains('\e', StringComparison.Ordinal)));
    }

    [Fact]
    public void TheRealPairGivesADualIlluminantProfile()
    {
        string underA = Expect.Public("captures/linear/mindvision_A_colorchecker.jpg");
        string underD65 = Expect.Public("captures/linear/mindvision_d65_colorchecker.jpg");

        JsonNode profile = Json("profile -o ~out --no-report", "--under", "A", underA, "--under", "D65", underD65);

        // The means are 3.47 and 1.94, and without the corrections 3.55 and 2.76 (docs/performance.md).
        double MeanError(int light) => (double)profile["calibrations"]![light]!["deltaE2000"]!["mean"]!;
        Assert.InRange(MeanError(0), 0, 3.5);
        Assert.InRange(MeanError(1), 0, 2.0);
        Assert.Equal(2, Json("matrix ~out/profile.dcp")["illuminants"]!.AsArray().Count);
    }

    [Theory]
    [InlineData("--min-smi 80 --max-mean 2 --max 5", 0, "PASS")]
    [InlineData("--min-smi 99", 1, "FAIL")]
    [InlineData("--max 0.5", 1, "FAIL")]
    public void TolerancesSetTheExitStatus(string limits, int expected, string word)
    {
        var (status, output, _) = Run($"profile @shoot -o ~out --no-report {limits}");
        Assert.Equal((expected, true), (status, File.Exists(Scratch["out/profile.dcp"])));
        AssertSays(output, $"Tolerances: {word}");
    }

    [Theory]
    [InlineData("--under A ~missing.dng", 2, "missing.dng: the file does not exist")]
    [InlineData("--under A ~empty.dng", 2, "empty.dng: the file is empty")]
    [InlineData("--under A ~short.dng", 2, "short.dng: the file is cut short")]
    [InlineData("--under A ~noise.bin", 2, "--raw-size")]
    [InlineData("--under Z @shoot/A.dng", 2, "neither a file nor a known light")]
    [InlineData("--under A", 2, "needs a light and then its files")]
    [InlineData("--dark ~empty.dng --under A @shoot/A.dng", 2, "must follow the --under")]
    [InlineData("--under A @shoot/A.dng --dark @shoot/A.dng", 2, "not a dark frame")]
    [InlineData("--under A @shoot/A.dng --flat @shoot/A.dng", 2, "not a flat field")]
    [InlineData("--under A @shoot/A.dng --colour", 2, "Unknown option '--colour'")]
    [InlineData("--under A @shoot/A.dng --under D50 @shoot/A.dng --under D65 @shoot/A.dng", 3, "the same file")]
    [InlineData("--under A @shoot/A.dng --exclude 25", 2, "from 1 to 24")]
    [InlineData("--under A @shoot/A.dng --exclude 1-20", 3, "only 4 patches")]
    [InlineData("--under A @shoot/A.dng --under D65 ~blank.dng", 3, "--corners")]
    [InlineData("--under D65 ~singular.csv", 3, "error:")]
    public void BadInputGetsItsCauseItsStatusAndNoOutput(string arguments, int expected, string cause)
    {
        Scratch.Write("empty.dng", []);
        Scratch.Write("short.dng", File.ReadAllBytes(Samples.Example("shoot/A.dng"))[..200_000]);
        Scratch.Write("noise.bin", [1, 2, 3, 0, 5]);
        Scratch.Capture("blank.dng", scene: Scenes.Small with { Exposure = 0 });
        Scratch.Write(
            "singular.csv",
            "R,G,B\n"
                + string.Concat(
                    Samples.Simulated("D65").Patches.Select(rgb => Samples.Line(rgb.First, rgb.Second, rgb.First))
                )
        );
        var (status, output, error) = Run($"profile -o ~out --json {arguments}");
        Assert.Equal((expected, false), (status, Path.Exists(Scratch["out"])));
        AssertSays(error, cause);
        Assert.Equal(
            expected == 3,
            JsonNode.Parse(output)!["findings"]!.AsArray().Any(finding => (string?)finding!["severity"] == "error")
        );
    }

    [Fact]
    public void ForceWritesAProfileInSpiteOfAnError()
    {
        Scratch.Capture("gamma.dng", scene: Scenes.Small with { Gamma = 2.2 });
        Assert.Equal(3, Run("profile --under D65 ~gamma.dng -o ~out --no-report").Status);
        Assert.Contains(
            Json("profile --under D65 ~gamma.dng -o ~out --no-report --force")["findings"]!.AsArray(),
            finding => (string?)finding!["code"] == "non-linear"
        );
        Assert.InRange(
            (double)
                Json("profile --under D65 ~gamma.dng --transfer gamma:2.2")["calibrations"]![0]!["deltaE2000"]![
                    "mean"
                ]!,
            0,
            0.7
        );
    }

    [Fact]
    public void OurOwnReadingsGiveTheCapturesProfile()
    {
        Matrix3 expected = MatrixOf(Json("profile @shoot -o ~out --no-report")["calibrations"]![1]!["colorMatrix"]);
        Assert.Equal(24, Json("sample @shoot/D65.dng -o ~sampled")["patches"]!.AsArray().Count);
        Assert.All("out/patches.csv out/D65/patches.ti3 sampled/patches.csv sampled/patches.ti3".Split(' '), name =>
            Expect.Near(
                expected,
                MatrixOf(Json($"profile --under D65 ~{name}")["calibrations"]![0]!["colorMatrix"]),
                1e-4
            )
        );
    }

    [Fact]
    public void AShootFolderSortsItsFilesByTheirNames()
    {
        Scratch.Capture("shoot/D90_A_f8.dng", "A");
        Scratch.Write("shoot/D90_A_f8.jpg", "the camera's preview");
        Scratch.Capture("shoot/d65/1.dng");
        Scratch.Capture("shoot/d65/2.dng", scene: Scenes.Small with { Seed = 2 });
        Scratch.Capture("shoot/d65/dark-1.dng", scene: Scenes.Small with { Exposure = 0 });
        JsonNode calibrations = Json("profile ~shoot")["calibrations"]!;
        Assert.Empty(calibrations[0]!["corrections"]!.AsArray());
        AssertSays(
            calibrations[1]!["corrections"]!.ToJsonString(),
            "2 frames averaged",
            "dark frame subtracted: dark-1.dng"
        );
    }
}
