namespace Characterize.Engine.Corrections;

/// <summary>
/// Finds the patches that the others contradict: a stain, a finger, a glint. Several bad patches hide each other, so
/// they are set aside generously and then readmitted.
/// </summary>
/// <param name="solver">Is left doubting the suspects, and no other patch.</param>
/// <param name="suspectDeltaE">The least ΔE00 from its prediction at which a patch may be called suspect.</param>
internal sealed class SuspectSearch(DisturbanceSolver solver, double suspectDeltaE)
{
    /// <summary>The kinds of term in the search's last fit.</summary>
    public const Effects FittedKinds = Effects.Correctable | Effects.Gamma;

    /// <summary>
    /// A patch is set aside from this χ², of three degrees of freedom. A judgement: about one clean patch in a hundred
    /// gets there, and it is soon readmitted.
    /// </summary>
    private const double DoubtfulChiSquared = 11;

    /// <summary>It stays out from this χ². A judgement: about one clean patch in a million gets there.</summary>
    private const double SuspectChiSquared = 30;

    /// <summary>
    /// Of the patches. A judgement: the rest must be enough to predict them. Detection allows as many.
    /// </summary>
    private const double LargestDoubtedShare = 0.25;

    public Outcome Run(Disturbance start)
    {
        Disturbance disturbance = SetAsideDoubtful(start);
        return ReadmitInnocent(disturbance);
    }

    /// <summary>
    /// Takes out the worst patch, one at a time. Gamma stands still, since a large one would hide them.
    /// </summary>
    private Disturbance SetAsideDoubtful(Disturbance start)
    {
        int count = solver.Observations.Count;
        int mostDoubted = (int)(LargestDoubtedShare * count);

        DisturbanceEstimate estimate = solver.FitTermsAndTolerance(start, Effects.Correctable);
        while (solver.Doubted.Count < mostDoubted)
        {
            HeldOutPatch[] heldOut = estimate.Readings.HeldOut(Effects.Correctable);
            IEnumerable<int> believed = Enumerable.Range(0, count).Except(solver.Doubted);
            int worst = believed.MaxBy(patch => heldOut[patch].ChiSquared);

            // Bad patches can widen the tolerance until none of them stands out, so a loose chart is searched further.
            if (heldOut[worst].ChiSquared < DoubtfulChiSquared && !solver.IsChartLoose)
                break;

            solver.Doubted.Add(worst);
            estimate = solver.FitTermsAndTolerance(estimate.Disturbance, Effects.Correctable);
        }
        return estimate.Disturbance;
    }

    /// <summary>
    /// Takes back each patch whose miss is either likely enough or too small to see, until none is left.
    /// </summary>
    private Outcome ReadmitInnocent(Disturbance disturbance)
    {
        while (true)
        {
            DisturbanceEstimate estimate = solver.FitTermsAndTolerance(disturbance, FittedKinds);
            disturbance = estimate.Disturbance;
            HeldOutPatch[] heldOut = estimate.Readings.HeldOut(FittedKinds);

            double DeltaEOf(int patch) => VisibleMiss(solver.Observations[patch], heldOut[patch], estimate.Disturbance);
            bool IsInnocent(int patch) =>
                heldOut[patch].ChiSquared < SuspectChiSquared || DeltaEOf(patch) < suspectDeltaE;

            int readmitted = solver.Doubted.RemoveAll(IsInnocent);
            if (readmitted == 0)
                return new Outcome(solver.Doubted.Order().ToDictionary(patch => patch, DeltaEOf), estimate);
        }
    }

    /// <summary>A rough ΔE00: there is no matrix yet, so balanced camera values stand in for relative XYZ.</summary>
    private static double VisibleMiss(Observation patch, HeldOutPatch heldOut, Disturbance disturbance)
    {
        Triple seen = disturbance.Correct(patch.Reading, patch.Position) / disturbance.Scale;
        Triple predicted = seen - heldOut.Miss;
        return ColorDifference.DeltaE2000(Lab.FromRelative(predicted), Lab.FromRelative(seen));
    }

    /// <summary>What the search found.</summary>
    /// <param name="Suspects">By observation, the ΔE00 from what the others predict.</param>
    /// <param name="Estimate">Every term of <see cref="FittedKinds"/>, fitted without the suspects.</param>
    public sealed record Outcome(IReadOnlyDictionary<int, double> Suspects, DisturbanceEstimate Estimate);
}
