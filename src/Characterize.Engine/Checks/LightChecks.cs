using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Checks;

/// <summary>Whether each capture was shot under the light that it is labelled with.</summary>
internal static class LightChecks
{
    private const string Code = "light-mismatch",
        Remedy =
            "Check which file was shot under which light. If the lamp is not the standard one, measure it and give its spectrum as the LIGHT.";

    /// <summary>Sensors differ in their balance by about this much, in log blue over red.</summary>
    private const double SensorSpread = 0.55;

    /// <summary>Any camera's blue over red changes between two lights by about as much as a typical one's.</summary>
    public static Finding? OfPair(ChartFit warm, ChartFit cool)
    {
        double expected = Blueness(cool.Light) - Blueness(warm.Light),
            seen = Blueness(cool.Solution.Neutral) - Blueness(warm.Solution.Neutral);
        if (expected < 0.2 || (IsBalanced(warm) && IsBalanced(cool)) || seen / expected is > 0.55 and < 1.6)
            return null;
        string figures = Invariant(
            $"blue over red changes {Math.Exp(seen):0.00}× from {warm.Light.Name} to {cool.Light.Name}, where about {Math.Exp(expected):0.0}× is expected"
        );
        return (seen / expected) switch
        {
            < -0.25 => new(
                Code,
                Severity.Error,
                $"The two captures seem to be swapped: {figures}.",
                "Exchange the files' lights."
            ),
            < 0.25 => new(
                Code,
                Severity.Error,
                $"The two captures seem to be under the same light: {figures}.",
                Remedy
            ),
            _ => new(Code, Severity.Warning, $"The two lights don't seem to be as labelled: {figures}.", Remedy),
        };
    }

    /// <summary>
    /// With the maker's matrices, the neutral tells the temperature. Without them it takes two signs:
    /// a balance that is far from any usual sensor's, and a chart that fits better under the other kind of light.
    /// </summary>
    public static Finding? OfOne(ChartFit fit, double? kelvinByMaker)
    {
        double labelled = fit.Light.Temperature.Kelvin;
        if (kelvinByMaker is { } kelvin && Math.Abs(1e6 / kelvin - 1e6 / labelled) is var mireds && mireds < 70)
            return null;
        double off = Blueness(fit.Solution.Neutral) - Blueness(fit.Light);
        bool odd = Math.Abs(off) > SensorSpread && !IsBalanced(fit);
        if (!odd && kelvinByMaker is null && !IsBalanced(fit))
            return null;
        Light other = Light.Named(labelled < 4000 ? "D65" : "A")!;
        double otherError = new ChartFit(fit.Chart, fit.Readings, other, fit.Options).MeanError;
        bool towardsOther = off * (Blueness(other) - Blueness(fit.Light)) > 0,
            fitsBetter = otherError < fit.MeanError;
        string evidence = kelvinByMaker is { } stated
            ? Invariant($"by the file's own matrices its greys were lit at about {100 * Math.Round(stated / 100):0} K")
            : Invariant(
                $"its greys' blue over red is {Math.Exp(Blueness(fit.Solution.Neutral)):0.00}, where most cameras read about {Math.Exp(Blueness(fit.Light)):0.00}"
            );
        string message = Invariant(
            $"The capture may not be under {fit.Light.Name} ({labelled:0} K): {evidence}, and the chart fits with a mean ΔE00 of {fit.MeanError:0.00} under it and {otherError:0.00} under {other.Name}."
        );
        return kelvinByMaker is not null && odd && towardsOther ? new(Code, Severity.Error, message, Remedy)
            : (odd && towardsOther && otherError < 1.3 * fit.MeanError)
            || (kelvinByMaker is not null && fitsBetter)
            || otherError < 0.7 * fit.MeanError
                ? new(Code, Severity.Warning, message, Remedy)
            : null;
    }

    public static Finding? AlreadyBalanced(ChartFit fit) =>
        !IsBalanced(fit)
            ? null
            : new(
                "white-balanced",
                Severity.Note,
                "The greys read nearly alike in all three channels, so the data seems to be white-balanced already. The ForwardMatrix holds either way; the ColorMatrix only for data with these same gains.",
                "For a ColorMatrix that finds the colour temperature, capture with the camera's white balance off."
            );

    private static bool IsBalanced(ChartFit fit) => fit.Solution.Neutral.Min > 0.85 * fit.Solution.Neutral.Max;

    private static double Blueness(Triple neutral) => Math.Log(neutral.Third / neutral.First);

    private static double Blueness(Light light) => Blueness(ModelSensors.Typical.Neutral(light.Spectrum));
}
