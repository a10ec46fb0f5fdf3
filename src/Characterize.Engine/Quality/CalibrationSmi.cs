using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Quality;

/// <summary>
/// The SMI as a calibration states it: on a chart's coloured patches, with its uncertainty and definition.
/// </summary>
internal static class CalibrationSmi
{
    /// <summary>
    /// Coloured patches of a capture. A judgement: on fewer, the matrix's seven unknowns flatter the camera.
    /// </summary>
    private const int LeastCapturedPatches = 6;

    /// <summary>
    /// The RMS error of an SMI from reconstructed spectra, as a share of 100 − SMI. Measured on 39 cameras, against
    /// three measured charts (docs/methods.md, "Errors and uncertainty").
    /// </summary>
    private const double ReconstructionShare = 0.13;

    /// <summary>The matrix that gives a capture its index.</summary>
    public static ColorModel OptimumFor(Solution solution)
    {
        FitSample[] colored = solution.ColoredSamples;
        if (colored.Length < LeastCapturedPatches)
        {
            string patches = Listing.Counted(colored.Length, "coloured patch", "coloured patches");
            throw new UnfittableException($"only {patches} can be used");
        }

        return SmiCalculator.Optimum(colored, solution.Model);
    }

    public static SmiResult OfCapture(ChartFit fit, ColorModel optimum, double uncertainty) =>
        OfChart(fit.Solution, $"the captured {fit.Chart.Layout.Name}", optimum, uncertainty);

    /// <summary>For a light that was not shot.</summary>
    public static SmiResult OfPrediction(Solution solution, Chart chart, ColorModel optimum, double uncertainty) =>
        OfChart(solution, $"the {chart.Layout.Name} as the camera model predicts it", optimum, uncertainty);

    /// <summary>
    /// <paramref name="delivered"/> is the profile's own matrix, which other reflectances may have trained.
    /// </summary>
    public static SmiResult OfSensor(Sensor sensor, Chart chart, Light light, Observer observer, ColorModel delivered)
    {
        Spectrum[] reflectances = Greys.RemovedFrom(chart.Reflectances);
        FitSample[] colored = SmiCalculator.Samples(sensor, reflectances, light.Spectrum, observer);
        if (SmiCalculator.Of(colored) is not { } value)
            throw new UnfittableException("the chart has too few colours for an SMI");

        string spectra = chart.IsMeasured ? "measured" : "reconstructed";
        string patches =
            $"{colored.Length} coloured patches of the {chart.Layout.Name}, computed from {spectra} spectra";

        return new SmiResult(
            value,
            Uncertainty: chart.IsMeasured ? 0 : ReconstructionShare * (SmiResult.Perfect - value),
            Delivered: SmiCalculator.Of(colored, delivered),
            Patches: colored.Length,
            Definition(patches, light)
        );
    }

    /// <summary>For estimated curves, whose own uncertainty joins it, and that of any predicted index.</summary>
    public static SmiResult AsEstimated(SmiResult smi, EstimateMark mark) =>
        smi with
        {
            Uncertainty = new Triple(smi.Uncertainty, mark.SmiUncertainty, ModelCalibrator.SmiError).Length,
            Definition = $"{smi.Definition}, through estimated sensitivities",
        };

    private static SmiResult OfChart(Solution solution, string chart, ColorModel optimum, double uncertainty)
    {
        FitSample[] colored = solution.ColoredSamples;
        return new SmiResult(
            Value: SmiCalculator.Of(colored, optimum),
            Uncertainty: uncertainty,
            Delivered: SmiCalculator.Of(colored, solution.Model),
            Patches: colored.Length,
            Definition($"{colored.Length} coloured patches of {chart}", solution.Problem.Light)
        );
    }

    private static string Definition(string patches, Light light) =>
        $"after ISO 17321-1: 100 − 5.5 × mean ΔE*ab on {patches}, under {light.Name}, "
        + "with a white-preserving matrix optimised for that mean";
}
