using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Checks;

/// <summary>
/// Whether the data is linear in light, once flare and uneven light are allowed for. A tone curve has two signs: the
/// whole chart needs a power, or the greys bend away from a straight line.
/// </summary>
internal static class LinearityCheck
{
    private const string Code = "non-linear";

    /// <summary>
    /// The size of the natural logarithm of the power. A judgement: above what the fit finds in the clean simulated
    /// captures of the tests.
    /// </summary>
    private const double WarningLogGamma = 0.08;

    /// <summary>The same measure. A judgement: an encoding as mild as 1.25 (0.22) is to be an error.</summary>
    private const double ErrorLogGamma = 0.15;

    /// <summary>Standard errors by which the power must also differ from 1. A judgement: well beyond chance.</summary>
    private const double GammaSignificance = 4;

    /// <summary>
    /// The root mean square, in L*, by which greys may miss a straight line. A judgement: several times the 0.5 that
    /// a built-in reference is assumed to be off by.
    /// </summary>
    private const double WarningBend = 1.7;

    /// <summary>The same measure. A judgement: twice what draws a warning.</summary>
    private const double ErrorBend = 2 * WarningBend;

    /// <summary>A judgement: with fewer greys, one bad patch cannot be told from a bend.</summary>
    private const int LeastGreys = 4;

    public static Finding? Of(ChartFit fit)
    {
        double gamma = fit.Disturbances.Gamma;
        double logGamma = Math.Abs(Math.Log(gamma));
        double allowedLogGamma = Math.Max(WarningLogGamma, GammaSignificance * fit.Disturbances.GammaError);
        double powerOverLimit = logGamma / allowedLogGamma;
        if (powerOverLimit is not < 1)
            return NeedsPower(gamma, logGamma > ErrorLogGamma ? Severity.Error : Severity.Warning);

        // A tone curve can show partly as a power and partly as a bend, and neither alone be enough.
        double bend = MeasureBend(fit);
        if (double.Hypot(powerOverLimit, bend / WarningBend) < 1)
            return null;

        return GreysBend(bend, bend > ErrorBend ? Severity.Error : Severity.Warning);
    }

    /// <summary>The greys' RMS miss in L*, in green: a toe or a shoulder, which no power law shows.</summary>
    private static double MeasureBend(ChartFit fit)
    {
        FitPatch[] greys =
        [
            .. fit.Solution.Problem.Used.Where(patch => patch.IsGrey && !fit.Suspects.ContainsKey(patch.Index)),
        ];
        if (greys.Length < LeastGreys)
            return 0;

        static double Expected(FitPatch grey) => grey.TypicalBalanced.Green;
        double Seen(FitPatch grey) => fit.Disturbances.Found.Correct(grey.Reading.Rgb, grey.Position).Green;

        double gain = greys.Sum(Expected) / greys.Sum(Seen);
        double meanSquare = greys.Average(grey =>
            Math.Pow(Lightness(gain * Seen(grey)) - Lightness(Expected(grey)), 2)
        );
        return Math.Sqrt(meanSquare);
    }

    private static double Lightness(double shareOfWhite) => Lab.FromRelative(Triple.One * shareOfWhite).L;

    private static Finding NeedsPower(double gamma, Severity severity) =>
        new(
            Code,
            severity,
            "The data is not linear: with flare and uneven light allowed for, "
                + Invariant($"it still needs a power of {gamma:0.00} to follow the chart."),
            "Use the raw file, with no tone curve. "
                + Invariant($"If the encoding is known, give --transfer srgb or --transfer gamma:{gamma:0.0}; ")
                + "else measure it with oecf and give --oecf."
        );

    private static Finding GreysBend(double bend, Severity severity) =>
        new(
            Code,
            severity,
            "The data is not linear: with flare, black level and uneven light allowed for, "
                + Invariant($"the greys still miss a straight line by {bend:0.0} L*."),
            "Use the raw file, with no tone curve; or measure the curve with oecf and give --oecf. "
                + "If the data is linear, look for glare on the greys."
        );
}
