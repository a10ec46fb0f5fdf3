using System.Text.Json.Nodes;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Tests.Commands;

/// <summary>Sensitivities whose channels were each scaled alone, and the ways to restore their white balance.</summary>
public sealed class SensitivityBalanceTests : CommandTest
{
    private const string Warning = "loses the camera's white balance";

    private static readonly Triple UnderA = ModelSensors.Typical.Neutral(Illuminants.A).Vector;
    private static readonly Triple UnderD65 = ModelSensors.Typical.Neutral(Illuminants.D65).Vector;

    public SensitivityBalanceTests()
    {
        WriteScaled("peaks.csv", curve => curve.Max);
        WriteScaled("sums.csv", curve => curve.Sum / 10);
        WriteScaled("white.csv", curve => curve.Dot(Illuminants.D55) / Illuminants.D55.Max / 10);
    }

    [Theory]
    [InlineData("spectral ~peaks.csv --matrix-only", true)]
    [InlineData("spectral ~sums.csv --matrix-only", true)]
    [InlineData("idt --sensitivities ~white.csv", true)]
    [InlineData("simulate --sensitivities ~peaks.csv --size 240x160 -o ~a.dng", true)]
    [InlineData("colorimeter calibrate @colorimeter.csv --sensitivities ~peaks.csv", true)]
    [InlineData("inspect ~peaks.csv", true)]
    [InlineData("spectral @camera.csv --matrix-only", false)]
    [InlineData("spectral ~peaks.csv ~sums.csv --light D65", false)]
    public void ALostBalanceIsSaidWhereItMatters(string command, bool warns) =>
        Assert.Equal(
            warns,
            Json(command).ToJsonString().Contains("seems to have been scaled", StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("--under A ~A.dng")]
    [InlineData("--neutral A={0}")]
    [InlineData("--neutral {1}")]
    public void ACaptureOrANeutralRestoresIt(string source)
    {
        Scratch.Capture("A.dng", "A");
        string options = string.Format(CultureInfo.InvariantCulture, source, Listed(UnderA), Listed(UnderD65));

        JsonNode profile = Json($"spectral ~peaks.csv --light D65 --matrix-only {options}");
        JsonNode idt = Json($"idt --sensitivities ~sums.csv --light D65 {options}");

        Expect.Near(
            (UnderD65 / UnderD65.Max).ToArray(),
            TripleOf(profile["calibrations"]![0]!["neutral"]).ToArray(),
            0.004
        );
        Expect.Near(
            UnderD65.Map(value => UnderD65.Max / value).ToArray(),
            TripleOf(idt["whiteBalance"]).ToArray(),
            0.015
        );
        foreach (JsonNode result in (JsonNode[])[profile, idt])
        {
            string said = string.Concat(result["findings"]!.AsArray().Select(one => (string)one!["message"]!));
            AssertSays(said, "to take the white balance from");
            Assert.DoesNotContain(Warning, said, StringComparison.Ordinal);
        }
    }

    private static string Listed(Triple values) => Invariant($"{values[0]},{values[1]},{values[2]}");

    private void WriteScaled(string name, Func<Spectrum, double> divisor) =>
        Scratch.Write(
            name,
            Samples.Sensitivities(
                new Sensor(ModelSensors.Typical.Channels.Select(curve => curve.Scale(1 / divisor(curve))))
            )
        );
}
