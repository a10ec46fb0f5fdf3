using Characterize.Engine.Corrections;

namespace Characterize.Engine.Fitting;

/// <summary>
/// Estimates the neutral n, the camera's response to a perfect diffuser (docs/methods.md, "The matrix", step 1). No
/// patch is one: a ColorChecker's white has a b* of up to 3.
/// </summary>
internal static class CameraNeutral
{
    /// <summary>
    /// In L*. A judgement: it leaves out a ColorChecker's black, at 21, which flare and noise move most.
    /// </summary>
    private const double DarkestGrey = 28;

    /// <summary>
    /// In L*. A judgement: it leaves out a ColorChecker's white, at 95, which is the nearest to clipping.
    /// </summary>
    private const double LightestMiddleGrey = 88;

    /// <summary>
    /// A channel below this share of the strongest is dead. A judgement: it is a count or two of a 14-bit sensor.
    /// </summary>
    private const double LeastChannelShare = 1e-4;

    /// <summary>
    /// From the middle greys; else from lighter ones; and on a chart without greys, from all patches.
    /// </summary>
    public static Triple Estimate(IReadOnlyList<FitPatch> patches, Func<FitPatch, Triple> readingOf)
    {
        FitPatch[] greys = ChooseGreys(patches);
        Triple neutral = greys.Length > 0 ? FromGreys(greys, readingOf) : FromMatrix(patches, readingOf);

        bool isUsable = neutral.IsFinite && neutral.Min > LeastChannelShare * neutral.Max;
        if (!isUsable)
            throw new UnfittableException("a channel reads nothing on the grey patches");

        return neutral;
    }

    private static FitPatch[] ChooseGreys(IReadOnlyList<FitPatch> patches)
    {
        FitPatch[] greys = [.. patches.Where(patch => patch.IsGrey && patch.Target.L > DarkestGrey)];
        FitPatch[] middle = [.. greys.Where(patch => patch.Target.L < LightestMiddleGrey)];
        return middle.Length > 0 ? middle : greys;
    }

    /// <summary>
    /// Dividing by what a typical camera reads takes out both the greys' darkness and their slight colour.
    /// </summary>
    private static Triple FromGreys(FitPatch[] greys, Func<FitPatch, Triple> readingOf) =>
        Triple.Mean(greys.Select(readingOf)) / Triple.Mean(greys.Select(patch => patch.TypicalBalanced));

    /// <summary>
    /// The reading that the least-squares matrix takes to the white; zero if there is no such matrix.
    /// </summary>
    private static Triple FromMatrix(IReadOnlyList<FitPatch> patches, Func<FitPatch, Triple> readingOf)
    {
        FitSample[] unbalanced = [.. patches.Select(patch => new FitSample(readingOf(patch), patch.Target))];
        if (ColorFitter.LeastSquares(unbalanced) is not { } cameraToRelative)
            return default;

        return cameraToRelative.Inverse() * Triple.One;
    }
}
