using System.Text.Json.Nodes;
using Characterize.Cli.Output;
using Characterize.Engine.Reports;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Tests.Commands;

public class OtherCommandTests : CommandTest
{
    [Theory]
    [InlineData(
        "profile sample spectral report verify matrix embed idt develop oecf sensitivities colorimeter colorimeter+calibrate colorimeter+measure light inspect simulate"
    )]
    public void EveryCommandsHelpHasAnExample(string commands) =>
        Assert.All(commands.Split(' ').Select(name => name.Replace('+', ' ')), name =>
            AssertSays(Run($"{name} --help").Output, $"Example:\n  characterize {name} ")
        );

    [Theory]
    [InlineData("a", 2855.5)]
    [InlineData("3200k", 3200)]
    [InlineData("Studio-Tungsten", 3073)]
    public void ALightIsNamedInAnyCase(string name, double kelvin) =>
        Assert.Equal(kelvin, (double)Json($"light {name}")["cct"]!, 0.1);

    [Fact]
    public void SpectralGivesItsFiguresAndAProfile()
    {
        JsonNode result = Json(
            "spectral @camera.csv -o ~out --no-report --method white-preserving --under D65 @shoot/D65.dng"
        );
        Assert.Equal(
            (double)result["vora"]!,
            (double)result["basicProfiles"]!["maximumIgnorance"]!["merit"]!["orthonormal"]!,
            1e-9
        );
        Assert.All([result["smi"]!["colorChecker18"], result["smi"]!["cie8"]], smi =>
            Assert.InRange((double)smi!, 85, 99)
        );
        Assert.InRange((double)result["checks"]![0]!["deltaE2000"]!["mean"]!, 0, 0.15);
        Assert.Null(result["calibrations"]![1]!["hueSatMap"]);
        Expect.Near(
            MatrixOf(result["calibrations"]![1]!["colorMatrix"]),
            MatrixOf(Json("matrix ~out/profile.dcp --light D65")["colorMatrix"]),
            1e-4
        );
    }

    [Fact]
    public void FourChannelsGetFactorsButNoProfile()
    {
        Scratch.Write(
            "four.csv",
            Samples.Curves(
                [.. ModelSensors.Typical.Channels, Spectrum.Of(nm => Math.Exp(-Math.Pow((nm - 500) / 25, 2)))],
                "R",
                "G",
                "B",
                "E"
            )
        );
        JsonNode result = Json("spectral ~four.csv -o ~out");
        Assert.True((double)result["vora"]! > (double)Json("spectral @camera.csv")["vora"]!);
        Assert.Equal(
            (4, false),
            (
                result["basicProfiles"]!["aPriori"]!["matrix"]![0]!.AsArray().Count,
                File.Exists(Scratch["out/profile.dcp"])
            )
        );
    }

    [Fact]
    public void CamerasAreRanked()
    {
        Scratch.Write("kodak.csv", Samples.Sensitivities(ModelSensors.KodakDcs200));
        JsonNode cameras = Json("spectral ~kodak.csv @camera.csv -o ~out")["cameras"]!;
        Assert.Equal(73, (double)cameras[1]!["smi"]!["colorChecker18"]!, 2.0);
        AssertSays(File.ReadAllText(Scratch["out/ranking.csv"]), "\n2,kodak,");
    }

    [Fact]
    public void AllThirtyNineMeasuredCamerasAreRankedByOneCommand() =>
        Assert.Equal(
            Enumerable.Range(1, 39),
            Json("spectral", Directory.GetFiles(Expect.Public("sensitivities/rawtoaces"), "*.json"))["cameras"]!
                .AsArray()
                .Select(camera => (int)camera!["rank"]!)
        );

    [Fact]
    public void MatrixTakesTypedMatricesAndExportsThem()
    {
        JsonNode result = Json(
            "matrix --color-matrix2 .7687,-.1984,-.0606,-.4327,1.1928,.2721,-.1381,.2339,.6452 --cct 6504 --duv 0.0032 --libcamera ~ccm.json --presets 6500,2800"
        );
        Expect.Near(new Triple(2.312, 1, 1.339), TripleOf(result["multipliers"]), 0.002);
        Expect.Near(MatrixOf(result["dcraw"]!["rotation"]), MatrixOf(result["rotation"]), 0.002);
        JsonArray ccms = JsonNode.Parse(File.ReadAllText(Scratch["ccm.json"]))!["rpi.ccm"]!["ccms"]!.AsArray();
        Assert.Equal([2800, 6500], ccms.Select(entry => (int)entry!["ct"]!));
        Assert.Equal(3, ccms[0]!["ccm"]!.AsArray().Sum(term => (double)term!), 1e-9);
    }

