namespace Characterize.Engine.Corrections;

/// <summary>
/// One account of a chart's readings: what disturbs them, which patches are bad, and how good the rest are.
/// </summary>
/// <param name="Solver">Knows the doubted patches, and the tolerance of the others.</param>
/// <param name="Kinds">The kinds of disturbance.</param>
/// <param name="Estimate">Their terms.</param>
internal sealed record Explanation(DisturbanceSolver Solver, Effects Kinds, DisturbanceEstimate Estimate)
{
    /// <summary>
    /// A judgement: the choice of kinds and their terms follow each other, and settle in one or two rounds.
    /// </summary>
    private const int MostRounds = 4;

    /// <summary>The natural log odds against any one patch being bad. A judgement: about one in fifty is.</summary>
    private const double DoubtPrice = 4;

    public Disturbance Disturbance => Estimate.Disturbance;

    /// <summary>
    /// The log probability of the readings under this account, times that of the account itself. Any two accounts of
    /// the same readings can be compared by it: a doubted patch pays by being all but unpredicted.
    /// </summary>
    public double Evidence
    {
        get
        {
            double stretch = Solver.Observations.Sum(patch =>
                Estimate.Readings.About.LogStretch(patch.Reading, patch.Site)
            );
            double gammaPrior = -Math.Pow(Disturbance[Term.LogGamma] / Term.LogGamma.Spread, 2) / 2;
            double price = EffectChoice.PriceOf(Kinds) + DoubtPrice * Solver.Doubted.Count;
            return Estimate.Readings.Solve(Kinds).Evidence + stretch + gammaPrior - price;
        }
    }

    /// <summary>Fits the terms of these kinds, and the tolerance.</summary>
    public static Explanation Fit(DisturbanceSolver solver, Disturbance start, Effects kinds)
    {
        (DisturbanceSolver tuned, DisturbanceEstimate estimate) = solver.FitTermsAndTolerance(start, kinds);
        return new Explanation(tuned, kinds, estimate);
    }

    /// <summary>
    /// The same patches, with those of the <paramref name="possible"/> kinds that the evidence is for.
    /// </summary>
    public Explanation WithBestKinds(Effects possible)
    {
        Explanation current = this;
        for (int round = 0; round < MostRounds; round++)
        {
            LinearizedReadings readings = current.Estimate.Readings;
            Effects kinds = EffectChoice.Best(readings, Solver.Observations, current.Kinds, possible).Kinds;
            if (kinds == current.Kinds)
                break;

            current = Fit(current.Solver, readings.Solve(kinds).Disturbance, kinds);
        }
        return current;
    }

    /// <summary>The same kinds, with other patches in doubt.</summary>
    public Explanation Doubting(IEnumerable<int> patches) =>
        Fit(Solver with { Doubted = [.. patches] }, Disturbance, Kinds);

    /// <summary>Of the patches that are not in doubt, the one that the others contradict most.</summary>
    public (int Patch, double ChiSquared) WorstBelieved()
    {
        HeldOutPatch[] heldOut = HeldOut();
        int worst = Enumerable
            .Range(0, heldOut.Length)
            .Except(Solver.Doubted)
            .MaxBy(patch => heldOut[patch].ChiSquared);
        return (worst, heldOut[worst].ChiSquared);
    }

    public HeldOutPatch[] HeldOut() => Estimate.Readings.HeldOut(Kinds);
}
