namespace Characterize.Engine.Corrections;

/// <summary>
/// Lets the accounts of a chart's readings compete. Bad patches, a tone curve and smooth disturbances can each absorb
/// some of the others' error, so each gets a search of its own, and the evidence decides between them.
/// </summary>
/// <param name="solver">Doubts no patch yet.</param>
/// <param name="possible">The kinds of disturbance that this capture could have, other than a tone curve.</param>
internal sealed class ExplanationSearch(DisturbanceSolver solver, Effects possible)
{
    /// <summary>
    /// A patch is tried as a bad one from this χ², of three degrees of freedom. A judgement: about one clean patch in
    /// a thousand gets there, and the evidence then turns it down.
    /// </summary>
    public const double DoubtfulChiSquared = 16;

    /// <summary>Of the patches. A judgement: the rest must be enough to predict them.</summary>
    private const double LargestDoubtedShare = 1.0 / 3;

    /// <summary>
    /// A tone curve gets its search if a first step towards one comes within these natural log odds of the best
    /// account without. A judgement: the full search seldom gains more.
    /// </summary>
    private const double WorthSearching = 4;

    /// <summary>
    /// Every search starts with the common kinds, so that the tolerance does not widen to take them in.
    /// </summary>
    private const Effects CommonKinds = Effects.Gradient | Effects.Curvature | Effects.Flare | Effects.Black;

    /// <summary>The best account that takes the data for linear.</summary>
    public Explanation Linear(Disturbance start)
    {
        Explanation common = Explanation.Fit(solver, start, CommonKinds);
        Explanation smoothFirst = SetAsideBadPatches(common.WithBestKinds(possible), next =>
            next.WithBestKinds(possible)
        );
        if (smoothFirst.Solver.Doubted.Count == 0 && !smoothFirst.Solver.IsChartLoose && !HasRareKind(smoothFirst))
            return smoothFirst;

        // The rarer kinds are pliable enough to hide several bad patches that lie together.
        Explanation patchesFirst = SetAsideBadPatches(common, next => next).WithBestKinds(possible);
        return patchesFirst.Evidence > smoothFirst.Evidence ? patchesFirst : smoothFirst;
    }

    /// <summary>The best account with a tone curve; null if nothing points to one.</summary>
    /// <param name="linear">The best one without.</param>
    /// <param name="roughLogGamma">From <see cref="RoughGamma"/>.</param>
    public Explanation? Toned(Explanation linear, double roughLogGamma)
    {
        if (roughLogGamma == 0 && !PointsToToneCurve(linear))
            return null;

        Disturbance start = Disturbance.None(linear.Disturbance.Scale).With(Term.LogGamma, roughLogGamma);
        Explanation first = Explanation.Fit(solver, start, Effects.Gradient | Effects.ToneCurve);
        return SetAsideBadPatches(first.WithBestKinds(possible), next => next.WithBestKinds(possible));
    }

    private static bool HasRareKind(Explanation explanation) =>
        (explanation.Kinds & (Effects.Cast | Effects.Bands | Effects.Glare | Effects.Infrared)) != 0;

    private bool PointsToToneCurve(Explanation linear)
    {
        if (linear.Solver.Doubted.Count > 0 || linear.Solver.IsChartLoose)
            return true;

        LinearizedReadings readings = linear.Estimate.Readings;
        double without = readings.Solve(linear.Kinds).Evidence - EffectChoice.PriceOf(linear.Kinds);
        double with = EffectChoice
            .Best(readings, solver.Observations, linear.Kinds | Effects.ToneCurve, possible)
            .Evidence;
        return with > without - WorthSearching;
    }

    /// <summary>
    /// Doubts the worst patch, one at a time, and keeps the best account on the way. Several bad patches can widen the
    /// tolerance until none stands out, so a loose chart is searched to the end.
    /// </summary>
    private Explanation SetAsideBadPatches(Explanation first, Func<Explanation, Explanation> reconsider)
    {
        int count = solver.Observations.Length;
        Explanation best = first;
        Explanation current = first;
        while (current.Solver.Doubted.Count < (int)(LargestDoubtedShare * count))
        {
            (int worst, double chiSquared) = current.WorstBelieved();
            if (chiSquared < DoubtfulChiSquared && !current.Solver.IsChartLoose)
                break;

            current = reconsider(current.Doubting([.. current.Solver.Doubted, worst]));
            if (current.Evidence > best.Evidence)
                best = current;
        }
        return best;
    }
}
