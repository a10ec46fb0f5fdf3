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
    public static double Of(FitPatch[] patches, Func<FitPatch, Triple> relativeOf)
    {
        Triple[] rendered = [.. patches.Select(relativeOf)];

        double Cost(double logExposure)
        {
            double exposure = Math.Exp(logExposure);
            double SquaredError(FitPatch patch, Triple color) =>
                patch.Weight
                * Math.Pow(ColorDifference.DeltaE2000(patch.Target, Lab.FromRelative(color * exposure)), 2);

            return patches.Zip(rendered, SquaredError).Sum();
        }

        return Math.Exp(Minimum.Of(Cost, -Range, Range));
    }
}
