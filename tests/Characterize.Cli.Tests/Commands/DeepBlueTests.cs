using System.Text.Json.Nodes;
using Characterize.Engine.Lighting;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Tests.Commands;

public sealed class DeepBlueTests : FindingTest
{
    /// <summary>
    /// A blue filter that reaches far into the green, and a green one with a steep blue edge, as a phone has.
    /// </summary>
    private static Sensor Clipping
    {
        get
        {
            FilterStack typical = ModelSensors.TypicalFilters;
            Lobe[] green =
            [
                new(Height: 1, Peak: 540, WidthBelow: 25, WidthAbove: 42),
                new(Height: 0.7, Peak: 495, WidthBelow: 13, WidthAbove: 20),
            ];
            Lobe[] blue = [new(Height: 0.9, Peak: 465, WidthBelow: 30, WidthAbove: 42)];
            return new Sensor((typical with { Dyes = [typical.Dyes[0], green, blue] }).Curves());
        }
    }

    [Fact]
    public void TheExampleDoesNotClipABlueLed() => Assert.Empty(WithCode("deep-blue", Json("profile @shoot")));

    [Theory]
    [InlineData("profile --under D65 ~d.dng")]
    [InlineData("spectral ~camera.csv --light D65")]
    public void TheAdvisedFloorKeepsABlueLedFromClipping(string command)
    {
        Scratch.Capture("d.dng", sensor: Clipping);
        Scratch.Write("camera.csv", Samples.Sensitivities(Clipping));
        JsonNode plain = Json(command);
        Assert.InRange(LuminanceOfLed(plain), -1, -0.01);

        string[] remedy = ((string)Assert.Single(WithCode("deep-blue", plain))["remedy"]!).Split(' ', ',');
        string floor = remedy[Array.IndexOf(remedy, "--blue-floor") + 1];
        JsonNode limited = Json($"{command} --blue-floor {floor}");

        Assert.Empty(WithCode("deep-blue", limited));
        Assert.Equal(NumbersIn(floor)[0], ForwardMatrixOf(limited)[1, 2], 1e-4);
        Assert.InRange(LuminanceOfLed(limited), -0.01, 0.1);
    }

    [Fact]
    public void AFloorThatIsMetAnywayChangesNothing()
    {
        Matrix3 plain = ForwardMatrixOf(Json("profile @shoot"));
        Assert.Equal(plain, ForwardMatrixOf(Json("profile @shoot --blue-floor -0.9")));
    }

    private static Matrix3 ForwardMatrixOf(JsonNode profile) => MatrixOf(profile["calibrations"]![0]!["forwardMatrix"]);

    /// <summary>Through the true curves, for a Gaussian LED of 460 nm.</summary>
    private static double LuminanceOfLed(JsonNode profile)
    {
        Spectrum led = Spectrum.Of(nm => Math.Exp(-Math.Pow((nm - 460) / 10, 2) / 2));
        Triple balanced = Clipping.Neutral(led).Vector / Clipping.Neutral(Light.Parse("D65").Spectrum);
        return (ForwardMatrixOf(profile).Row(1) * balanced).Sum / balanced.Blue;
    }
}
