using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.Fitting;

public sealed class ColorFitterTests
{
    private static readonly Light D65 = Light.Parse("D65");

    [Fact]
    public void OurSolverFindsMathNetsMinimum()
    {
        FitSample[] samples = SmiCalculator.Samples(
            ModelSensors.KodakDcs200,
            Samples.Chart.Reflectances,
            D65.Spectrum,
            Observer.Cie1931
        );
        ColorModel start = ColorModel.Of(ColorFitter.LeastSquares(samples)!.Value.WithRowSums(Triple.One));
        Expect.Near(
            MathNetFit.Of(samples, start).Coefficients,
            new ColorFitter().Fit(samples, start).Coefficients,
            1e-4
        );
    }

    [Fact]
    public void TheMatricesKeepWhiteExactly()
    {
        Calibration calibration = Fits.Calibrate(Fits.Readings(ModelSensors.KodakDcs200, "A", noise: 0.003), "A");
        Expect.Near(Light.Parse("A").White, calibration.CameraToXyz * calibration.Neutral, 1e-12);
        Expect.Near(Xyz.D50, calibration.ForwardMatrix.RowSums, 1e-12);
        Assert.Equal(1, (calibration.ColorMatrix * Xyz.D50).Max, 1e-12);
        Assert.True(
            calibration.DeltaE2000.Mean < calibration.LeastSquares.Mean
                && calibration.DeltaE2000.Mean < calibration.CrossValidated.Mean
        );
    }

    [Fact]
    public void WeightsPullTheFitAndExclusionsLeaveIt()
    {
        ChartReadings readings = Fits.Readings(ModelSensors.KodakDcs200, "D65");
        double[]? weights = PatchWeights.Parse(Samples.Chart.Names, "Cyan,3-4", "light skin=50");

        Calibration even = Fits.Calibrate(readings, "D65");
        Calibration weighted = Fits.Calibrate(readings, "D65", new() { Weights = weights });

        Assert.InRange(weighted.Patches[1].DeltaE2000, 0, even.Patches[1].DeltaE2000 / 2);
        Assert.Equal([3, 4, 18], weighted.Patches.Where(patch => patch.Weight == 0).Select(patch => patch.Id));
    }
}
