namespace Characterize.Engine.Corrections;

/// <summary>Which of the patches that an account doubts are bad enough to be named and left out.</summary>
/// <param name="Explanation">The account, doubting those and no others.</param>
/// <param name="Misses">By observation, the ΔE00 from what the other patches predict.</param>
internal sealed record Suspects(Explanation Explanation, IReadOnlyDictionary<int, double> Misses)
{
    /// <summary>Of three degrees of freedom. A judgement: about one clean patch in a million gets there.</summary>
    private const double LeastChiSquared = 30;

    /// <summary>
    /// A doubtful patch that is this many ΔE00 off goes even if the evidence is short. A judgement: if it is bad it
    /// spoils the matrix, and if it is good the others hardly miss it.
    /// </summary>
    private const double GrossDeltaE = 8;

    /// <summary>
    /// Takes back each patch whose miss is either likely enough or too small to matter, until none is left.
    /// </summary>
    public static Suspects In(Explanation explanation, double leastDeltaE, Effects possible)
    {
        bool IsGuilty(double chiSquared, double deltaE) =>
            (chiSquared >= LeastChiSquared && deltaE >= leastDeltaE)
            || (chiSquared >= ExplanationSearch.DoubtfulChiSquared && deltaE >= GrossDeltaE);

        explanation = DoubtingWhatStandsOut(explanation, possible);
        while (explanation.Solver.Doubted.Count > 0)
        {
            HeldOutPatch[] heldOut = explanation.HeldOut();
            Dictionary<int, double> misses = VisibleMisses(explanation, heldOut);

            int[] guilty = [.. misses.Keys.Where(patch => IsGuilty(heldOut[patch].ChiSquared, misses[patch]))];
            if (guilty.Length == misses.Count)
                return new Suspects(explanation, misses);

            explanation = explanation.Doubting(guilty).WithBestKinds(possible);
        }
        return new Suspects(explanation, new Dictionary<int, double>());
    }

    /// <summary>On a loose chart the evidence for doubting a patch is weak, however far off it is.</summary>
    private static Explanation DoubtingWhatStandsOut(Explanation explanation, Effects possible)
    {
        if (!explanation.Solver.IsChartLoose)
            return explanation;

        (int worst, double chiSquared) = explanation.WorstBelieved();
        if (chiSquared < ExplanationSearch.DoubtfulChiSquared)
            return explanation;

        Explanation doubting = explanation.Doubting([.. explanation.Solver.Doubted, worst]);
        bool isGross = VisibleMisses(doubting, doubting.HeldOut())[worst] >= GrossDeltaE;
        return isGross ? doubting.WithBestKinds(possible) : explanation;
    }

    /// <summary>As colours, through a least-squares matrix of the believed patches.</summary>
    private static Dictionary<int, double> VisibleMisses(Explanation explanation, HeldOutPatch[] heldOut)
    {
        Observation[] observations = explanation.Solver.Observations;
        Disturbance disturbance = explanation.Disturbance;
        Triple ShareOf(int patch) =>
            disturbance.Correct(observations[patch].Reading, observations[patch].Site) / disturbance.Scale;

        Matrix3 colorsByShares = default;
        Matrix3 sharesByShares = default;
        foreach (int patch in Enumerable.Range(0, observations.Length).Except(explanation.Solver.Doubted))
        {
            Triple share = ShareOf(patch);
            Triple color = observations[patch].Target.ToXyz(Xyz.From(Triple.One));
            colorsByShares = colorsByShares.Plus(Matrix3.Outer(color, share));
            sharesByShares = sharesByShares.Plus(Matrix3.Outer(share, share));
        }
        if (sharesByShares.IsSingular)
            throw UnfittableException.OutOfRange();

        Matrix3 shareToRelative = colorsByShares * sharesByShares.Inverse();
        double MissOf(int patch)
        {
            Lab seen = Lab.FromRelative(shareToRelative * ShareOf(patch));
            Lab predicted = Lab.FromRelative(shareToRelative * (ShareOf(patch) - heldOut[patch].Miss));
            return ColorDifference.DeltaE2000(predicted, seen);
        }

        return explanation.Solver.Doubted.Order().ToDictionary(patch => patch, MissOf);
    }
}
