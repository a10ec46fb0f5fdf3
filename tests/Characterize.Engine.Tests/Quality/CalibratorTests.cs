using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tests.Fitting;
using Characterize.Engine.Workflows;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.Quality;

public sealed class CalibratorTests : IDisposable
{
    private static readonly Light D65 = Light.Parse("D65");

    private readonly Scratch scratch = new();

    [Fact]
    public void CleanCapturesOfMeasuredCamerasGiveTheTruthAndNoWarning() =>
        Assert.All(Fits.Cameras.SelectMany(camera => ((string[])["A", "D65"]).Select(light => (camera, light))), shot =>
            AssertClean(shot.camera, shot.light)
        );

    [Theory]
    [InlineData("A")]
    [InlineData("D50")]
    [InlineData("TL84")]
    [InlineData("2300K")]
    public void CleanCapturesOfTheModelledCameraDoToo(string light) => AssertClean(ModelSensors.Typical, light);

    [Fact]
    public void TheChartRouteAndTheSpectralRouteAgree()
    {
        Calibration spectral = Calibrator.FromSensor(
            ModelSensors.KodakDcs200,
            D65,
            Training.Load(Chart.Current),
            Samples.Chart,
            new()
        );
        // Full 64×64 blocks: this camera's large matrix terms turn a small frame's noise into 0.2 of SMI.
        string capture = scratch.Capture(
            "d65.dng",
            scene: Scenes.Small with
            {
                Width = 1200,
                Height = 800,
            },
            sensor: ModelSensors.KodakDcs200
        );
        Calibration chart = Fits.Calibrate(
            new FrameSet(capture).Read(new(Samples.Chart), cancel: TestContext.Current.CancellationToken),
            "D65"
        );
        Expect.Near(spectral.ColorMatrix, chart.ColorMatrix, 0.03);
        Assert.Equal(spectral.Smi.Value, chart.Smi.Value, 0.3);
    }

    public void Dispose() => scratch.Dispose();

    private void AssertClean(Sensor camera, string light)
    {
        CaptureStudy study = CaptureStudy.Of(
            new(Light.Parse(light), new(scratch.Capture("clean.dng", light, sensor: camera))),
            new(new(Samples.Chart), new()),
            false,
            TestContext.Current.CancellationToken
        );
        Assert.Empty(
            study.Findings.Where(finding => finding.Severity > Severity.Note).Select(finding => finding.Message)
        );
        Solution exact = Solution.Of(
            FitProblem.Of(camera, Light.Parse(light), Samples.Chart.Reflectances, new()),
            Disturbance.None(Triple.One)
        );
        Expect.Near(Triple.One, ((CameraRgb)study.Fit!.Solution.Neutral).Normalized / exact.Neutral, 0.008);
        Assert.Equal(exact.Problem.Used.Average(exact.ErrorOf), study.Fit.MeanError, 0.05);
    }
}
