using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

/// <summary>An option that has no effect is named, and one that has an effect is not.</summary>
public sealed class IdleOptionTests : CommandTest
{
    private const string Matrix = "0.7,-0.1,-0.1,-0.5,1.3,0.2,-0.1,0.2,0.7";
    private const string Reading = "--rgb 0.2,0.3,0.2 --f-number 4 --seconds 1/50 --iso 100";

    public IdleOptionTests()
    {
        File.Copy(Samples.Stored("profile-1.json"), Scratch["p.json"]);
        File.Copy(Samples.Stored("colorimeter-1.json"), Scratch["cal.json"]);
    }

    [Theory]
    [InlineData("develop @shoot/A.dng -o ~a.tif --duv 0.01", "--duv")]
    [InlineData("develop @shoot/A.dng -o ~a.tif --block 8 --no-robust-means", "--block, --no-robust-means")]
    [InlineData("develop @shoot/A.dng -o ~a.tif --curve profile", "--curve profile")]
    [InlineData("spectral @camera.csv --matrix-only --no-flare --black 64", "--no-flare, --black")]
    [InlineData("spectral @camera.csv --csv ~r.csv --lens Planar", "--lens")]
    [InlineData("idt --sensitivities @camera.csv --light A --cfa RGGB --transfer srgb", "--cfa")]
    [InlineData("profile @shoot --icc-version 4", "--icc-version")]
    [InlineData("profile @shoot --paper letter", "--paper")]
    [InlineData("profile @shoot --resume", "--resume")]
    [InlineData("profile @shoot --raw-size 640x480 --raw-offset 16", "--raw-size, --raw-offset")]
    [InlineData("sample @shoot/A.dng --raw-bits 12", "--raw-bits")]
    [InlineData("sample @shoot/A.dng --light A", "--light")]
    [InlineData("verify ~p.json --under A @shoot/A.dng --lab Optics", "--lab")]
    [InlineData("verify ~p.json --under A @shoot/A.dng --reference-tolerance 1", "--reference-tolerance")]
    [InlineData("matrix ~p.json --illuminant1 D50", "--illuminant1")]
    [InlineData($"matrix --color-matrix2 {Matrix} --multipliers2 2,1,1.5", "--multipliers2")]
    [InlineData("simulate --size 240x160 --hide 3,25 -o ~s.dng", "--hide 25")]
    [InlineData($"colorimeter measure ~cal.json {Reading} --patches --white 4095", "--patches, --white")]
    [InlineData("oecf @oecf.csv --cfa RGGB", "--cfa")]
    [InlineData("sensitivities @scan.csv --camera Mine", "--camera")]
    [InlineData("spectral @camera.csv --matrix-only --quantum-efficiency --energy", "--energy")]
    [InlineData("profile @shoot --weights 2=4,3=2,2=5", "--weights")]
    public void IdleOptionIsAWarning(string command, string options) =>
        Assert.Equal([(options, "warning")], Unused(Json(command)));

    [Theory]
    [InlineData("profile @shoot --no-gain-map", "--no-gain-map")]
    [InlineData("profile @shoot --no-report", "--no-report")]
    [InlineData("profile @shoot --cfa RGGB", "--cfa")]
    [InlineData("profile @shoot -o ~out --no-report --paper letter --lab Optics", "--paper")]
    [InlineData("profile --under A @shoot/A.dng @shoot/A.dng", "A.dng")]
    [InlineData("develop @shoot/A.dng -o ~a.tif --matrix-only", "--matrix-only")]
    [InlineData("profile @shoot --weights 2=4,3=2 --exclude 3", "--weights")]
    public void OptionThatAsksForWhatIsSoIsANote(string command, string options) =>
        Assert.Equal([(options, "note")], Unused(Json(command)));

    [Theory]
    [InlineData("profile @shoot --block 16 --no-flare --reference-tolerance 1 --lab Optics --serial 7")]
    [InlineData("develop @shoot/A.dng -o ~a.tif --cct 2900 --duv 0.002")]
    [InlineData("develop @shoot/A.dng -o ~a.tif --grey-chart --block 16")]
    [InlineData("spectral @camera.csv --light D65 --matrix-only --min-smi 50 --under A @shoot/A.dng --no-shading")]
    [InlineData($"matrix --color-matrix1 {Matrix} --illuminant1 D50")]
    [InlineData("profile @shoot --weights 1-6=2,3=4 --exclude 13")]
    public void OptionThatActsIsNotNamed(string command) => Assert.Empty(Unused(Json(command)));

    [Fact]
    public void OneCaptureAmongTablesIsEnoughForABlock()
    {
        Json("sample @shoot/A.dng -o ~a");

        Assert.Equal([("--block", "warning")], Unused(Json("profile --under A ~a/patches.csv --block 16")));
        Assert.Empty(Unused(Json("profile --under A ~a/patches.csv --under D65 @shoot/D65.dng --block 16")));
    }

    [Fact]
    public void BatchNamesAnOptionOnlyIfNoUnitUsesIt()
    {
        Json("sample @shoot/A.dng -o ~a");
        Directory.CreateDirectory(Scratch["table"]);
        File.Copy(Scratch["a/patches.csv"], Scratch["table/A.csv"]);
        Directory.CreateDirectory(Scratch["capture"]);
        File.Copy(Samples.Example("shoot/A.dng"), Scratch["capture/A.dng"]);

        JsonNode batch = Json("profile ~table ~capture -o ~out --no-report --block 16 --raw-stride 64");

        Assert.Equal([("--raw-stride", "warning")], Unused(batch));
        Assert.Empty(Unused(JsonNode.Parse(File.ReadAllText(Scratch["out/table/profile.json"]))!));
    }

    [Theory]
    [InlineData("matrix ~p.json", "the white is that of D65")]
    [InlineData($"matrix --color-matrix1 {Matrix} --cct 5000", "taken to be for A")]
    [InlineData("simulate --size 240x160 -o ~s.dng", "the light is D65")]
    [InlineData("sample @shoot/A.dng --block 4000", "and not for 4000")]
    [InlineData("develop @shoot/A.dng --cfa BGGR -o ~a.tif", "in place of the RGGB")]
    public void AssumptionIsSaid(string command, string assumption) => AssertSays(Run(command).Error, assumption);

    [Fact]
    public void PictureIsSaidToBeTakenAsLinearUnlessTheUserSaysSo()
    {
        const string Assumption = "taken as linear";
        Json("develop @shoot/D65.dng -o ~linear.png --curve linear");

        AssertSays(Run("sample ~linear.png").Error, Assumption);
        Assert.DoesNotContain(Assumption, Run("sample ~linear.png --transfer linear").Error, StringComparison.Ordinal);
        Assert.DoesNotContain(Assumption, Run("sample @shoot/D65.dng").Error, StringComparison.Ordinal);
    }

    /// <summary>The subject and the severity of each finding of that code.</summary>
    private static (string, string)[] Unused(JsonNode result) =>
        [
            .. result["findings"]!
                .AsArray()
                .Where(finding => (string?)finding!["code"] == "unused")
                .Select(finding => (((string)finding!["message"]!).Split(':')[0], (string)finding["severity"]!)),
        ];
}
