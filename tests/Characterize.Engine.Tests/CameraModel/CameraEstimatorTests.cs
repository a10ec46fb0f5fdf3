using Characterize.Engine.CameraModel;
using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tests.Fitting;
using Characterize.Spectral.Sensors;
using MathNet.Numerics.Distributions;

namespace Characterize.Engine.Tests.CameraModel;

public sealed class CameraEstimatorTests
{
    /// <summary>
    /// Not the prior's mean: narrower in green, with a sharper and earlier infrared cut, and other gains.
    /// </summary>
    private static readonly Sensor Camera = new(
        new FilterStack(
            [
                [new Lobe(0.55, 603, 14, 45), new Lobe(0.05, 520, 40, 30)],
                [new Lobe(1, 527, 33, 38), new Lobe(0.08, 470, 15, 15)],
                [new Lobe(0.7, 452, 28, 30)],
            ],
            new CutFilter(420, -4),
            new CutFilter(655, 6)
        ).Curves()
    );

    [Fact]
    public void TwoShotsGiveTheCurvesAndTheirBalance()
    {
        EstimatedCamera estimate = Estimate(Camera, "A", "D65");

        Assert.InRange(CurveErrors.Rms(estimate.Sensor, Camera), 0, 0.045);
        Assert.Equal(CurveErrors.VoraOf(Camera), CurveErrors.VoraOf(estimate.Sensor), 0.010);
        Spectrum shade = Illuminants.Daylight(9000);
        Expect.Near(Camera.Neutral(shade).Normalized, estimate.Sensor.Neutral(shade).Normalized, 0.01);
        Assert.InRange(estimate.Trust, 0.9, 1);
    }

    [Fact]
    public void MoreLightsNarrowTheBands()
    {
        static double Width(EstimatedCamera camera) =>
            camera.Draws(100).Average(draw => CurveErrors.Rms(draw, camera.Sensor));

        double one = Width(Estimate(Camera, "D65"));
        double two = Width(Estimate(Camera, "A", "D65"));
        double four = Width(Estimate(Camera, "A", "F11", "F2", "D65"));

        Assert.True(one > two && two > four, $"{one}, {two}, {four}");
    }

    [Fact]
    public void ALampThatIsOffItsNameDoesNotBendTheCurves()
    {
        ChartFit[] fits =
        [
            Fit(Fits.Readings(Camera, "2700K", noise: 5e-4), "A"),
            Fit(Fits.Readings(Camera, "D72", noise: 5e-4), "D65"),
        ];

        Assert.InRange(CurveErrors.Rms(CameraEstimator.Estimate(fits)!.Sensor, Camera), 0, 0.045);
    }

    [Fact]
    public void CapturesThatNoOneCameraExplainsAreTrustedLess()
    {
        var error = new Normal(0, 0.5, new Random(3));
        ChartFit Under(string light) => Fit(Fits.Readings(Camera, light, chart: Samples.Chart.Strayed(error)), light);

        Assert.InRange(CameraEstimator.Estimate([Under("A"), Under("D65")])!.Trust, 0.5, 0.7);
    }

    [Fact]
    public void ThePullOfAPatchIsWhatLeavingItOutUndoes()
    {
        const int Cyan = 17;
        Chart real = Samples.Chart.Strayed(new Normal(0, 0.5, new Random(8)));
        ChartFit fit = Fit(Fits.Readings(Camera, "D65", chart: real, noise: 5e-4), "D65");
        EstimatedCamera all = CameraEstimator.Estimate([fit])!;

        PatchEquations[] others = [.. all.Equations.Where(patch => patch.Patch != Cyan)];
        double[] without = WhitenedEquations
            .Of(others, all.Sizes)
            .Solve(all.Problem.Spreads(all.Sizes), new LowerTriangle(all.Problem.Unknowns))
            .Mean;
        ReadingEquation[] cyan = all.Equations.Single(patch => patch.Patch == Cyan).Readings;
        Triple refitted = Triple.Of(k => cyan[k].ResidualAt(without) - cyan[k].ResidualAt(all.Posterior.Mean));

        Assert.True(refitted.Length > 1e-4);
        Expect.Near(refitted / all.Problem.Shots[0].White, OwnPulls.In(fit, all)[Cyan], 1e-7);
    }

    // A tolerance of 0.55 in each of L*, a* and b* is about 0.8 ΔE00.
    [Theory]
    [InlineData(0)]
    [InlineData(0.55)]
    public void VorasIntervalHoldsTheTruthForCamerasThatWereNotTunedOn(double tolerance)
    {
        Expect.Public("sensitivities");
        Sensor[] cameras = [.. MeasuredCameras.All().Where(camera => !camera.IsForTuning).Select(each => each.Sensor)];
        var error = new Normal(0, tolerance, new Random(4));

        bool IsCovered(Sensor camera)
        {
            Chart real = Samples.Chart.Strayed(error);
            ChartFit Under(string light) => Fit(Fits.Readings(camera, light, chart: real, noise: 5e-4), light);
            EstimatedCamera estimate = CameraEstimator.Estimate([Under("A"), Under("D65")])!;

            UncertainValue vora = EstimateAnalyzer.Analyze(estimate, estimate.Draws(EstimateAnalyzer.Draws))!.Vora;
            return Math.Abs(vora.Value - CurveErrors.VoraOf(camera)) < 1.96 * vora.Uncertainty;
        }

        Assert.InRange(cameras.Count(IsCovered), 0.9 * cameras.Length, cameras.Length);
    }

    private static ChartFit Fit(ChartReadings readings, string light) =>
        ChartFit.Of(Samples.Chart, readings, Light.Parse(light), new());

    private static EstimatedCamera Estimate(Sensor camera, params string[] lights) =>
        CameraEstimator.Estimate([
            .. lights.Select((light, seed) => Fit(Fits.Readings(camera, light, noise: 5e-4, seed: seed), light)),
        ])!;
}
