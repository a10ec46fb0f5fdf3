using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tests.Fitting;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.Corrections;

public sealed class DisturbanceFitTests
{
    [Theory]
    [InlineData("A")]
    [InlineData("D65")]
    public void UnevenLightAndFlareAreTakenOut(string light)
    {
        Calibration clean = Fits.Calibrate(Fits.Readings(ModelSensors.KodakDcs200, light, noise: 3e-4), light);
        Calibration spoiled = Fits.Calibrate(
            Fits.Readings(ModelSensors.KodakDcs200, light, Scenes.Spoiled, noise: 3e-4),
            light
        );
        Assert.Equal(clean.DeltaE2000.Mean, spoiled.DeltaE2000.Mean, 0.05);
        Assert.Equal(0.016, spoiled.Flare, 0.002);
        Expect.Near(clean.ColorMatrix, spoiled.ColorMatrix, 0.005);
        Calibration plain = Fits.Calibrate(
            Fits.Readings(ModelSensors.KodakDcs200, light, Scenes.Spoiled, noise: 3e-4),
            light,
            new() { Corrections = Effects.None }
        );
        Assert.Equal((0, spoiled.Uncorrected!.DeltaE2000), (plain.Flare, plain.DeltaE2000));
    }

    [Theory]
    [InlineData(0.06, 0, "where there is glare")]
    [InlineData(0, 0.02, "coloured flare")]
    public void GlareOnOneSideAndColouredFlareAreTakenOut(double glare, double flare, string told)
    {
        ChartReadings clean = Fits.Readings(ModelSensors.Typical, "D65", noise: 3e-4);
        Triple white = Samples.Simulated("D65").Neutral * Scenes.Small.Exposure;
        Triple Stray(int patch)
        {
            double distance = (Samples.Chart.Layout.PositionOf(patch) - new Point(0, 1)).Length;
            double glareHere = glare * Math.Exp(-distance * distance / 12);
            return white * (Triple.One * glareHere + new Triple(1.3, 1, 0.6) * flare);
        }
        ChartReadings spoiled = clean with
        {
            Patches = [.. clean.Patches.Select((patch, i) => patch with { Rgb = patch.Rgb + Stray(i) })],
        };

        Calibration corrected = Fits.Calibrate(spoiled, "D65");
        Calibration leftIn = Fits.Calibrate(
            spoiled,
            "D65",
            new() { Corrections = Effects.Correctable & ~(Effects.Glare | Effects.Tint) }
        );

        Matrix3 truth = Fits.Calibrate(clean, "D65").ColorMatrix;
        double Miss(Calibration calibration) =>
            calibration.ColorMatrix.ToRowMajor().Zip(truth.ToRowMajor(), (a, b) => Math.Abs(a - b)).Max();
        Assert.Contains(corrected.Corrections, correction => correction.Contains(told, StringComparison.Ordinal));
        Assert.InRange(Miss(corrected), 0, Miss(leftIn) / 2);
    }

    [Theory]
    [InlineData("A")]
    [InlineData("TL84")]
    public void ACleanRealChartHasNoSuspectsAgainstTheBuiltInSpectra(string light) =>
        Assert.All(Fits.Cameras, camera =>
            Assert.Empty(
                ChartFit
                    .Of(
                        Samples.Chart,
                        Fits.Readings(
                            camera,
                            light,
                            chart: Chart.Load(null, Expect.Public("reflectances/cc24_ref-new.cie")),
                            noise: 1e-4
                        ),
                        Light.Parse(light),
                        new()
                    )
                    .Suspects
            )
        );
}
