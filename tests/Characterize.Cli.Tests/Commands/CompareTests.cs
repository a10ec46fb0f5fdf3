using System.Text.Json.Nodes;
using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Spectral.Sensors;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Characterize.Cli.Tests.Commands;

public sealed class CompareTests : ShootTest
{
    private static readonly Scene Noisy = Scenes.Small with { Noise = 0.02 };

    private int seed;

    [Fact]
    public void NoisyShootsOfOneCameraAreTheSame()
    {
        Profile("first");
        Profile("second");
        Profile("spoiled", scene: Scenes.Spoiled with { Noise = 0.02, Exposure = 0.6 });

        JsonNode result = Json("compare ~first ~second ~spoiled --same-lamps");

        Assert.All(result["pairs"]!.AsArray(), pair => Assert.Equal(("same", "same"), VerdictsOf(pair!)));
        Assert.True((double)FirstLight(result)["deltaE2000"]!["mean"]! > 0);
    }

    [Fact]
    public void LeavingOutPatchesDoesNotMakeAnotherCamera()
    {
        Profile("first");
        Json("profile --under D65 ~first.dng --exclude 13,15,17,18 -o ~fewer --no-report");

        Assert.NotEqual("different", VerdictsOf(Json("compare ~first ~fewer --same-lamps")["pairs"]![0]!).Color);
    }

    [Fact]
    public void AFilterShiftIsSeenThroughTheErrorOfASharedChart()
    {
        Chart chart = Chart.Load().Strayed(new Normal(0, 1, new Random(1)));
        Profile("first", chart: chart);
        Profile("shifted", RedShiftedBy(3), chart: chart);
        Profile("again", chart: chart);

        JsonNode pairs = Json("compare ~first ~shifted ~again --same-lamps")["pairs"]!;

        Assert.Equal("different", VerdictsOf(pairs[0]!).Color);
        Assert.Equal("same", VerdictsOf(pairs[1]!).Color);
    }

    [Fact]
    public void AnotherCopyOfTheChartIsNotAnotherCamera()
    {
        var error = new Normal(0, 1, new Random(2));
        Profile("first", chart: Chart.Load().Strayed(error));
        Profile("second", chart: Chart.Load().Strayed(error));

        JsonNode pair = Json("compare ~first ~second --same-lamps")["pairs"]![0]!;

        Assert.Equal("cannot tell", VerdictsOf(pair).Color);
        AssertSays((string)pair["color"]!["reason"]!, "two charts");
    }

    [Fact]
    public void AWarmerLampIsLeftOpenAndAnotherCameraIsNot()
    {
        Profile("first");
        Profile("warmer", lamp: "6000K");
        Profile("other", RedShiftedBy(20));

        JsonNode pairs = Json("compare ~first ~warmer ~other")["pairs"]!;

        Assert.NotEqual("different", VerdictsOf(pairs[0]!).Color);
        Assert.Equal("cannot tell", VerdictsOf(pairs[0]!).Balance);
        Assert.Equal("different", VerdictsOf(pairs[1]!).Color);
    }

    [Fact]
    public void AChannelsGainIsWhiteBalanceAndNotColor()
    {
        IReadOnlyList<Spectrum> channels = ModelSensors.Typical.Channels;
        Profile("first", scene: Scenes.Small);
        Profile("weaker", new Sensor([channels[0].Scale(0.7), channels[1], channels[2]]), Scenes.Small);

        JsonNode result = Json("compare ~first ~weaker");

        Assert.Equal(("same", "different"), VerdictsOf(result["pairs"]![0]!));
        Assert.Equal(1 / 0.7 - 1, (double)FirstLight(result)["whiteBalance"]!["red"]!, 0.005);
    }

    [Fact]
    public void TheDifferenceIsWhatTheFirstMatrixDoesToTheOtherCamerasTrueReadings()
    {
        Sensor other = RedShiftedBy(12);
        Matrix<double> forward = Matrix<double>.Build.Dense(3, 3, ForwardOf(Profile("first")));
        Matrix<double> otherForward = Matrix<double>.Build.Dense(3, 3, ForwardOf(Profile("other", other)));
        Spectrum light = Light.Parse("D65").Spectrum;

        double Difference(Spectrum patch)
        {
            Triple reading = ModelSensors.Typical.See(patch, light).Vector / ModelSensors.Typical.Neutral(light).Vector;
            Vector<double> balanced = Vector<double>.Build.Dense(reading.ToArray());
            return ColorDifference.DeltaE2000(LabOf(forward * balanced), LabOf(otherForward * balanced));
        }

        // The command takes the patches under D50, and here they are adapted to it from D65.
        double expected = Chart.Load().Reflectances.Take(18).Average(Difference);
        double mean = (double)FirstLight(Json("compare ~first ~other"))["deltaE2000"]!["mean"]!;
        Assert.Equal(expected, mean, 0.05 * expected);
    }

