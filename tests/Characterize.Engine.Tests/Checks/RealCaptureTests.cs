using Characterize.Engine.Results;
using Characterize.Engine.Tests.Captures;

namespace Characterize.Engine.Tests.Checks;

public sealed class RealCaptureTests
{
    [Fact]
    public void RealCapturesGainFromTheCorrections()
    {
        // Each limit lies between the corrected and the uncorrected mean ΔE00 of docs/performance.md, except
        // tinydng's: that capture gains nothing.
        (string Name, string Light, double LargestMean)[] captures =
        [
            ("mindvision_A", "A", 3.5),
            ("mindvision_d65", "D65", 2.0),
            ("canon_g2", "D50", 2.2),
            ("tinydng", "A", 2.45),
            ("infinite_ColorChecker", "D65", 2.0),
        ];

        double leaveOneOutGain = 0;
        Assert.All(captures, capture =>
        {
            Calibration calibration = Assert.Single(ProfileOf(capture.Name, capture.Light).Calibrations);
            Assert.InRange(calibration.DeltaE2000.Mean, 0, capture.LargestMean);
            if (calibration.Uncorrected is not null)
                leaveOneOutGain += calibration.Uncorrected.CrossValidated.Mean - calibration.CrossValidated.Mean;
        });

        // The gains in that table sum to 2.2.
        Assert.InRange(leaveOneOutGain, 2, double.MaxValue);
    }

    [Theory]
    [InlineData("kodak_dc120", "non-linear")]
    [InlineData("ijp_Passport", "non-linear")]
    [InlineData("oycq_10-27-15", "clipped")]
    [InlineData("sony_dolp_scene000", "suspect-patch")]
    [InlineData("kodak_dc50", "no-chart")]
    public void SpoiledRealCapturesGetTheirFinding(string name, string code) =>
        Assert.Contains(code, Profiling.SeriousFindings(ProfileOf(name, "D65")).Select(finding => finding.Code));

    [Fact]
    public void GlareThatOnlyServedAPatchThatIsLeftOutGoesWithIt()
    {
        Calibration calibration = Assert.Single(ProfileOf("sony_dolp_scene000", "D65").Calibrations);

        Assert.Equal(0, calibration.Patches[0].Weight);
        Assert.DoesNotContain(calibration.Corrections, note => note.Contains("glare", StringComparison.Ordinal));
    }

    [Fact]
    public void AnSShapedRampWithCrushedBlacksGivesNoProfile() =>
        Assert.Empty(ProfileOf("kodak_dc120", "D65").Calibrations);

    private static CameraProfile ProfileOf(string name, string light)
    {
        LabelledCapture label = LabelledCapture
            .All()
            .Single(label => label.Name.StartsWith("linear/" + name, StringComparison.Ordinal));
        return Profiling.Run(label.Options, (light, label.Path));
    }
}
