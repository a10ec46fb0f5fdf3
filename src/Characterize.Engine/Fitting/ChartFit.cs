using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Lighting;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Fitting;

/// <summary>The chart route up to the matrix: finds what disturbs the readings, sets bad patches aside, and fits the rest.</summary>
internal sealed class ChartFit
{
    /// <summary>The disturbance fit grows with the cube of the patches, and needs no more than this.</summary>
    private const int MostObservations = 140;

    private readonly int[] observed;

    public ChartFit(Chart chart, ChartReadings readings, Light light, FitOptions options)
    {
        (Chart, Readings, Options) = (chart, readings, options);
        FitProblem problem = FitProblem.Of(light, chart.Reflectances, readings.Patches, chart.Layout, options);
        FitPatch[] used = problem.Used;
        if (used.Length < FitProblem.LeastPatches)
            throw new UnfittableException(
                $"only {used.Length} patches can be used, and a fit needs {FitProblem.LeastPatches}"
            );
        int count = Math.Min(used.Length, MostObservations);
        observed = [.. Enumerable.Range(0, count).Select(i => used[i * used.Length / count].Index)];
        Observation[] observations =
        [
            .. observed
                .Select(i => problem.Patches[i])
                .Select(patch => new Observation(
                    patch.Reading.Rgb,
                    patch.Reading.Error,
                    patch.Position,
                    chart.Reflectances[patch.Index]
                )),
        ];
        Disturbances = new DisturbanceFit(
            observations,
            light.Spectrum,
            problem.NeutralOf(used, patch => patch.Reading.Rgb),
            SuspectDeltaE(chart, light)
        );
        Suspects = Disturbances.Suspects.ToDictionary(suspect => observed[suspect.Key], suspect => suspect.Value);
        Correction = Disturbances.CorrectionFor(options.Corrections);
        Solution = Solution.Of(options.KeepSuspects ? problem : problem.Without(Suspects.Keys), Correction.Disturbance);
    }

    public Chart Chart { get; }

    public ChartReadings Readings { get; }

    public FitOptions Options { get; }

    public DisturbanceFit Disturbances { get; }

    /// <summary>By patch index, the ΔE00 from what the other patches predict.</summary>
    public IReadOnlyDictionary<int, double> Suspects { get; }

    public Correction Correction { get; }

    public Solution Solution { get; }

    public Light Light => Solution.Problem.Light;

    public double MeanError => Solution.Problem.Used.Average(Solution.ErrorOf);

    /// <summary>A patch's place among the disturbance fit's observations, or -1.</summary>
    public int ObservationOf(FitPatch patch) => Array.IndexOf(observed, patch.Index);

    /// <summary>The brightest place on the chart over the darkest, less 1.</summary>
    public double Unevenness(Disturbance disturbance) =>
        Solution.Problem.Patches.Select(patch => disturbance.ShadeAt(patch.Position)).ToArray() is var shades
            ? shades.Max() / shades.Min() - 1
            : 0;

    public double FlareShare(Disturbance disturbance) => disturbance.Flare.Sum / Solution.Diffuser.Sum;

    /// <summary>The flare on the patch that has most of it.</summary>
    public double PeakFlareShare(Disturbance disturbance) =>
        Solution.Problem.Patches.Max(patch => disturbance.FlareAt(patch.Position).Sum) / Solution.Diffuser.Sum;

    /// <summary>Clean patches of measured charts read up to 4.3 ΔE00 from their reconstructed spectra, and 5.5 under a fluorescent lamp's lines.</summary>
    private static double SuspectDeltaE(Chart chart, Light light)
    {
        double[] power = light.Spectrum.ToArray();
        bool hasLines =
            Enumerable.Range(1, power.Length - 2).Sum(i => Math.Abs(power[i - 1] - 2 * power[i] + power[i + 1]))
            > 0.2 * power.Sum();
        return chart.IsMeasured ? 4
            : hasLines ? 6
            : 4.5;
    }
}
