using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

/// <summary>More lights than a DCP holds, and a DCP for lights that were not shot.</summary>
public sealed class ManyLightsTests : CommandTest
{
    private static readonly string[] Booth = ["A", "F11", "D50", "D65"];

    [Fact]
    public void EachShotLightGetsItsFilesAndTheUsualPairTheDcp()
    {
        JsonNode profile = ProfileBooth();

        Assert.Equal(["A", "D65"], Names(profile["calibrations"]));
        Assert.Equal(["F11", "D50"], Names(profile["otherLights"]));
        AssertSays(Messages(profile), "the DCP is for A and D65");
        Assert.Equal(1 + 24 * Booth.Length, File.ReadAllLines(Scratch["out/patches.csv"]).Length);
        Assert.All(Booth, light => Assert.Equal(["patches.ti3", "profile.icc"], FilesIn($"out/{light}")));
    }

    [Fact]
    public void LibcameraGetsEachShotLightsOwnMatrix()
    {
        JsonNode underF11 = ProfileBooth()["otherLights"]![0]!;
        JsonNode presets = Json("matrix ~out/profile.json --libcamera ~ccm.json")["presets"]!;
        JsonNode blended = Json("matrix ~out/profile.json --presets 4000")["presets"]![0]!;

        JsonArray entries = JsonNode.Parse(File.ReadAllText(Scratch["ccm.json"]))!["rpi.ccm"]!["ccms"]!.AsArray();
        Assert.Equal(Booth, presets.AsArray().Select(preset => (string)preset!["light"]!));
        Assert.Equal(Booth.Length, entries.Count);
        foreach (var (index, term) in MatrixOf(underF11["srgbRotation"]).ToRowMajor().Index())
        {
            Assert.Equal(term, (double)entries[1]!["ccm"]![index]!, 1e-3);
            Assert.Equal(term, MatrixOf(blended["rotation"]).ToRowMajor()[index], 1e-2);
        }
    }

    [Fact]
    public void VerifyScoresEachLightAsItWouldAlone()
    {
        ProfileBooth();
        JsonNode alone = Json("verify ~out/profile.dcp --under F11 ~booth/F11.dng");
        JsonNode both = Json("verify ~out/profile.dcp --under F11 ~booth/F11.dng --under A ~booth/A.dng -o ~checked");

        Assert.Null(alone["lights"]);
        Assert.Equal(["A", "F11"], Names(both["lights"]));
        Assert.True(JsonNode.DeepEquals(alone["patches"], both["lights"]![1]!["patches"]));
        Assert.Equal(3, Run("verify ~out/profile.dcp --under D65 ~booth/A.dng --under A ~booth/D65.dng").Status);
    }

    [Fact]
    public void SwappedCapturesAreFoundAmongThreeLights()
    {
        Scratch.Capture("tube.dng", "F11");
        var (status, _, error) = Run("profile --under A ~tube.dng --under F11 @shoot/A.dng --under D65 @shoot/D65.dng");

        Assert.Equal(3, status);
        AssertSays(error, "swapped", "from A to F11");
    }

    [Fact]
    public void APredictedLightIsNeverPassedOffAsShot()
    {
        var (status, output, error) = Run("profile @shoot --for F11 -o ~out --max-mean 3");
        string report = File.ReadAllText(Scratch["out/report.html"]);

        Assert.Equal(0, status);
        AssertSays(output + error, "F11 (predicted)", "F11: predicted, not shot", "neutral is less sure");
        AssertSays(report, "Predicted under F11", "Predicted under</small> <strong>F11", "Under</small> <strong>D65");
        Assert.DoesNotContain("Under</small> <strong>F11", report, StringComparison.Ordinal);
        Assert.DoesNotContain("F11", File.ReadAllText(Scratch["out/patches.csv"]), StringComparison.Ordinal);
        Assert.Equal(["profile.icc"], FilesIn("out/F11"));
    }

