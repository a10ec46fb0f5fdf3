using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.CameraModel;

/// <summary>The figures that a chart's profile gives from estimated curves, against those of the true ones.</summary>
public sealed class CameraEstimateTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void TheFiguresHoldTheTruthAndAreThoseOfTheWrittenCurves()
    {
        Sensor camera = ModelSensors.Typical;
        CameraEstimate estimate = Profile(camera).Estimated!;
        SensitivityFile written = SensitivityFile.Read(scratch[$"out/{CameraEstimate.FileName}"]);

        AssertFigures(estimate, camera, figure => 3 * figure.Uncertainty);
        AssertFigures(estimate, written.Sensor, figure => 0.02 * figure.Uncertainty);
        Assert.InRange(estimate.Vora.Uncertainty, 0.001, 0.03);
        Assert.Equal(estimate.Smi.Uncertainty, written.Estimate!.SmiUncertainty, 0.001);
        Assert.InRange(estimate.SensitivityUncertainties.Max(bands => bands.Max()), 0.01, 0.12);
        Assert.Null(written.LostBalance);
        Assert.False(estimate.PoorFit);
    }

    [Fact]
    public void TubesAreAdvisedOnAndShotLightsAreNot()
    {
        IReadOnlyList<LampForecast> lamps = Profile(ModelSensors.Typical).Estimated!.Lamps!;

        Assert.Equal([null, null, "F2", "F11"], lamps.Take(4).Select(lamp => lamp.BetterFor));
        Assert.InRange(LampForecaster.ModelledLed.Temperature.Kelvin, 3800, 4200);
        Assert.InRange(LampForecaster.ModelledLed.Temperature.Duv, -0.006, 0.006);
    }

    [Fact]
    public void ForecastsHoldTheErrorsOfCamerasThatWereNotTunedOn()
    {
        Expect.Public("sensitivities");
        ForecastTrial[] trials = ForecastTrial.All();

        Assert.InRange(trials.Count(trial => trial.IsHeld), 0.9 * trials.Length, trials.Length);
        Assert.InRange(
            trials.Average(trial => Math.Abs(trial.Lamp.MeanDeltaE2000.Value / trial.OnTraining - 1)),
            0,
            0.2
        );
    }

    [Fact]
    public void WhiteBalancedCapturesMarkTheCurves()
    {
        Triple neutral = ModelSensors.Typical.Neutral(Illuminants.D65).Vector;
        var balanced = new Sensor(ModelSensors.Typical.Channels.Select((curve, k) => curve.Scale(1 / neutral[k])));

        Assert.True(Profile(balanced).Estimated!.WhiteBalanced);
        Assert.NotNull(SensitivityFile.Read(scratch[$"out/{CameraEstimate.FileName}"]).LostBalance);
    }

    [Fact]
    public void ColourCorrectedDataIsAPoorFitAndItsOwnLightIsNotAdvised()
    {
        Matrix3 toSrgb = RgbSpace.Srgb.XyzToRgbUnder(Observer.Cie1931.White(Illuminants.D65));
        string RowOf(Spectrum reflectance, int index)
        {
            Triple rgb = (toSrgb * Observer.Cie1931.See(reflectance, Illuminants.D65)).Map(value =>
                Math.Max(value, 0.002)
            );
            return Samples.Line(index + 1, 0.8 * rgb[0], 0.8 * rgb[1], 0.8 * rgb[2]);
        }

        string table = scratch.Write(
            "srgb.csv",
            "id,R,G,B\n" + string.Concat(Samples.Chart.Reflectances.Select(RowOf))
        );
        CameraProfile made = Profiling.Write(scratch["out"], [new(Light.Parse("D65"), new(table))], Samples.Chart);

        Assert.True(made.Estimated!.PoorFit);
        Assert.Null(made.Estimated.Lamps!.Single(lamp => lamp.Light == "D65").BetterFor);
    }

    [Fact]
    public void AStoredEstimateWithShortBandsIsRefused()
    {
        CameraProfile made = Profile(ModelSensors.Typical);
        CameraProfile cut = made with
        {
            Estimated = made.Estimated! with
            {
                SensitivityUncertainties =
                [
                    [0],
                    [0],
                    [0],
                ],
            },
        };
        string path = scratch.Write("cut.json", ProfileFile.ToText(cut));

        InputException error = Assert.Throws<InputException>(() => ProfileFile.Read(path));
        Assert.Contains("bands", error.Message, StringComparison.Ordinal);
    }

    public void Dispose() => scratch.Dispose();

    private static void AssertFigures(CameraEstimate estimate, Sensor sensor, Func<UncertainValue, double> tolerance)
    {
        void Near(double expected, UncertainValue figure) => Assert.Equal(expected, figure.Value, tolerance(figure));

        Observer eye = Observer.Cie1931;
        var factors = new QualityFactors(sensor, eye);
        Near(factors.Vora, estimate.Vora);
        Near(factors.Neugebauer, estimate.Neugebauer);
        Near(factors.Cqf, estimate.Cqf);
        Near(SmiCalculator.Of(sensor, StandardReflectances.Cie13Samples, Illuminants.D55, eye)!.Value, estimate.Smi);

        BasicProfileResult basic = estimate.BasicProfiles.MaximumIgnorance;
        double merit = BasicProfile.Fit(BasicMethod.MaximumIgnorance, sensor, eye, []).MeritXyz;
        Near(merit, new UncertainValue(basic.Merit.Xyz, basic.Uncertainty!.Merit.Xyz));
    }

    private CameraProfile Profile(Sensor camera)
    {
        LitFrames Shot(string light) =>
            new(Light.Parse(light), new(scratch.Capture($"{light}.dng", light, Scenes.Small, camera, Samples.Chart)));

        return Profiling.Write(scratch["out"], [Shot("A"), Shot("D65")], Samples.Chart);
    }
}
