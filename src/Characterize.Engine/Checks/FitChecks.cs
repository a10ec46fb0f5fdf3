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
            return [misordered.At(Places.RedAndBlue(fit))];

        Finding? nonLinear = LinearityCheck.Of(fit);
        if (nonLinear?.Severity == Severity.Error)
            return [nonLinear];

        IEnumerable<Finding> findings = OfAccount(fit, nonLinear);
        if (EditionCheck.BetterFit(fit) is not { } rival)
            return findings;

        // What the right edition's fit does not find too is only a guess at the editions' differences. The words and
        // figures stay this fit's, since it is the one that is delivered.
        HashSet<string> confirmed = [.. OfAccount(rival, LinearityCheck.Of(rival)).Select(finding => finding.Code)];
        return [EditionCheck.Describe(fit, rival), .. findings.Where(finding => confirmed.Contains(finding.Code))];
    }

    public static Finding Unfittable(UnfittableException error) =>
        new(
            "poor-fit",
            Severity.Error,
            $"No matrix can be fitted: {error.Message}.",
            "Check --cfa, --black and --white, and that this is a raw colour capture of the whole chart."
        );

    private static IEnumerable<Finding> OfAccount(ChartFit fit, Finding? nonLinear)
    {
        Finding?[] findings =
        [
            nonLinear,
            .. DisturbanceChecks.Of(fit),
            CheckSuspects(fit),
            CheckMeanError(fit) ?? (nonLinear is null ? CheckExplained(fit) : null),
        ];
        return findings.OfType<Finding>();
    }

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
        ).At(fit.Suspects.Keys);
    }

    private static Finding? CheckExplained(ChartFit fit)
    {
        if (!fit.IsUnexplained)
            return null;

        return new Finding(
            "poor-fit",
            Severity.Warning,
            "No cause that is known here explains the readings: with the best of them allowed for, "
                + Invariant($"patches still differ by about {100 * fit.Disturbances.Tolerance:0}% ")
                + "from what any camera would read.",
            "Check the overlay, the light and the reference; that the chart is clean and not faded; "
                + "and that the data is raw."
        ).At(Places.WorstFitted(fit));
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
        ).At(Places.WorstFitted(fit));
    }
}