    [Fact]
    public void VerifyAgreesWithTheProfileAndFailsAnotherCamera()
    {
        JsonNode calibration = Json("profile @shoot -o ~out --no-report")["calibrations"]![1]!;
        double Mean(string profile) =>
            (double)Json($"verify {profile} --under D65 @shoot/D65.dng")["deltaE2000"]!["mean"]!;
        Assert.All(["~out/D65/profile.icc", "~out/profile.json --matrix-only"], profile =>
            Assert.Equal((double)calibration["deltaE2000"]!["mean"]!, Mean(profile), 0.01)
        );
        Assert.Equal((double)calibration["withMap"]!["deltaE2000"]!["mean"]!, Mean("~out/profile.dcp"), 0.01);
        Scratch.Capture("other.dng", sensor: ModelSensors.KodakDcs200);
        Assert.Equal(1, Run("verify ~out/profile.dcp --under D65 ~other.dng --max-mean 2 -o ~checked").Status);
        AssertSays(Scratch.Run("pdftotext", "checked/verification.pdf", "-"), "FAIL");
    }

    [Theory]
    [InlineData("embed ~p.json ~in.dng -o ~in.dng", "inputs are never overwritten")]
    [InlineData("embed ~p.json ~in.dng ~p.json -o ~copies", "not a DNG")]
    [InlineData("develop ~in.dng --profile @camera.csv -o ~out.tif", "not a whole Characterize profile")]
    [InlineData("matrix ~p.json --neutral 0,1,1", "not above zero")]
    [InlineData("matrix --color-matrix1 1,2,3,2,4,6,0,0,1 --cct 5000", "singular")]
    [InlineData("spectral @camera.csv --method principal-components", "has an offset")]
    [InlineData("colorimeter measure ~cal.json --rgb 0.2,0.3,0.2 --f-number 4 --seconds 1/50", "give --iso")]
    public void MistakesHarmNoFile(string command, string cause)
    {
        File.Copy(Samples.Stored("profile-1.json"), Scratch["p.json"]);
        File.Copy(Samples.Stored("colorimeter-1.json"), Scratch["cal.json"]);
        byte[] before = File.ReadAllBytes(Scratch.Capture("in.dng"));
        var (status, _, error) = Run(command);
        AssertSays(error, cause);
        Assert.Equal((2, 3), (status, Directory.GetFileSystemEntries(Scratch.Folder).Length));
        Assert.Equal(before, File.ReadAllBytes(Scratch["in.dng"]));
    }

    [Fact]
    public void TheInstrumentExamplesRunWithTheirReports()
    {
        Assert.Equal(1 / 2.2, (double)Json("oecf @oecf.csv -o ~oecf.json")["channels"]![1]!["gamma"]!, 0.002);
        Json("sensitivities @scan.csv -o ~.");
        Assert.Equal(
            (double)Json("spectral @camera.csv")["vora"]!,
            (double)Json("spectral ~sensitivities.json")["vora"]!,
            0.005
        );
        Json("colorimeter calibrate @colorimeter.csv -o ~cal.json");
        JsonNode measured = Json("colorimeter measure ~cal.json @shoot/D65.dng --patches -o ~.")["readings"]![21]!;
        // The capture's white reads 0.8 at f/5.6, 1/60 s and ISO 100.
        double luminance = 0.8 * 60 * (5.6 * 5.6 + 0.6 * 5.6 + 0.5) / 0.9 * Samples.Labs[21].ToXyz(Xyz.D50).Y;
        Assert.Equal(1, TripleOf(measured["xyz"]).Second / luminance, 0.02);
        Assert.Equal(6500, (double)measured["cct"]!, 250.0);
        using var picture = Engine.Captures.CaptureReader.Open(Scratch["xyz.tif"], new());
        Assert.Equal(1, Engine.Captures.RegionStatistics.Of(picture, new(335, 322, 16, 16)).Mean.G / luminance, 0.02);
        Assert.All("oecf sensitivities cal measurement".Split(' '), name =>
            AssertSays(Scratch.Run("pdftotext", $"{name}-report.pdf", "-"), "SHA-256")
        );
        AssertSays(
            Run("colorimeter measure ~cal.json --rgb 1,1,1 --f-number 16 --seconds 1/50 --iso 100").Error,
            "Clipped",
            "outside the calibrated apertures"
        );
    }

    [Theory]
    [InlineData("@shoot/A.dng", "capture: DNG")]
    [InlineData("@camera.csv", "sensitivities")]
    [InlineData("@scan.csv", "readings")]
    [InlineData("~chart.txt", "reference for a ColorChecker 24")]
    [InlineData("~light.spdx", "light, or one spectrum")]
    public void InspectTellsWhatAFileIs(string file, string kind)
    {
        Scratch.Write("chart.txt", Samples.CgatsByColumn());
        Scratch.Write("light.spdx", Samples.Tm27());
        Assert.Equal(kind, (string?)Json($"inspect {file}")["kind"]);
    }

    [Fact]
    public void TablesAlignAndSwatchesNeedColour()
    {
        Block[] table =
        [
            new Grid(
                ["Patch", "R"],
                [
                    ["red\e[2J", "10.5"],
                    ["b", "0.5"],
                ]
            )
            {
                Swatches = [new(255, 0, 0), new(0, 0, 255)],
            },
        ];
        Assert.Equal(
            "  Patch       R\n  red [2J  10.5\n  b         0.5\n\n",
            new BlockText(80, color: false).Of(table)
        );
        AssertSays(new BlockText(80, color: true).Of(table), "\e[48;2;255;0;0m");
    }
}
