using Characterize.Engine.Fitting;

namespace Characterize.Engine.Quality;

/// <summary>The exposure at which a finished profile renders a chart best.</summary>
internal static class BestExposure
{
    /// <summary>How far it is searched either way, as a natural logarithm: about 1.4 stops.</summary>
    private const double Range = 1;

    /// <summary>The factor on the rendered colours that gives the least Σ ΔE00².</summary>
    /// <param name="patches">The patches that have a say.</param>
    /// <param name="relativeOf">A patch as rendered, in XYZ relative to the white.</param>
    public static double Of(FitPatch[] patches, Func<FitPatch, Triple> relativeOf) =>
        Of([.. patches.Select(patch => new RenderedPatch(patch.Target, patch.Weight, relativeOf(patch)))]);

    public static double Of(RenderedPatch[] patches)
    {
        double Cost(double logExposure)
        {
            double exposure = Math.Exp(logExposure);
            return patches.Sum(patch => patch.Weight * Math.Pow(patch.ErrorAt(exposure), 2));
        }

        return Math.Exp(Minimum.Of(Cost, -Range, Range));
    }
}

/// <summary><paramref name="Relative"/> is the patch as rendered, in XYZ relative to the white.</summary>
internal sealed record RenderedPatch(Lab Target, double Weight, Triple Relative)
{
    public double ErrorAt(double exposure) => ColorDifference.DeltaE2000(Target, Lab.FromRelative(Relative * exposure));
}
