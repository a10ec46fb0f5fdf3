using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Checks;

/// <summary>Whether a ColorChecker is of the other edition than its built-in reference.</summary>
internal static class EditionCheck
{
    /// <summary>
    /// A natural logarithm of odds. On the tuning cameras a measured chart of the current edition reaches 7 for the
    /// older one, and an older chart under D65 has at least 9.
    /// </summary>
    private const double DecisiveLogOdds = 8.5;

    /// <summary>The fit with the other edition's reference, if that is clearly the better one; else null.</summary>
    public static ChartFit? BetterFit(ChartFit fit)
    {
        if (fit.Chart.OtherEdition is not { } otherEdition)
            return null;

        ChartFit rival = ChartFit.Of(otherEdition, fit.Readings, fit.Light, fit.Options);
        bool isLikelier = rival.Disturbances.Evidence > fit.Disturbances.Evidence + DecisiveLogOdds;

        // The matrix's own error must not point the other way.
        bool fitsBetter = rival.Suspects.Count < fit.Suspects.Count || rival.MeanError < fit.MeanError;
        return isLikelier && fitsBetter ? rival : null;
    }

    public static Finding Describe(ChartFit fit, ChartFit rival)
    {
        string figures =
            rival.Suspects.Count < fit.Suspects.Count
                ? $"{rival.Suspects.Count} patches contradict it, against {fit.Suspects.Count}"
                : Invariant($"mean ΔE00 {rival.MeanError:0.00} against {fit.MeanError:0.00}");
        return new Finding(
            "edition",
            Severity.Warning,
            "The readings agree clearly better with the other edition of the chart, "
                + $"{rival.Chart.Edition} ({figures}).",
            $"Read the date on the back of the chart, and if it agrees give --chart {rival.Chart.Edition}."
        ).At(fit.Suspects.Keys.Except(rival.Suspects.Keys));
    }
}
