using Characterize.Engine.CameraModel;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Engine.Tests.Fitting;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.CameraModel;

/// <summary>What the camera model does for a profile, under lights that were shot and lights that were not.</summary>
public sealed class ModelledProfileTests : IDisposable
{
    private static readonly Sensor Camera = ModelSensors.Typical;
    private static readonly Light D65 = Light.Parse("D65");

    private readonly Scratch scratch = new();

    [Fact]
    public void AShotLightKeepsTheChartsOwnMatrices()
    {
        ChartFit fit = FitUnderD65(new FitOptions());

        Calibration alone = Calibrator.FromChart(fit);
        Calibration modelled = Calibrator.FromChart(fit, CameraEstimator.Estimate([fit]));

        Assert.Equal(alone.ColorMatrix, modelled.ColorMatrix);
        Assert.Equal(alone.ForwardMatrix, modelled.ForwardMatrix);
        Assert.InRange(modelled.ModelShare!.Value, 0.5, 1);
        Assert.InRange(modelled.WithMap!.CrossValidated.Mean, 0, alone.WithMap!.CrossValidated.Mean + 0.05);
    }

    [Fact]
    public void AHeavyPatchGainsInTheMapToo()
    {
        double ErrorOfCyan(double weight)
        {
            const int Cyan = 17;
            ChartFit fit = FitUnderD65(
                new FitOptions { Weights = [.. Enumerable.Range(0, 24).Select(patch => patch == Cyan ? weight : 1)] }
            );
            BumpModel model = ModelledColors.ForShot(fit, CameraEstimator.Estimate([fit])!).Model;
            FitPatch cyan = fit.Solution.Problem.Patches[Cyan];
            return ColorDifference.DeltaE2000(cyan.Target, Lab.FromRelative(model.Apply(cyan.TypicalBalanced)));
        }

        Assert.InRange(ErrorOfCyan(weight: 10), 0, ErrorOfCyan(weight: 1) / 2);
    }

    [Theory]
    [InlineData("F2")]
    [InlineData("F11")]
    public void AProfileForAnUnshotLampBeatsTheBlendOfTheShotOnes(string name)
    {
        Light lamp = Light.Parse(name);
        LitFrames[] shots = [Shot("A"), Shot("D65")];

        Profiling.Write(scratch["blend"], shots, Samples.Chart);
        CameraProfile made = Profiling.Write(scratch["for"], shots, Samples.Chart, lamp);

        double Error(string folder) =>
            Converter.MeanError(scratch[$"{folder}/profile.dcp"], Camera, lamp, Samples.Dyes);
        Assert.InRange(Error("for"), 0, 0.7 * Error("blend"));

        Calibration predicted = Assert.Single(made.Calibrations);
        Assert.Equal(Calibration.FromModel, predicted.Source);
        Assert.Equal(["A", "D65"], made.OtherLights!.Select(other => other.Light.Name));
        Triple miss = predicted.Neutral.Vector - Camera.Neutral(lamp.Spectrum).Normalized;
        Assert.All([0, 2], k => Assert.InRange(Math.Abs(miss[k]), 0, 2 * predicted.Uncertainty!.Neutral[k]));
    }

    [Fact]
    public void AMeasuredTubeGivesTheMatrixOfTrueDaylight()
    {
        Light tube = Light.Parse("F7") with { Name = "D65", Path = scratch.Write("D65.csv", "measured") };
        LitFrames underTube = new(tube, new(scratch.Capture("tube.dng", "F7")));

        CameraProfile made = Profiling.Write(
            scratch["out"],
            [Shot("A"), underTube],
            Samples.Chart,
            Light.Parse("A"),
            D65
        );

        Calibration truth = Fits.Calibrate(Fits.Readings(Camera, "D65"), "D65");
        static double Distance(Calibration one, Calibration other) =>
            one.ColorMatrix.ToRowMajor().Zip(other.ColorMatrix.ToRowMajor(), (a, b) => Math.Abs(a - b)).Max();

        Assert.Equal([Calibration.FromChart, Calibration.FromModel], made.Calibrations.Select(light => light.Source));
        Assert.InRange(Distance(made.Calibrations[1], truth), 0, Distance(made.OtherLights![0], truth) / 2);
    }

    [Fact]
    public void RealReadingsGiveProfilesForSevenLights()
    {
        Expect.Public("truth");
        LitFrames[] shots =
        [
            .. ((string[])["JN-A", "JN-D65"]).Select(lamp => RealBooth.Shot(lamp, RealBooth.Measured(lamp))),
        ];

        double ScoreFor(string lamp)
        {
            Profiling.Write(scratch[lamp], shots, RealBooth.Chart, RealBooth.Measured(lamp));
            return RealBooth.Score(scratch[$"{lamp}/profile.dcp"], lamp);
        }

        Assert.InRange(RealBooth.Lamps.Average(ScoreFor), 0, 0.90);
    }

    public void Dispose() => scratch.Dispose();

    private static ChartFit FitUnderD65(FitOptions options) =>
        ChartFit.Of(Samples.Chart, Fits.Readings(Camera, "D65", noise: 5e-4), D65, options);

    private LitFrames Shot(string light) => new(Light.Parse(light), new(scratch.Capture($"{light}.dng", light)));
}
