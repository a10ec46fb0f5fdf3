using System.Text.Json.Nodes;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Tests.Commands;

public sealed class SpectralTests : CommandTest
{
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
    public void AllThirtyNineMeasuredCamerasAreRankedByTheirOwnSmi()
    {
        static double SmiOf(JsonNode? camera) => (double)camera!["smi"]!["colorChecker18"]!;
        string folder = Expect.Public("sensitivities/rawtoaces");
        string[] paths = Directory.GetFiles(folder, "*.json");

        JsonArray cameras = Json("spectral", paths)["cameras"]!.AsArray();

        string[] files = [.. cameras.Select(camera => (string)camera!["file"]!)];
        Assert.Equal(paths.Select(path => Path.GetFileName(path)).Order(), files.Order());
        Assert.Equal(Enumerable.Range(1, 39), cameras.Select(camera => (int)camera!["rank"]!));
        Assert.Equal(cameras.Select(SmiOf).OrderDescending(), cameras.Select(SmiOf));
        Assert.All([0, 19, 38], place =>
            Assert.Equal(SmiOf(Json("spectral", Path.Combine(folder, files[place]))), SmiOf(cameras[place]), 1e-9)
        );
    }
}
