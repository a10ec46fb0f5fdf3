namespace Characterize.Engine.Corrections;

/// <summary>
/// What the chart itself shows: which patches are not to be believed, whether the data is linear, and what disturbs the
/// rest (docs/methods.md, "Corrections from the chart").
/// </summary>
internal sealed record DisturbanceFit
{
    /// <summary>By observation, those that no camera could have read so, with the ΔE00 from their prediction.</summary>
    public required IReadOnlyDictionary<int, double> Suspects { get; init; }

    /// <summary>The kinds of term in the account that won.</summary>
    public required Effects Kinds { get; init; }

    /// <summary>The disturbance of those kinds, whether or not it can and may be corrected.</summary>
    public required Disturbance Found { get; init; }

    /// <summary>How far a white patch is from its reference even so, as a share.</summary>
    public required double Tolerance { get; init; }

    /// <summary>The log probability of the readings, to compare references or lights by.</summary>
    public required double Evidence { get; init; }

    /// <summary>What is taken out of the readings: the kinds that were both found and allowed.</summary>
    public required Correction Correction { get; init; }

    /// <param name="observations">The patches.</param>
    /// <param name="light">The light on them.</param>
    /// <param name="neutral">A first estimate of the neutral, from the readings as they are.</param>
    /// <param name="reference">What the reference can be trusted for.</param>
    /// <param name="allowed">The kinds that the user lets be corrected.</param>
    public static DisturbanceFit Of(
        Observation[] observations,
        Spectrum light,
        Triple neutral,
        ReferenceTrust reference,
        Effects allowed
    )
    {
        Effects possible = reference.PossibleEffects;
        ReadingModel model = ReadingModel.Of(observations, light, reference.HasSpectra);
        var search = new ExplanationSearch(new DisturbanceSolver(model), possible);

        Explanation linear = search.Linear(Disturbance.None(neutral));
        Explanation? toned = search.Toned(linear, RoughGamma.LogOf(observations, light));

        // What the search with a tone curve found besides may do as well without the curve.
        Explanation[] accounts = toned is null ? [linear] : [linear, toned, AsIfLinear(toned, possible)];
        Explanation best = accounts.MaxBy(account => account.Evidence)!;
        if (toned is not null && IsCloseRival(toned, best))
            best = toned;

        Suspects suspects = Corrections.Suspects.In(best, reference.SuspectDeltaE, possible);
        Explanation winner = suspects.Explanation;

        return new DisturbanceFit
        {
            Suspects = suspects.Misses,
            Kinds = winner.Kinds,
            Found = winner.Disturbance,
            Tolerance = winner.Solver.Tolerance,
            Evidence = best.Evidence,
            Correction = Correction.Fit(AsIfLinear(winner, possible), allowed),
        };
    }

    /// <summary>
    /// A slight tone curve lifts the dark patches much as flare does. It gets the benefit of the doubt, since flare is
    /// taken out either way, and a curve that passed for it would leave the white balance wrong.
    /// </summary>
    private static bool IsCloseRival(Explanation toned, Explanation best)
    {
        // Set on the tuning cameras: natural log odds, and a share of white that no chart's own errors pass for.
        const double BenefitOfDoubt = 3;
        const double LeastFlare = 0.005;

        return best.Disturbance[Term.Flare] > LeastFlare && toned.Evidence > best.Evidence - BenefitOfDoubt;
    }

    /// <summary>A converter does not undo a tone curve, so neither does the correction.</summary>
    private static Explanation AsIfLinear(Explanation winner, Effects possible)
    {
        if (!winner.Kinds.HasFlag(Effects.Gamma))
            return winner;

        Disturbance start = Disturbance.None(winner.Disturbance.Scale);
        return Explanation.Fit(winner.Solver, start, winner.Kinds & ~Effects.ToneCurve).WithBestKinds(possible);
    }
}
