using System.Numerics.Tensors;

namespace Characterize.Engine.Corrections;

/// <summary>The kinds of term that the readings give evidence for.</summary>
/// <param name="Kinds">Those kinds.</param>
/// <param name="Evidence">The log probability of the readings under them, less their price.</param>
internal readonly record struct EffectChoice(Effects Kinds, double Evidence)
{
    // What a kind must earn to be kept, in natural log odds. Those that look like flare pay more, since flare is far
    // more common. Tuned on the tuning cameras and the real captures of docs/performance.md.
    private const double CommonPrice = 2;
    private const double UncommonPrice = 3;
    private const double LikeFlarePrice = 4;
    private const double RarePrice = 5;

    /// <summary>
    /// How far below zero the stray light on a patch may be, as a share of the most on any. A judgement: a quadratic
    /// dips a little where the true glare has died away.
    /// </summary>
    private const double LargestDip = 0.3;

    /// <summary>
    /// A matt surface mirrors about 4% of the light (Fresnel, for an index of 1.5). This allows twice that.
    /// </summary>
    private const double LargestSpecular = 0.08;

    private static readonly Effects[] StrayLights =
    [
        Effects.None,
        Effects.Flare,
        Effects.Flare | Effects.Glare,
        Effects.Flare | Effects.Tint,
        Effects.StrayLight,
        Effects.Specular,
    ];

    private static readonly Effects[] Blacks = [Effects.None, Effects.Black, Effects.LostBlack];

    /// <summary>
    /// Kinds that look alike, with their sensible combinations: a refinement comes only with the effect that it
    /// refines.
    /// </summary>
    private static readonly Effects[][] Families =
    [
        [.. StrayLights.SelectMany(_ => Blacks, (stray, black) => stray | black)],
        [
            Effects.None,
            Effects.Gradient,
            Effects.Gradient | Effects.Curvature,
            Effects.Bands,
            Effects.Bands | Effects.Gradient,
            Effects.Bands | Effects.Gradient | Effects.Curvature,
        ],
        [Effects.None, Effects.PanelStep],
        [Effects.None, Effects.CastGradient, Effects.CastCurvature, Effects.Cast],
        [Effects.None, Effects.Infrared],
    ];

    /// <summary>A search that has a tone curve keeps it, but may do without its shoulder.</summary>
    private static readonly Effects[][] FamiliesWithToneCurve = [.. Families, [Effects.Gamma, Effects.ToneCurve]];

    /// <summary>Takes the best combination of each family in turn, until none changes.</summary>
    /// <param name="readings">The readings, linearised near the answer.</param>
    /// <param name="observations">The patches.</param>
    /// <param name="start">Where the search starts. Kinds of no family stay as they are here.</param>
    /// <param name="possible">The kinds that may be chosen.</param>
    public static EffectChoice Best(
        LinearizedReadings readings,
        Observation[] observations,
        Effects start,
        Effects possible
    )
    {
        Dictionary<Effects, double> tried = [];
        EffectChoice Try(Effects kinds)
        {
            if (!tried.TryGetValue(kinds, out double evidence))
            {
                LikeliestDisturbance fit = readings.Solve(kinds);
                evidence = IsPhysical(fit.Disturbance, observations) ? fit.Evidence - PriceOf(kinds) : double.MinValue;
                tried.Add(kinds, evidence);
            }
            return new EffectChoice(kinds, evidence);
        }

        bool hasToneCurve = start.HasFlag(Effects.Gamma);
        possible |= Effects.ToneCurve;

        EffectChoice best = Try(start);
        EffectChoice before;
        do
        {
            before = best;
            foreach (Effects[] family in hasToneCurve ? FamiliesWithToneCurve : Families)
            {
                Effects others = best.Kinds & ~family.Aggregate((all, kinds) => all | kinds);
                IEnumerable<EffectChoice> choices = family
                    .Where(kinds => possible.HasFlag(kinds))
                    .Select(kinds => Try(others | kinds));
                best = choices.Prepend(best).MaxBy(choice => choice.Evidence);
            }
        } while (best != before);
        return best;
    }

    /// <summary>The natural log odds that these kinds must earn to be kept.</summary>
    public static double PriceOf(Effects kinds)
    {
        const Effects Common = Effects.Gradient | Effects.Curvature | Effects.PanelStep | Effects.StrayLight;
        const Effects Uncommon = Effects.Cast | Effects.Infrared;
        const Effects LikeFlare = Effects.Black | Effects.Specular | Effects.Gamma;
        const Effects Rare = Effects.Bands | Effects.LostBlack;

        int CountOf(Effects group) => int.PopCount((int)(kinds & group));

        return CommonPrice * CountOf(Common)
            + UncommonPrice * CountOf(Uncommon)
            + LikeFlarePrice * CountOf(LikeFlare)
            + RarePrice * CountOf(Rare);
    }

    /// <summary>Light cannot be negative; a fit that wants it so is explaining something else.</summary>
    private static bool IsPhysical(Disturbance disturbance, Observation[] observations)
    {
        Span<double> flares = stackalloc double[observations.Length];
        for (int patch = 0; patch < flares.Length; patch++)
            flares[patch] = disturbance.FlareAt(observations[patch].Site).Green;

        return disturbance.Flare.Min >= 0
            && TensorPrimitives.Min<double>(flares) >= -LargestDip * TensorPrimitives.Max<double>(flares)
            && disturbance[Term.Specular] is >= 0 and <= LargestSpecular
            && disturbance[Term.Infrared] >= 0;
    }
}
