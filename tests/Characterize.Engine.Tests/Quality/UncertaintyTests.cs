using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tests.Fitting;
using Characterize.Spectral.Sensors;
using MathNet.Numerics.Distributions;

namespace Characterize.Engine.Tests.Quality;

/// <summary>Fits many simulated captures, and counts how often a stated 95% interval holds the truth.</summary>
public sealed class UncertaintyTests
{
    private const int Runs = 200;

    /// <summary>95% of a normal distribution lies within this many standard deviations of its mean.</summary>
    private const double CoverageFactor = 1.96;

    // The corrections take the typical camera for their prior, so it alone would flatter them.
    [Theory]
    [InlineData("typical", 0)]
    [InlineData("typical", 0.3)]
    [InlineData("kodak", 0)]
    [InlineData("kodak", 0.3)]
    [InlineData("measured", 0)]
    [InlineData("measured", 0.3)]
    public void NinetyFivePercentIntervalsHoldTheTruth(string cameraSet, double tolerance)
    {
        Sensor[] cameras = CamerasNamed(cameraSet);
        FitOptions options = new()
        {
            MatrixOnly = true,
            ReferenceTolerance = tolerance,
            LampTolerance = 0,
        };
        Calibration[] truths = Array.ConvertAll(cameras, camera =>
            Fits.Calibrate(Fits.Readings(camera, "D65"), "D65", new() { MatrixOnly = true })
        );
        var labError = new Normal(0, tolerance, new Random(5));

        double termsCovered = 0;
        double smisCovered = 0;
        for (int seed = 0; seed < Runs; seed++)
        {
            Sensor camera = cameras[seed % cameras.Length];
            Calibration truth = truths[seed % cameras.Length];
            ChartReadings readings = Fits.Readings(
                camera,
                "D65",
                chart: Samples.Chart.Strayed(labError),
                noise: 5e-4,
                seed: seed
            );
            Calibration run = Fits.Calibrate(readings, "D65", options);

            termsCovered += ShareOfTermsCovered(run, truth);
            if (Math.Abs(run.Smi.Value - truth.Smi.Value) < CoverageFactor * run.Smi.Uncertainty)
                smisCovered++;
        }

        double termCoverage = termsCovered / Runs;
        double smiCoverage = smisCovered / Runs;
        TestContext.Current.TestOutputHelper!.WriteLine(
            Invariant($"Coverage: matrix terms {termCoverage:0.000}, SMI {smiCoverage:0.000}")
        );
        Assert.InRange(termCoverage, 0.90, 0.99);
        Assert.InRange(smiCoverage, 0.90, 0.99);
    }

    // The lamps are real daylights and Planckians of other temperatures, not the fitter's own departures.
    [Theory]
    [InlineData("A", 2856)]
    [InlineData("D65", 6500)]
    public void ALampThatIsOffItsNameIsWithinTheNeutralsUncertainty(string name, double kelvin)
    {
        const int Lamps = 60;
        Sensor camera = ModelSensors.KodakDcs200;
        Light named = Light.Parse(name);
        Triple truth = camera.Neutral(named.Spectrum).Normalized;
        var mireds = new Normal(1e6 / kelvin, LampDepartures.TemperatureSpread, new Random(11));

        bool Covers(Calibration run) =>
            Enumerable
                .Range(0, 3)
                .All(k => Math.Abs(run.Neutral.Vector[k] - truth[k]) <= CoverageFactor * run.Uncertainty!.Neutral[k]);

        int covered = 0;
        int coveredIfExact = 0;
        for (int lamp = 0; lamp < Lamps; lamp++)
        {
            double actual = 1e6 / mireds.Sample();
            string real = name == "A" ? Invariant($"{actual:0}K") : Invariant($"D{actual / 100:0}");
            ChartReadings readings = Fits.Readings(camera, real, noise: 5e-4, seed: lamp);

            FitOptions usual = new() { MatrixOnly = true, ReferenceTolerance = 0.2 };
            covered += Covers(Fits.Calibrate(readings, name, usual)) ? 1 : 0;
            coveredIfExact += Covers(Fits.Calibrate(readings, name, usual with { LampTolerance = 0 })) ? 1 : 0;
        }

        Assert.InRange(covered, 0.9 * Lamps, Lamps);
        Assert.InRange(coveredIfExact, 0, 0.5 * Lamps);
    }

    private static Sensor[] CamerasNamed(string name) =>
        name switch
        {
            "typical" => [ModelSensors.Typical],
            "kodak" => [ModelSensors.KodakDcs200],
            _ => Fits.Cameras,
        };

    private static double ShareOfTermsCovered(Calibration run, Calibration truth)
    {
        double[] found = run.ColorMatrix.ToRowMajor();
        double[] expected = truth.ColorMatrix.ToRowMajor();
        double[] uncertainty = run.Uncertainty!.ColorMatrix.ToRowMajor();
        return Enumerable.Range(0, 9).Count(i => Math.Abs(found[i] - expected[i]) < CoverageFactor * uncertainty[i])
            / 9.0;
    }
}
