using System.Text.Json.Nodes;
using Characterize.Engine.Lighting;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Tests.Commands;

public sealed class CloseLightsTests : TaggedFileTest
{
    [Theory]
    [InlineData("D50", "F10")]
    [InlineData("D65", "led.csv")]
    public void TheStatedErrorIsWhatTheWrittenDcpDelivers(string first, string second)
    {
        string lamp = second == "led.csv" ? WriteCoolLed() : second;
        JsonNode profile = Profile(first, lamp);
        JsonNode[] lights = [.. profile["calibrations"]!.AsArray().OfType<JsonNode>()];
        JsonNode worse = lights.MaxBy(light => (double)light["inReader"]!["loss"]!)!;
        bool isFirst = (string?)worse["light"]!["name"] == first;

        double delivered = VerifiedMean(isFirst ? first : lamp, isFirst ? "~first.dng" : "~second.dng");

        Assert.Equal(delivered, MeanOf(worse["inReader"]!["withMap"]), 0.01);
        Assert.True(delivered > MeanOf(worse["withMap"]!["deltaE2000"]) + 0.1);
        AssertSays(Said(profile, "close-lights", "warning"), "cannot keep", "delivers");
        Assert.Null(profile["exactWhites"]);

        Json("report ~out/profile.json -o ~again");
        AssertSays(File.ReadAllText(Scratch["again/report.html"]), "the DCP in a reader", "close-lights");
    }

    [Fact]
    public void ALimitHoldsForTheBlend()
    {
        const string Limited = "spectral @camera.csv --max-mean 0.75 --light D50";

        var (status, output, error) = Run($"{Limited} --light F10");

        Assert.Equal(0, Run(Limited).Status);
        Assert.Equal((int)Exit.OutsideTolerance, status);
        AssertSays(output + error, "the DCP in a reader", "close-lights");
    }

    [Fact]
    public void IlluminantDataKeepsApartWhatCodesCannot()
    {
        JsonNode profile = Profile("3800K", "F2");

        Assert.Empty(Said(profile, "close-lights", "warning"));
        AssertSays(Said(profile, "illuminant-code", "note"), "IlluminantData");
        Assert.Equal("255\n255", TagsIn("out/profile.dcp", "CalibrationIlluminant*"));
        Assert.Equal("OK\n", Scratch.Run("exiftool", "-m", "-s3", "-validate", "out/profile.dcp"));
        Assert.Equal(
            MeanOf(profile["calibrations"]![0]!["withMap"]!["deltaE2000"]),
            VerifiedMean("3800K", "~first.dng"),
            0.02
        );
        Assert.Equal(255, (int)Json("matrix ~out/profile.json")["illuminants"]![0]!["code"]!);
    }

    [Fact]
    public void AAndD65AreKeptApartByTheirCodes()
    {
        JsonNode profile = Json("profile @shoot -o ~out --no-report");

        Assert.DoesNotContain("close-lights", profile["findings"]!.ToJsonString(), StringComparison.Ordinal);
        Assert.Equal("17\n21", TagsIn("out/profile.dcp", "CalibrationIlluminant*"));
        Assert.All(profile["calibrations"]!.AsArray(), light =>
            Assert.Equal(MeanOf(light!["deltaE2000"]), MeanOf(light["inReader"]!["deltaE2000"]), 0.01)
        );
    }

    private static double MeanOf(JsonNode? errors) => (double)errors!["mean"]!;

    private JsonNode Profile(string first, string second)
    {
        Shoot("first.dng", first);
        Shoot("second.dng", second);
        return Json($"profile --under {first} ~first.dng --under {second} ~second.dng -o ~out --no-report");
    }

    private double VerifiedMean(string light, string capture) =>
        MeanOf(Json($"verify ~out/profile.dcp --under {light} {capture}")["deltaE2000"]);

    /// <summary>A blue pump and a phosphor, mixed to 6600 K.</summary>
    private string WriteCoolLed()
    {
        static Spectrum Led(double pump) =>
            Spectrum.Of(nm => new Lobe(pump, 450, 11, 11).At(nm) + new Lobe(1, 555, 48, 60).At(nm));

        Spectrum led = Enumerable
            .Range(100, 200)
            .Select(percent => Led(percent / 100.0))
            .MinBy(mix => Math.Abs(new Light("LED", mix, "").Temperature.Kelvin - 6600))!;
        Assert.Equal(6600, new Light("LED", led, "").Temperature.Kelvin, 30.0);
        return Scratch.Write("led.csv", Samples.Curves([led], "power"));
    }
}