    [Fact]
    public void ADcpHasNoUncertaintyButCanBeEqual()
    {
        Profile("first");
        Profile("other", RedShiftedBy(12));

        JsonNode pairs = Json("compare ~first ~first/profile.dcp ~other/profile.dcp")["pairs"]!;

        Assert.Equal(("same", "same"), VerdictsOf(pairs[0]!));
        Assert.Equal(("cannot tell", "cannot tell"), VerdictsOf(pairs[1]!));
        Assert.Null(pairs[1]!["lights"]![0]!["color"]!["limit"]);
        Assert.Equal("other/profile.dcp", (string?)pairs[1]!["label"]);
    }

    [Fact]
    public void LightsAreComparedOnlyWhereBothCanStandForThem()
    {
        ProfileExampleShoot();
        Profile("between", lamp: "D50", named: "D50");
        Profile("beyond", lamp: "9000K", named: "9000K");

        JsonNode result = Json("compare ~out ~between ~beyond --same-lamps");

        JsonNode blended = Assert.Single(result["pairs"]![0]!["lights"]!.AsArray())!;
        Assert.Equal("D50", (string?)blended["light"]);
        Assert.Null(blended["color"]!["limit"]);
        Assert.Empty(result["pairs"]![1]!["lights"]!.AsArray());
        Assert.Equal("cannot tell", VerdictsOf(result["pairs"]![1]!).Color);
        AssertSays(Said(result, "unused", "warning"), "9000K of beyond", "A of out", "--same-lamps");
    }

    [Fact]
    public void StoredFilesOfOneNameAreToldApartAndReported()
    {
        foreach ((string folder, string name) in new[] { ("may", "profile-1"), ("june", "profile-1-matrix") })
            Scratch.Write($"{folder}/out/profile.json", File.ReadAllBytes(Stored(name)));

        JsonNode result = Json("compare ~may/out ~june/out/profile.json -o ~compared", Stored("profile-1-spectral"));

        Assert.Equal("may/out june/out profile-1-spectral.json", InputsOf(result));
        Assert.True(JsonNode.DeepEquals(result, JsonNode.Parse(File.ReadAllText(Scratch["compared/comparison.json"]))));
        AssertSays(Scratch.Run("pdftotext", "compared/comparison.pdf", "-"), "june/out against may/out");
        AssertSays(File.ReadAllText(Scratch["compared/comparison.html"]), "There is no map in june/out", "with maps.");
    }

    [Fact]
    public void WhatCannotBeComparedIsRefused()
    {
        Scratch.Write("one/profile.json", File.ReadAllBytes(Stored("profile-1")));
        Scratch.Write("empty/notes.txt", "none");

        AssertRefused("compare ~one ~one/profile.json", "two or more");
        AssertRefused("compare ~one ~empty", "empty", "no profile.json");
        AssertRefused("compare ~one ~empty/notes.txt", "notes.txt");
    }

    private static string Stored(string name) => Path.Combine(Corpus.Repository, "tests", "Stored", name + ".json");

    private static (string? Color, string? Balance) VerdictsOf(JsonNode pair) =>
        ((string?)pair["color"]!["verdict"], (string?)pair["whiteBalance"]!["verdict"]);

    private static JsonNode FirstLight(JsonNode result) => result["pairs"]![0]!["lights"]![0]!;

    private static Func<int, int, double> ForwardOf(JsonNode profile) =>
        (row, column) => (double)profile["calibrations"]![0]!["forwardMatrix"]![row]![column]!;

    private static Lab LabOf(Vector<double> xyz) => new Xyz(xyz[0], xyz[1], xyz[2]).ToLab(Xyz.D50);

    private static Sensor RedShiftedBy(double nm)
    {
        FilterStack filters = ModelSensors.TypicalFilters;
        Lobe[] red = [.. filters.Dyes[0].Select(lobe => lobe with { Peak = lobe.Peak + nm })];
        return new Sensor((filters with { Dyes = [red, filters.Dyes[1], filters.Dyes[2]] }).Curves());
    }

    private JsonNode Profile(
        string name,
        Sensor? sensor = null,
        Scene? scene = null,
        Chart? chart = null,
        string lamp = "D65",
        string named = "D65"
    )
    {
        Scratch.Capture($"{name}.dng", lamp, (scene ?? Noisy) with { Seed = ++seed }, sensor, chart);
        return Json($"profile --under {named} ~{name}.dng -o ~{name} --no-report");
    }
}
