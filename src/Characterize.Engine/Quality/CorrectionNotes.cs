using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Quality;

/// <summary>Says in words what a fit did to a chart's readings.</summary>
internal static class CorrectionNotes
{
    /// <summary>Equal weights are scaled to 1, to within rounding; this is a judgement of that rounding.</summary>
    private const double WeightRounding = 1e-9;

    public static IEnumerable<string> Of(ChartFit fit)
    {
        Effects kinds = fit.Correction.Kinds;
        if ((kinds & Effects.UnevenLight) != 0)
            yield return UnevenLight(fit);
        if (kinds.HasFlag(Effects.Flare))
            yield return Flare(fit);
        if ((kinds & Effects.AnyBlack) != 0)
            yield return BlackOffset(fit);
        if ((kinds & Effects.Cast) != 0)
            yield return Cast(fit);
        if (kinds.HasFlag(Effects.Specular))
            yield return Specular(fit);

        FitProblem problem = fit.Solution.Problem;
        int[] leftOut = [.. problem.Patches.Where(patch => patch.Weight == 0).Select(patch => patch.Index + 1)];
        if (leftOut.Length > 0)
            yield return $"patches left out: {string.Join(", ", leftOut)}";
        if (problem.Used.Any(patch => Math.Abs(patch.Weight - 1) > WeightRounding))
            yield return "patches weighted as asked";
    }

    private static string UnevenLight(ChartFit fit)
    {
        double percent = 100 * fit.Unevenness(fit.Correction.Disturbance);
        return Invariant($"uneven light fitted from the chart ({percent:0.0}% from darkest to brightest)");
    }

    private static string Flare(ChartFit fit)
    {
        Correction correction = fit.Correction;
        string name = correction.Kinds.HasFlag(Effects.Tint) ? "coloured flare" : "flare";

        string amount = Invariant($"{100 * fit.FlareShare(correction.Disturbance):0.00}% of white");
        if (correction.Kinds.HasFlag(Effects.Glare))
        {
            double peakPercent = 100 * fit.PeakFlareShare(correction.Disturbance);
            amount += Invariant($", and up to {peakPercent:0.00}% where there is glare");
        }
        return $"{name} fitted from the chart ({amount})";
    }

    private static string BlackOffset(ChartFit fit)
    {
        double percent = 100 * fit.Correction.Disturbance.Black;
        return Invariant($"black offset fitted from the chart ({percent:+0.00;-0.00}% of full scale)");
    }

    private static string Cast(ChartFit fit)
    {
        double percent = 100 * fit.CastChange(fit.Correction.Disturbance);
        return Invariant($"a change of colour across the chart evened out ({percent:0.0}%)");
    }

    private static string Specular(ChartFit fit) =>
        Invariant(
            $"the reference's specular reflection allowed for ({fit.SpecularExcess(fit.Correction.Disturbance):0.000})"
        );
}
