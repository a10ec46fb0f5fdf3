using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Checks;

/// <summary>
/// Whether each capture was shot under the light that it is labelled with. The measure is a neutral's blueness: the
/// natural logarithm of its blue over its red.
/// </summary>
internal static class LightChecks
{
    private const string Code = "light-mismatch";

    private const string Remedy =
        "Check which file was shot under which light. "
        + "If the lamp is not the standard one, measure it and give its spectrum as the LIGHT.";

    /// <summary>Any camera's blueness changes between two lights by about as much as a typical one's.</summary>
    public static Finding? OfPair(ChartFit warm, ChartFit cool)
    {
        // A change of blueness. A judgement: lights closer than this are too alike for a ratio to mean anything.
        const double LeastTellingChange = 0.2;

        // The change seen over the change expected, which is 1 for the right lights, 0 for one light twice and −1 for
        // swapped ones. Judgements: wide, since sensors differ and a lamp is seldom quite its standard.
        const double LeastUsualRatio = 0.55;
        const double LargestUsualRatio = 1.6;
        const double SameLightMargin = 0.25;

        double expectedChange = TypicalBlueness(cool.Light) - TypicalBlueness(warm.Light);
        if (expectedChange < LeastTellingChange || (IsBalanced(warm) && IsBalanced(cool)))
            return null;

        double seenChange = SeenBlueness(cool) - SeenBlueness(warm);
        double ratio = seenChange / expectedChange;
        if (ratio is > LeastUsualRatio and < LargestUsualRatio)
            return null;

        string figures =
            Invariant($"blue over red changes {Math.Exp(seenChange):0.00}× ")
            + $"from {warm.Light.Name} to {cool.Light.Name}, "
            + Invariant($"where about {Math.Exp(expectedChange):0.0}× is expected");

        if (ratio < -SameLightMargin)
        {
            string swapped = $"The two captures seem to be swapped: {figures}.";
            return new Finding(Code, Severity.Error, swapped, "Exchange the files' lights.");
        }

        if (ratio < SameLightMargin)
            return Mismatch(Severity.Error, $"The two captures seem to be under the same light: {figures}.");

        return Mismatch(Severity.Warning, $"The two lights don't seem to be as labelled: {figures}.");
    }

    /// <summary>
    /// Whether the maker's matrices and the sensor's balance both put a capture under the other kind of light
    /// altogether. <see cref="LampChecks"/> finds smaller slips.
    /// </summary>
    public static Finding? ByMatrices(ChartFit fit, double? kelvinByMaker)
    {
        // A judgement: about a third of the 196 mireds between A and D65.
        const double ToleratedMireds = 70;

        if (kelvinByMaker is not double kelvin)
            return null;

        double mireds = Mireds.Of(kelvin) - Mireds.Of(fit.Light.Temperature.Kelvin);
        if (Math.Abs(mireds) < ToleratedMireds || !BalanceSuggestsOther(fit))
            return null;

        return Mismatch(
                Severity.Error,
                Doubt(fit)
                    + Invariant(
                        $"by the maker's matrices its greys were lit at about {100 * Math.Round(kelvin / 100):0} K."
                    ),
                "Check which file was shot under which light. " + new LampAdvice([]).ToRename(fit, new(mireds, Duv: 0))
            )
            .At(Places.Greys(fit));
    }

    /// <summary>
    /// The same with no matrices and no other capture to go by. It takes two signs: a balance that is far from any
    /// usual sensor's, and a chart that fits better under the other kind of light.
    /// </summary>
    public static Finding? ByFit(ChartFit fit)
    {
        // A balanced neutral says nothing either way, so only the fit can tell.
        if (!HasUnusualBalance(fit) && !IsBalanced(fit))
            return null;

        ChartFit otherFit = ChartFit.Of(fit.Chart, fit.Readings, OtherKindOf(fit.Light), fit.Options);
        if (!FitSuggestsOther(fit, otherFit))
            return null;

        return Mismatch(
                Severity.Warning,
                Doubt(fit)
                    + Invariant($"its greys' blue over red is {Math.Exp(SeenBlueness(fit)):0.00}, ")
                    + Invariant($"where most cameras read about {Math.Exp(TypicalBlueness(fit.Light)):0.00}, ")
                    + Invariant($"and the chart fits with a mean ΔE00 of {fit.MeanError:0.00} under it ")
                    + Invariant($"and {otherFit.MeanError:0.00} under {otherFit.Light.Name}.")
            )
            .At(Places.Greys(fit));
    }

    public static Finding Mismatch(Severity severity, string message, string remedy = Remedy) =>
        new(Code, severity, message, remedy);

    /// <summary>Whether the greys read nearly alike in all channels.</summary>
    public static bool IsBalanced(ChartFit fit)
    {
        // The neutral's smallest channel over its largest. A judgement: a bare sensor's is seldom near 1.
        const double LeastBalancedRatio = 0.85;

        Triple neutral = fit.Solution.Neutral;
        return neutral.Min > LeastBalancedRatio * neutral.Max;
    }

    public static Finding? AlreadyBalanced(ChartFit fit)
    {
        if (!IsBalanced(fit))
            return null;

        return new Finding(
            "white-balanced",
            Severity.Note,
            "The greys read nearly alike in all three channels, so the data seems to be white-balanced already. "
                + "The ForwardMatrix holds either way; the ColorMatrix only for data with these same gains.",
            "For a ColorMatrix that finds the colour temperature, capture with the camera's white balance off."
        ).At(Places.Greys(fit));
    }

    private static string Doubt(ChartFit fit) =>
        $"The capture may not be under {LightSummary.Of(fit.Light).WithTemperature()}: ";

    private static Light OtherKindOf(Light light) =>
        Light.Named(light.Temperature.Kelvin < LampAllowance.WarmBelowKelvin ? "D65" : "A")!;

    private static bool BalanceSuggestsOther(ChartFit fit)
    {
        double wayToOtherLight = TypicalBlueness(OtherKindOf(fit.Light)) - TypicalBlueness(fit.Light);
        return HasUnusualBalance(fit) && ExcessBlueness(fit) * wayToOtherLight > 0;
    }

    private static bool FitSuggestsOther(ChartFit fit, ChartFit otherFit)
    {
        // The mean ΔE00 under the other light over that under the labelled one. Judgements: a matrix absorbs most of a
        // wrong light, so the fit overrules the balance, or stands alone, only where it differs by nearly a third.
        const double ClearlyWorse = 1.3;
        const double ClearlyBetter = 0.7;

        return otherFit.MeanError < (BalanceSuggestsOther(fit) ? ClearlyWorse : ClearlyBetter) * fit.MeanError;
    }

    private static bool HasUnusualBalance(ChartFit fit)
    {
        // In blueness. A judgement of how far sensors differ from a typical one: a factor of 1.7.
        const double SensorSpread = 0.55;

        return Math.Abs(ExcessBlueness(fit)) > SensorSpread && !IsBalanced(fit);
    }

    private static double ExcessBlueness(ChartFit fit) => SeenBlueness(fit) - TypicalBlueness(fit.Light);

    private static double SeenBlueness(ChartFit fit) => Blueness(fit.Solution.Neutral);

    private static double TypicalBlueness(Light light) => Blueness(ModelSensors.Typical.Neutral(light.Spectrum));

    private static double Blueness(Triple neutral) => Math.Log(neutral.Blue / neutral.Red);
}