    [Fact]
    public void AMeasuredLampMayShareItsNameWithAPredictedLight()
    {
        IEnumerable<int> wavelengths = Enumerable.Range(0, Spectrum.Count).Select(band => 380 + 5 * band);
        IEnumerable<string> rows = wavelengths.Select(
            (nm, band) => Samples.Line(nm, Illuminants.D65[band] * (1 + band / 900.0))
        );
        Scratch.Write("D65.csv", "nm,power\n" + string.Concat(rows));

        JsonNode profile = Json("profile --under ~D65.csv @shoot/D65.dng --for D65 -o ~out --no-report");

        Assert.Equal("model", (string?)profile["calibrations"]![0]!["source"]);
        Assert.Equal("chart", (string?)profile["otherLights"]![0]!["source"]);
        Assert.Equal(["patches.ti3", "profile.icc"], FilesIn("out/D65"));
        Assert.Equal(["profile.icc"], FilesIn("out/D65-predicted"));
    }

    [Fact]
    public void ThreeLightsMakeAThreeIlluminantProfileWithTheUsualPairFirst()
    {
        JsonNode profile = Json("profile @shoot --for A --for F11 --for D65 -o ~out --no-report");
        Json("embed ~out/profile.dcp @shoot/A.dng -o ~copy.dng");

        AssertSays(Messages(profile), "DNG 1.6", "only the matrices for A and D65");
        foreach (string file in new[] { "~out/profile.dcp", "~out/profile.json", "~copy.dng" })
        {
            JsonNode atF11 = Json($"matrix {file} --light F11");
            Assert.Equal([17, 21, 255], atF11["illuminants"]!.AsArray().Select(light => (int)light!["code"]!));
            Assert.Equal(1, (double)atF11["illuminants"]![2]!["weight"]!, 1e-6);
            AssertSays(atF11["exifTool"]!.ToJsonString(), "CalibrationIlluminant3#=14", "DNGVersion=1.6.0.0");
        }
    }

    [Theory]
    [InlineData("--for TL84 --for F11", "the same light")]
    [InlineData("--for A --for A", "the same light")]
    [InlineData("--for A --for D65 --for F7", "the same white")]
    [InlineData("--for A --for F2 --for D50 --for D65", "one to three")]
    public void LightsThatNoDcpCanHoldAreRefused(string lights, string cause)
    {
        var (status, _, error) = Run($"profile @shoot {lights}");

        Assert.Equal(2, status);
        AssertSays(error, cause);
    }

    [Theory]
    [InlineData("--for F2", true)]
    [InlineData("--for F11", false)]
    [InlineData("--for F2 --lamp-tolerance 5", false)]
    public void ABatchResumesOnlyWhatWasMadeForTheSameLights(string options, bool resumes)
    {
        const string Batch = "profile ~one ~two -o ~out --no-report --matrix-only --max-mean 3";
        Scratch.Capture("one/D65.dng");
        Scratch.Capture("two/D65.dng");
        JsonNode first = Json($"{Batch} --for F2");

        Assert.Equal(["F2 (predicted)", "D65"], first["lights"]!.AsArray().Select(light => (string)light!["light"]!));
        Assert.Equal(resumes, (bool)Json($"{Batch} --resume {options}")["units"]![0]!["resumed"]!);
    }

    [Fact]
    public void SpectralWritesThreeLightsWithAPairInTheDcp()
    {
        JsonNode profile = Json(
            "spectral @camera.csv --light D65 --light F2 --light A -o ~out --no-report --matrix-only"
        );

        Assert.Equal(["A", "D65"], Names(profile["calibrations"]));
        Assert.Equal(["F2"], Names(profile["otherLights"]));
        Assert.Contains("profile.icc", FilesIn("out/F2"));
    }

    private static IEnumerable<string> Names(JsonNode? lights) =>
        lights!.AsArray().Select(light => (string)light!["light"]!["name"]!);

    private static string Messages(JsonNode result) =>
        string.Join(' ', result["findings"]!.AsArray().Select(finding => (string?)finding!["message"]));

    private IEnumerable<string> FilesIn(string folder) =>
        Directory.GetFiles(Scratch[folder]).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal);

    private JsonNode ProfileBooth()
    {
        foreach (string light in Booth)
            Scratch.Capture($"booth/{light}.dng", light);
        return Json("profile ~booth -o ~out --no-report");
    }
}
