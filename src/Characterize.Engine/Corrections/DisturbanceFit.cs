namespace Characterize.Engine.Corrections;

/// <summary>
/// What the chart itself shows: which patches are not to be believed, whether the data is linear, and what disturbs the
/// rest (docs/methods.md, "Corrections from the chart").
/// </summary>
internal sealed record DisturbanceFit
{
    /// <summary>By observation, those that no camera could have read so, with the ΔE00 from their prediction.</summary>
    public required IReadOnlyDictionary<int, double> Suspects { get; init; }

    /// <summary>The power that would make the data linear, with flare and uneven light allowed for.</summary>
    public required double Gamma { get; init; }

    /// <summary>The standard uncertainty of the natural logarithm of <see cref="Gamma"/>.</summary>
    public required double GammaError { get; init; }

    /// <summary>The kinds of term that the readings give evidence for.</summary>
    public required Effects Kinds { get; init; }

    /// <summary>The disturbance of those kinds, whether or not the user lets it be corrected.</summary>
    public required Disturbance Found { get; init; }

    /// <summary>The log probability of the readings, to compare references or lights by.</summary>
    public required double Evidence { get; init; }

    /// <summary>What is taken out of the readings: the kinds that were both found and allowed.</summary>
    public required Correction Correction { get; init; }

    /// <param name="observations">The patches.</param>
    /// <param name="light">The light on them.</param>
    /// <param name="neutral">A first estimate of the neutral, from the readings as they are.</param>
    /// <param name="suspectDeltaE">The least ΔE00 from its prediction at which a patch may be called suspect.</param>
    /// <param name="allowed">The kinds that the user lets be corrected.</param>
    public static DisturbanceFit Of(
        Observation[] observations,
        Spectrum light,
        Triple neutral,
        double suspectDeltaE,
        Effects allowed
    )
    {
        var solver = new DisturbanceSolver(ReadingModel.Of(observations, light));
        Disturbance start = Disturbance.None(neutral).With(Term.LogGamma, RoughGamma.LogOf(observations, light));

        // With every term free, a patch that still misses is suspect, and a power that is still wanted is real.
        SuspectSearch.Outcome search = new SuspectSearch(solver, suspectDeltaE).Run(start);
        DisturbanceEstimate withGamma = search.Estimate;

        // A power is reported and never corrected for, so from here on the data is taken as linear.
        Disturbance linearStart = withGamma.Disturbance.With(Term.LogGamma, 0);
        DisturbanceEstimate linear = solver.FitTermsAndTolerance(linearStart, Effects.Correctable);

        EffectChoice choice = EffectChoice.Best(linear.Readings, observations);
        Disturbance found = solver.FitTerms(linear.Disturbance, choice.Kinds).Disturbance;

        return new DisturbanceFit
        {
            Suspects = search.Suspects,
            Gamma = withGamma.Disturbance.Gamma,
            GammaError = withGamma.Readings.UncertaintyOf(Term.LogGamma, SuspectSearch.FittedKinds),
            Kinds = choice.Kinds,
            Found = found,
            Evidence = choice.Evidence,
            Correction = Correction.Fit(solver, found, choice.Kinds & allowed),
        };
    }
}
