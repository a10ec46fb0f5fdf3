namespace Characterize.Engine.Corrections;

/// <summary>A fitted disturbance, and the linearisation from which its last step was taken.</summary>
internal readonly record struct DisturbanceEstimate(Disturbance Disturbance, LinearizedReadings Readings);

/// <summary>
/// Fits a disturbance's terms, given which patches are doubted and how near the rest are to their reference.
/// </summary>
internal sealed record DisturbanceSolver(ReadingModel Model)
{
    /// <summary>A judgement: one step would be exact but for shade and gamma, and gamma's steps are short.</summary>
    private const int MostSteps = 9;

    /// <summary>
    /// The fit has converged when no term moves by this much. A judgement: what is left after such a step is of the
    /// order of its square.
    /// </summary>
    private const double SettledChange = 3e-3;

    /// <summary>A judgement: the search starts at about 0.5 L* on white, as is assumed of a built-in edition.</summary>
    private const int FirstRung = 4;

    /// <summary>
    /// The share of its reference by which a white patch is off on a chart that is called loose: about 1 L*.
    /// A judgement: it is more than a clean chart needs.
    /// </summary>
    private const double LooseTolerance = 0.03;

    /// <summary>
    /// How far a white patch may be from its reference, as a share; the evidence picks one. A judgement: steps of about
    /// 1.6 times, from a simulated chart to a worn one.
    /// </summary>
    private static readonly double[] ToleranceLadder =
    [
        0.0008,
        0.002,
        0.0045,
        0.0075,
        0.012,
        0.019,
        LooseTolerance,
        0.047,
        0.075,
        0.12,
        0.19,
    ];

    public Observation[] Observations => Model.Observations;

    /// <summary>The observations that have no say.</summary>
    public IReadOnlyList<int> Doubted { get; init; } = [];

    /// <summary>How far a believed white patch is from its reference, as a share.</summary>
    public double Tolerance => ToleranceLadder[Rung];

    /// <summary>Whether the patches that are believed seem far from their reference as a whole.</summary>
    public bool IsChartLoose => Tolerance >= LooseTolerance;

    private int Rung { get; init; } = FirstRung;

    /// <summary>Takes Gauss-Newton steps until the terms stand still, at the present tolerance.</summary>
    public DisturbanceEstimate FitTerms(Disturbance start, Effects kinds)
    {
        Disturbance before = start;
        DisturbanceEstimate estimate = StepFrom(before, kinds);
        for (int steps = 1; steps < MostSteps && !HasSettled(before, estimate.Disturbance); steps++)
        {
            before = estimate.Disturbance;
            estimate = StepFrom(before, kinds);
        }
        return estimate;
    }

    /// <summary>Fits the terms, and moves the patches' tolerance to where the evidence is highest.</summary>
    public (DisturbanceSolver Solver, DisturbanceEstimate Estimate) FitTermsAndTolerance(
        Disturbance start,
        Effects kinds
    )
    {
        DisturbanceEstimate estimate = FitTerms(start, kinds);

        ReadingSlopes slopes = Model.Linearize(estimate.Disturbance);
        int bestRung = Climb(estimate, slopes, kinds, direction: -1);
        if (bestRung == Rung)
            bestRung = Climb(estimate, slopes, kinds, direction: 1);
        if (bestRung == Rung)
            return (this, estimate);

        DisturbanceSolver moved = this with { Rung = bestRung };
        return (moved, moved.FitTerms(estimate.Disturbance, kinds));
    }

    private static bool HasSettled(Disturbance before, Disturbance after) =>
        Term.All.All(term => Math.Abs(after[term] - before[term]) < SettledChange);

    private DisturbanceEstimate StepFrom(Disturbance disturbance, Effects kinds)
    {
        LinearizedReadings readings = Model.Weigh(Model.Linearize(disturbance), Tolerance, Doubted);
        return new(readings.Solve(kinds).Disturbance, readings);
    }

    /// <summary>The rung reached by going along the ladder one way for as long as the evidence rises.</summary>
    private int Climb(DisturbanceEstimate estimate, ReadingSlopes slopes, Effects kinds, int direction)
    {
        int best = Rung;
        double bestEvidence = estimate.Readings.Solve(kinds).Evidence;
        for (int next = Rung + direction; next >= 0 && next < ToleranceLadder.Length; next += direction)
        {
            LinearizedReadings trial = Model.Weigh(slopes, ToleranceLadder[next], Doubted);
            double evidence = trial.Solve(kinds).Evidence;
            if (!(evidence > bestEvidence))
                break;

            best = next;
            bestEvidence = evidence;
        }
        return best;
    }
}
