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
    /// A share of white. A judgement: usable real captures, against a generic reference, leave up to 0.03
    /// (docs/performance.md).
    /// </summary>
    private const double LargestExplainedTolerance = 0.04;

    public Light Light => Solution.Problem.Light;

    public Correction Correction => Disturbances.Correction;

    /// <summary>
    /// How far the lamp may be from the light's spectrum, as a multiple of the <see cref="LampDepartures"/>.
    /// </summary>
    public double LampError =>
        Options.LampTolerance / LampDepartures.TemperatureSpread ?? LampDepartures.LikelyError(Light);

    /// <summary>How far a real patch may be from its reference, in each of L*, a* and b*.</summary>
    public double ReferenceTolerance => Options.ReferenceTolerance ?? Chart.ReferenceTolerance;

    /// <summary>
    /// Whether even the best account leaves the patches further from their reference than a chart is.
    /// </summary>
    public bool IsUnexplained => Disturbances.Tolerance > LargestExplainedTolerance;

    /// <summary>The mean ΔE00 of the patches that were used.</summary>
    public double MeanError => Solution.Problem.Used.Average(Solution.ErrorOf);

    public static ChartFit Of(Chart chart, ChartReadings readings, Light light, FitOptions options)
    {
        FitProblem problem = FitProblem.Of(light, chart.Reflectances, readings.Patches, chart.Layout, options);
        if (!options.KeepSuspects && !readings.HasTooManyBlemishes)
            problem = problem.Without(readings.Blemished);
        problem.RequireEnoughPatches();

        Triple neutral = problem.NeutralOf(patch => patch.Reading.Rgb);
        DisturbanceFit Explain(FitPatch[] patches) =>
            DisturbanceFit.Of(
                observations: [.. patches.Select(patch => Observe(patch, chart))],
                light.Spectrum,
                neutral,
                ReferenceTrust.Of(chart, light),
                allowed: options.Corrections
            );

        // The first share of a large chart gives the corrections, and every share is screened.
        FitPatch[][] shares = Deal(problem.Used);
        DisturbanceFit[] explained = Array.ConvertAll(shares, Explain);
        DisturbanceFit disturbances = explained[0];
        int[] observedPatches = [.. shares[0].Select(patch => patch.Index)];

        SortedDictionary<int, double> suspects = [];
        foreach ((FitPatch[] share, DisturbanceFit account) in shares.Zip(explained))
        {
            foreach ((int observation, double deltaE) in account.Suspects)
                suspects.Add(share[observation].Index, deltaE);
        }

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
        double[] shades = [.. Solution.Problem.Patches.Select(patch => disturbance.ShadeAt(patch.Site))];
        return shades.Max() / shades.Min() - 1;
    }

    /// <summary>The largest share by which red or blue over green changes between two places on the chart.</summary>
    public double CastChange(Disturbance disturbance)
    {
        Triple[] casts = [.. Solution.Problem.Patches.Select(patch => disturbance.CastAt(patch.Site))];
        return Triple.Of(channel => casts.Max(cast => cast[channel]) / casts.Min(cast => cast[channel])).Max - 1;
    }

    /// <summary>What every reflectance of the reference has more than the camera saw.</summary>
    public double SpecularExcess(Disturbance disturbance) =>
        disturbance[Term.Specular] * disturbance.Scale.Sum / Solution.Diffuser.Sum;

    /// <summary>The mean flare, as a share of the perfect diffuser's reading.</summary>
    public double FlareShare(Disturbance disturbance) => disturbance.Flare.Sum / Solution.Diffuser.Sum;

    /// <summary>The same on the patch that has most of it.</summary>
    public double PeakFlareShare(Disturbance disturbance) =>
        Solution.Problem.Patches.Max(patch => disturbance.FlareAt(patch.Site).Sum) / Solution.Diffuser.Sum;

    /// <summary>Deals the patches out like cards, so that each share is spread over the whole chart.</summary>
    private static FitPatch[][] Deal(FitPatch[] patches)
    {
        int count = (patches.Length + MostObservations - 1) / MostObservations;
        return
        [
            .. patches
                .Index()
                .GroupBy(dealt => dealt.Index % count, dealt => dealt.Item)
                .Select(share => share.ToArray()),
        ];
    }

    private static Observation Observe(FitPatch patch, Chart chart) =>
        new(patch.Reading.Rgb, patch.Reading.Error, patch.Site, chart.Reflectances[patch.Index], patch.Target);
}
