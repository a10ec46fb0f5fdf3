using Characterize.Engine.Fitting;

namespace Characterize.Engine.Quality;

/// <summary>The exposure at which a finished profile renders a chart best.</summary>
internal static class BestExposure
{
    /// <summary>How far it is searched either way, as a natural logarithm: about 1.4 stops.</summary>
    private const double Range = 1;

    /// <summary>
    /// In the logarithm. A judgement: near the root of a double's precision, as for any forward difference.
    /// </summary>
    private const double DifferenceStep = 1e-7;

    /// <summary>In the logarithm. A judgement: a ten-thousandth of a ΔE00 on white.</summary>
    private const double SettledStep = 1e-6;

    /// <summary>A judgement: a profile that is anywhere near right needs five.</summary>
    private const int MostSteps = 12;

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

        return Math.Exp(ByGaussNewton(patches) ?? Minimum.Of(Cost, -Range, Range));
    }

    /// <summary>The logarithm; null if the steps don't settle within the range.</summary>
    private static double? ByGaussNewton(RenderedPatch[] patches)
    {
        double logExposure = 0;
        for (int steps = 0; steps < MostSteps && Math.Abs(logExposure) <= Range; steps++)
        {
            double exposure = Math.Exp(logExposure);
            double pull = 0;
            double stiffness = 0;
            foreach (RenderedPatch patch in patches)
            {
                Triple residuals = patch.ResidualsAt(exposure);
                Triple slopes = (patch.ResidualsAt(exposure * (1 + DifferenceStep)) - residuals) / DifferenceStep;
                pull -= patch.Weight * slopes.Dot(residuals);
                stiffness += patch.Weight * slopes.Dot(slopes);
            }

            double step = pull / stiffness;
            if (Math.Abs(step) < SettledStep)
                return logExposure + step;

            logExposure += step;
        }
        return null;
    }
}

/// <summary><paramref name="Relative"/> is the patch as rendered, in XYZ relative to the white.</summary>
internal sealed record RenderedPatch(Lab Target, double Weight, Triple Relative)
{
    public double ErrorAt(double exposure) => ResidualsAt(exposure).Length;

    public Triple ResidualsAt(double exposure) =>
        ColorDifference.DeltaE2000Parts(Target, Lab.FromRelative(Relative * exposure));
}
