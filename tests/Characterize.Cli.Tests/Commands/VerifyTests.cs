using System.Text.Json.Nodes;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Tests.Commands;

public sealed class VerifyTests : CommandTest
{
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

        string report = Scratch.Run("pdftotext", "checked/verification.pdf", "-");
        AssertSays(report, "FAIL: required mean");
        Assert.DoesNotMatch(": (good|usable)", report);
    }
}
