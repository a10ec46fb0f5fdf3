namespace Characterize.Engine.Corrections;

/// <summary>The kinds of term that the readings give evidence for.</summary>
/// <param name="Kinds">Those kinds.</param>
/// <param name="Evidence">The log probability of the readings under them, less their price.</param>
internal readonly record struct EffectChoice(Effects Kinds, double Evidence)
{
    /// <summary>
    /// The natural log odds that each kind must earn to be kept. Among the constants tuned on the captures of
    /// docs/performance.md.
    /// </summary>
    private const double Price = 2;

    /// <summary>
    /// The same for a black error, which must also beat flare: they look alike, and flare is far more common.
    /// </summary>
    private const double BlackPrice = 4;

    /// <summary>
    /// How far below zero the stray light on a patch may be, as a share of the most on any. A judgement: a quadratic
    /// dips a little where the true glare has died away.
    /// </summary>
    private const double LargestDip = 0.3;

    /// <summary>Tries every sensible combination of kinds.</summary>
    public static EffectChoice Best(LinearizedReadings readings, Observation[] observations)
    {
        List<EffectChoice> choices = [];
        for (Effects kinds = Effects.None; kinds <= Effects.Correctable; kinds++)
        {
            if (!IsSensible(kinds))
                continue;

            LikeliestDisturbance fit = readings.Solve(kinds);
            if (OnlyAddsLight(fit.Disturbance, observations))
                choices.Add(new EffectChoice(kinds, fit.Evidence - PriceOf(kinds)));
        }
        return choices.MaxBy(choice => choice.Evidence);
    }

    /// <summary>A refinement comes only with the effect that it refines.</summary>
    private static bool IsSensible(Effects kinds)
    {
        bool Lacks(Effects plain, Effects refinement) => kinds.HasFlag(refinement) && !kinds.HasFlag(plain);

        return Effects.Correctable.HasFlag(kinds)
            && !Lacks(Effects.Gradient, refinement: Effects.Curvature)
            && !Lacks(Effects.Flare, refinement: Effects.Glare)
            && !Lacks(Effects.Flare, refinement: Effects.Tint);
    }

    private static double PriceOf(Effects kinds)
    {
        int otherKinds = int.PopCount((int)(kinds & ~Effects.Black));
        return Price * otherKinds + (kinds.HasFlag(Effects.Black) ? BlackPrice : 0);
    }

    /// <summary>Stray light cannot be negative; a fit that wants it so is explaining something else.</summary>
    private static bool OnlyAddsLight(Disturbance disturbance, Observation[] observations)
    {
        double[] flares = Array.ConvertAll(observations, patch => disturbance.FlareAt(patch.Position).Green);
        return disturbance.Flare.Min >= 0 && flares.Min() >= -LargestDip * flares.Max();
    }
}
