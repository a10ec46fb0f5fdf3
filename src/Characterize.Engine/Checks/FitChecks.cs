using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Checks;

/// <summary>
/// What a fit shows about its capture. Each check gives null if it has nothing to say, and what could be corrected is
/// never an error. The table of findings in docs/shooting.md repeats the thresholds.
/// </summary>
internal static class FitChecks
{
    public static IEnumerable<Finding> Of(ChartFit fit)
    {
        // Swapped channels or a tone curve would also show as flare and stains, which would only mislead.
        Finding? misordered = ChannelOrderCheck.Of(fit);
        if (misordered is not null)
            return [misordered];

        Finding? nonLinear = LinearityCheck.Of(fit);
        if (nonLinear?.Severity == Severity.Error)
            return [nonLinear];

        Finding?[] findings =
        [
            nonLinear,
            CheckEvenness(fit),
            CheckFlare(fit),
            CheckBlackLevel(fit),
            CheckSuspects(fit),
            CheckEdition(fit),
            CheckMeanError(fit),
        ];
        return findings.OfType<Finding>();
    }

    public static Finding Unfittable(UnfittableException error) =>
        new(
            "poor-fit",
            Severity.Error,
            $"No matrix can be fitted: {error.Message}.",
            "Check --cfa, --black and --white, and that this is a raw colour capture of the whole chart."
        );

    private static Finding? CheckEvenness(ChartFit fit)
    {
        // The share by which the best-lit patch outdoes the worst. Judgements: on a middle grey they come to about
        // 0.7 and 2 L*.
        const double NoteUnevenness = 0.03;
        const double WarningUnevenness = 0.1;

        double unevenness = fit.Unevenness(fit.Disturbances.Found);
        if (unevenness is not > NoteUnevenness)
            return null;

        return new Finding(
            "uneven-light",
            unevenness > WarningUnevenness ? Severity.Warning : Severity.Note,
            "The light on the chart is uneven: "
                + Invariant($"the brightest patch gets {100 * unevenness:0}% more than the darkest. ")
                + DescribeTreatment(fit, Effects.Gradient),
            "Light the chart from both sides and from farther away, keep it in the middle of the frame and stop down; "
                + "or give a --flat field."
        );
    }

    private static Finding? CheckFlare(ChartFit fit)
    {
        // Shares of white. Judgements: a tenth and a quarter of the 3% that a ColorChecker's black reflects.
        const double NoteFlare = 0.003;
        const double WarningFlare = 0.008;

        double flare = fit.PeakFlareShare(fit.Disturbances.Found);
        if (flare is not > NoteFlare)
            return null;

        string statement = fit.Disturbances.Kinds.HasFlag(Effects.Glare)
            ? Invariant($"Glare adds up to {100 * flare:0.0}% of white to part of the chart.")
            : Invariant($"Flare or glare adds {100 * flare:0.0}% of white to every patch.");
        return new Finding(
            "flare",
            flare > WarningFlare ? Severity.Warning : Severity.Note,
            $"{statement} {DescribeTreatment(fit, Effects.Flare)}",
            "Put the chart on black cloth, light it from 45°, shade the lens and clean it."
        );
    }

    private static Finding? CheckBlackLevel(ChartFit fit)
    {
        // Shares of white in its largest channel. Judgements: stricter than for flare, since white balance turns an
        // equal offset into a colour cast.
        const double NoteOffset = 0.002;
        const double WarningOffset = 0.005;

        double offset = fit.Disturbances.Found.Black;
        double shareOfWhite = Math.Abs(offset) / fit.Solution.Diffuser.Max;
        if (shareOfWhite < NoteOffset)
            return null;

        string amount =
            fit.Readings.Range > 0
                ? Invariant($"{Math.Abs(offset) * fit.Readings.Range:0.#} counts")
                : Invariant($"{100 * Math.Abs(offset):0.00}% of full scale");
        string direction = offset > 0 ? "low" : "high";
        return new Finding(
            "black-level",
            shareOfWhite > WarningOffset ? Severity.Warning : Severity.Note,
            $"The black level seems {amount} too {direction} "
                + Invariant($"({100 * shareOfWhite:0.0}% of white, equally in every channel). ")
                + DescribeTreatment(fit, Effects.Black),
            "Check --black, or give a frame shot with the lens capped as --dark. "
                + "A raw converter will not make this correction."
        );
    }

    private static string DescribeTreatment(ChartFit fit, Effects effect) =>
        fit.Correction.Kinds.HasFlag(effect)
            ? "It was fitted from the chart and taken out."
            : "It was left in, as asked.";

    /// <summary>Only reports: the fit itself decides which patches are suspect.</summary>
    private static Finding? CheckSuspects(ChartFit fit)
    {
        if (fit.Suspects.Count == 0)
            return null;

        bool several = fit.Suspects.Count > 1;
        string patches = PatchList.Describe([.. fit.Suspects.Keys], fit.Chart);
        string by = several ? "by up to" : "by";
        string leftOut = several ? "They were left out of the fit." : "It was left out of the fit.";
        string treatment = fit.Options.KeepSuspects ? "Nothing was left out, as asked." : leftOut;

        double largestMiss = fit.Suspects.Values.Max();
        return new Finding(
            "suspect-patch",
            Severity.Warning,
            Invariant($"The other patches contradict {patches}, {by} {largestMiss:0.0} ΔE00. {treatment}"),
            "Look at the overlay for a finger, a shadow, a glint or a stain. "
                + "If the chart is worn, replace it or measure it and give --reference."
        );
    }

    private static Finding? CheckEdition(ChartFit fit)
    {
        Chart? otherEdition = fit.Chart.OtherEdition;
        if (otherEdition is null)
            return null;

        ChartFit otherFit = ChartFit.Of(otherEdition, fit.Readings, fit.Light, fit.Options);
        if (!IsClearlyBetter(otherFit, fit))
            return null;

        return new Finding(
            "edition",
            Severity.Warning,
            $"The readings agree clearly better with the other edition of the chart, {otherEdition.Edition} "
                + Invariant($"(mean ΔE00 {otherFit.MeanError:0.00} against {fit.MeanError:0.00})."),
            $"Read the date on the back of the chart, and if it agrees give --chart {otherEdition.Edition}."
        );
    }

    private static bool IsClearlyBetter(ChartFit rival, ChartFit fit)
    {
        // A natural logarithm of odds. A judgement: about a thousand to one.
        const double DecisiveLogOdds = 7;

        // The rival's mean ΔE00 over the fit's. A judgement: fewer suspects alone could be chance.
        const double ClearlyLowerError = 0.9;

        // Two likelihoods can be compared only over equally many patches.
        if (rival.Suspects.Count == fit.Suspects.Count)
            return rival.Disturbances.Evidence > fit.Disturbances.Evidence + DecisiveLogOdds;

        return rival.Suspects.Count < fit.Suspects.Count && rival.MeanError < ClearlyLowerError * fit.MeanError;
    }

    private static Finding? CheckMeanError(ChartFit fit)
    {
        // Mean ΔE00. Judgements: the worst of the real captures in docs/performance.md fits to 3.5.
        const double WarningMean = 5;
        const double ErrorMean = 8;

        double meanError = fit.MeanError;
        if (meanError is not > WarningMean)
            return null;

        return new Finding(
            "poor-fit",
            meanError > ErrorMean ? Severity.Error : Severity.Warning,
            Invariant($"The best matrix still misses by {meanError:0.0} ΔE00 on average; most cameras reach 1 to 3."),
            "Check the overlay, the light and the reference; that the data is raw; "
                + "and that the camera has its infrared filter."
        );
    }
}
