using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Lighting;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Fitting;

/// <summary>
/// The chart route from readings to the matrix. <see cref="Of"/> finds what disturbs the readings and sets bad patches
/// aside; <see cref="Solution.Of"/> then fits the rest, as in Rowlands 2.4.
/// </summary>
/// <param name="Chart">The chart and its reference.</param>
/// <param name="Readings">What the camera read (Rowlands 2.4, step 4).</param>
/// <param name="Options">The user's choices.</param>
/// <param name="ObservedPatches">The index of the patch behind each of the disturbance fit's observations.</param>
/// <param name="Disturbances">What the chart shows about the capture.</param>
/// <param name="Suspects">By patch index, the ΔE00 from what the other patches predict.</param>
/// <param name="Solution">The matrix.</param>
internal sealed record ChartFit(
    Chart Chart,
    ChartReadings Readings,
    FitOptions Options,
    int[] ObservedPatches,
    DisturbanceFit Disturbances,
    IReadOnlyDictionary<int, double> Suspects,
    Solution Solution
)
{
    /// <summary>
    /// The disturbance fit's time grows with the cube of its patches. A judgement: this is all of a ColorChecker SG,
    /// and plenty for its few terms.
    /// </summary>
    private const int MostObservations = 140;

    /// <summary>
    /// The least ΔE00 at which a patch with a measured spectrum is suspect. A judgement: a little below the limits for
    /// reconstructed spectra, whose own error it does not have.
    /// </summary>
    private const double SuspectDeltaEIfMeasured = 4;

    /// <summary>Clean patches of measured charts read up to 4.3 ΔE00 from their reconstructed spectra.</summary>
    private const double SuspectDeltaEIfReconstructed = 4.5;

    /// <summary>Under a fluorescent lamp's lines they read up to 5.5 ΔE00 from them.</summary>
    private const double SuspectDeltaEUnderLines = 6;

    public Light Light => Solution.Problem.Light;

    public Correction Correction => Disturbances.Correction;

    /// <summary>How far the lamp may be from the light's spectrum, as a multiple of the <see cref="LampDepartures"/>.</summary>
    public double LampError =>
        Options.LampTolerance / LampDepartures.TemperatureSpread ?? LampDepartures.LikelyError(Light);

    /// <summary>How far a real patch may be from its reference, in each of L*, a* and b*.</summary>
    public double ReferenceTolerance => Options.ReferenceTolerance ?? Chart.ReferenceTolerance;

    /// <summary>The mean ΔE00 of the patches that were used.</summary>
    public double MeanError => Solution.Problem.Used.Average(Solution.ErrorOf);

    public static ChartFit Of(Chart chart, ChartReadings readings, Light light, FitOptions options)
    {
        FitProblem problem = FitProblem.Of(light, chart.Reflectances, readings.Patches, chart.Layout, options);
        if (problem.Used.Length < problem.LeastPatches)
        {
            throw new UnfittableException(
                $"only {problem.Used.Length} patches can be used, and a fit needs {problem.LeastPatches}"
            );
        }

        FitPatch[] observed = PickEvenly(problem.Used, MostObservations);
        DisturbanceFit disturbances = DisturbanceFit.Of(
            observations: [.. observed.Select(patch => Observe(patch, chart))],
            light.Spectrum,
            neutral: problem.NeutralOf(patch => patch.Reading.Rgb),
            SuspectDeltaE(chart, light),
            allowed: options.Corrections
        );

        int[] observedPatches = [.. observed.Select(patch => patch.Index)];
        Dictionary<int, double> suspects = [];
        foreach ((int observation, double deltaE) in disturbances.Suspects)
            suspects.Add(observedPatches[observation], deltaE);

        FitProblem believed = options.KeepSuspects ? problem : problem.Without(suspects.Keys);
        Solution solution = Solution.Of(believed, disturbances.Correction.Disturbance);

        return new ChartFit(chart, readings, options, observedPatches, disturbances, suspects, solution);
    }

    /// <summary>A patch's place among the disturbance fit's observations; null if it is not one of them.</summary>
    public int? ObservationOf(FitPatch patch)
    {
        int observation = Array.IndexOf(ObservedPatches, patch.Index);
        return observation >= 0 ? observation : null;
    }

    /// <summary>What would have been taken out of the readings had this patch not been seen.</summary>
    public Disturbance DisturbanceWithout(FitPatch patch) =>
        ObservationOf(patch) is { } observation ? Correction.Without(observation) : Correction.Disturbance;

    /// <summary>The brightest place on the chart over the darkest, less 1.</summary>
    public double Unevenness(Disturbance disturbance)
    {
        double[] shades = [.. Solution.Problem.Patches.Select(patch => disturbance.ShadeAt(patch.Position))];
        return shades.Max() / shades.Min() - 1;
    }

    /// <summary>The mean flare, as a share of the perfect diffuser's reading.</summary>
    public double FlareShare(Disturbance disturbance) => disturbance.Flare.Sum / Solution.Diffuser.Sum;

    /// <summary>The same on the patch that has most of it.</summary>
    public double PeakFlareShare(Disturbance disturbance) =>
        Solution.Problem.Patches.Max(patch => disturbance.FlareAt(patch.Position).Sum) / Solution.Diffuser.Sum;

    private static FitPatch[] PickEvenly(FitPatch[] patches, int most)
    {
        int count = Math.Min(patches.Length, most);
        return [.. Enumerable.Range(0, count).Select(i => patches[i * patches.Length / count])];
    }

    private static Observation Observe(FitPatch patch, Chart chart) =>
        new(patch.Reading.Rgb, patch.Reading.Error, patch.Position, chart.Reflectances[patch.Index]);

    private static double SuspectDeltaE(Chart chart, Light light)
    {
        if (chart.IsMeasured)
            return SuspectDeltaEIfMeasured;

        return light.HasLines() ? SuspectDeltaEUnderLines : SuspectDeltaEIfReconstructed;
    }
}
