using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Checks;

/// <summary>A mosaic whose black level nobody gave. Once the chart is fitted, it says what that level is.</summary>
internal static class AssumedBlackCheck
{
    private const string Code = "black-level";
    private const string Statement = "The file states no black level and none was given, so 0 was assumed.";
    private const string DarkRemedy = "or a frame shot with the lens capped as --dark.";

    /// <summary>
    /// The share by which an estimate may miss a power of two, which most sensors' pedestals are, and be taken for it.
    /// A judgement: flare moves the estimate by a few percent, and 240 must not become 256.
    /// </summary>
    private const double PedestalTolerance = 0.04;

    public static Finding? Of(ChartReadings readings) =>
        readings.BlackIsAssumed
            ? new Finding(Code, Severity.Warning, Statement, $"Give --black, {DarkRemedy}").At(Places.Darkest(readings))
            : null;

    /// <summary>Where the fit found the missing level too, the two findings become one that names it.</summary>
    public static void Merge(List<Finding> findings, ChartFit fit)
    {
        double estimate = fit.Disturbances.Found.Black * fit.Readings.Range;
        bool isNamedTwice = findings.Count(finding => finding.Code == Code) > 1;
        if (fit.Readings is not { BlackIsAssumed: true, Black: 0 } || !isNamedTwice || estimate < 1)
            return;

        double pedestal = Math.Pow(2, Math.Round(Math.Log2(estimate)));
        bool isPedestal = Math.Abs(estimate / pedestal - 1) < PedestalTolerance;
        double level = isPedestal ? pedestal : Math.Round(estimate);
        string likely = isPedestal ? Invariant($", so it is probably {level}") : "";

        findings.RemoveAll(finding => finding.Code == Code);
        findings.Add(
            new Finding(
                Code,
                Severity.Warning,
                Invariant($"{Statement} The chart shows about {estimate:0} counts{likely}."),
                Invariant($"Give --black {level}, {DarkRemedy}")
            ).At(Places.Darkest(fit))
        );
    }
}
