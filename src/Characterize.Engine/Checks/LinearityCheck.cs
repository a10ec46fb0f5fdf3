using Characterize.Engine.Captures;
using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Checks;

/// <summary>
/// Whether the data is linear in light. Either a power and a shoulder explain the chart better than anything else does,
/// or nothing explains it and the greys bend, as under a camera's own tone curve.
/// </summary>
internal static class LinearityCheck
{
    private const string Code = "non-linear";

    private const string RawRemedy =
        "Use the raw file, with no tone curve; or measure the curve with oecf and give --oecf.";

    /// <summary>
    /// In mean ΔE00 of the profile. A judgement: a little more than the uncertainty that a generic reference gives it.
    /// </summary>
    private const double WarningShift = 0.25;

    /// <summary>The same measure. A judgement: as much as a good profile's whole error.</summary>
    private const double ErrorShift = 0.75;

    /// <summary>
    /// The size of the natural logarithm of the power. So much moves the white balance under A by 2%.
    /// </summary>
    private const double WarningLogGamma = 0.025;

    /// <summary>The same measure. A judgement: an encoding of 1.25 (0.22) is an error.</summary>
    private const double ErrorLogGamma = 0.15;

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
        Finding? finding = Diagnose(fit)?.At(Places.Greys(fit));
        if (finding is null || WorkingTransfer(fit) is not { } transfer)
            return finding;

        return finding.With(
            remedy: $"Give --transfer {transfer}, which makes it linear. Better still, use the raw file."
        );
    }

    private static Finding? Diagnose(ChartFit fit)
    {
        Disturbance found = fit.Disturbances.Found;
        double bend = MeasureBend(fit, found.Without(Effects.ToneCurve));
        if (!fit.Disturbances.Kinds.HasFlag(Effects.Gamma))
            return bend > WarningBend ? GreysBend(bend) : null;

        double shift = ProfileShift.Between(fit, found, fit.Correction.Disturbance);
        double power = OverallPower(fit);
        bool isStrong = Math.Abs(Math.Log(power)) > ErrorLogGamma || bend > ErrorBend || shift > ErrorShift;
        if (!isStrong && shift < WarningShift && Math.Abs(Math.Log(power)) < WarningLogGamma)
            return null;

        return new Finding(
            Code,
            isStrong ? Severity.Error : Severity.Warning,
            "The data is not linear: a tone curve explains the chart better than flare, black level or bad patches do. "
                + Invariant($"From the darkest patch to the lightest it needs a power of {power:0.00}, ")
                + Invariant($"and it moves the profile by {shift:0.0} ΔE00."),
            RawRemedy
        );
    }

    /// <summary>
    /// The one power that does what the fitted power and shoulder do to the ends of the chart's range.
    /// </summary>
    private static double OverallPower(ChartFit fit)
    {
        Disturbance found = fit.Disturbances.Found;
        Triple[] readings =
        [
            .. fit.Solution.Problem.Used.Select(patch => patch.Reading.Rgb.Vector).Where(rgb => rgb.Green > 0),
        ];
        Triple darkest = readings.MinBy(rgb => rgb.Green);
        Triple lightest = readings.MaxBy(rgb => rgb.Green);
        double power =
            Math.Log(found.Linear(lightest).Green / found.Linear(darkest).Green)
            / Math.Log(lightest.Green / darkest.Green);
        return double.IsFinite(power) && power > 0 ? power : found.Gamma;
    }

    /// <summary>The greys' RMS miss in L*, in green.</summary>
    private static double MeasureBend(ChartFit fit, Disturbance disturbance)
    {
        FitPatch[] greys =
        [
            .. fit.Solution.Problem.Used.Where(patch => patch.IsGrey && !fit.Suspects.ContainsKey(patch.Index)),
        ];
        if (greys.Length < LeastGreys)
            return 0;

        static double Expected(FitPatch grey) => grey.TypicalBalanced.Green;
        double Seen(FitPatch grey) => grey.CorrectedFor(disturbance).Green;

        double gain = greys.Sum(Expected) / greys.Sum(Seen);
        double meanSquare = greys.Average(grey =>
            Math.Pow(Lightness(gain * Seen(grey)) - Lightness(Expected(grey)), 2)
        );
        return Math.Sqrt(meanSquare);
    }

    private static double Lightness(double shareOfWhite) => Lab.FromRelative(Triple.One * shareOfWhite).L;

    private static Finding GreysBend(double bend) =>
        new(
            Code,
            bend > ErrorBend ? Severity.Error : Severity.Warning,
            "The data is not linear: with flare, black level and uneven light allowed for, "
                + Invariant($"the greys still miss a straight line by {bend:0.0} L*."),
            RawRemedy + " If the data is linear, look for glare on the greys."
        );

    /// <summary>
    /// A value for --transfer that was tried on these readings, and clears the finding; null if none does.
    /// </summary>
    private static string? WorkingTransfer(ChartFit fit)
    {
        if (fit.Readings.IsDecoded)
            return null;

        string[] candidates = ["srgb", Invariant($"gamma:{OverallPower(fit):0.00}")];
        IEnumerable<(string Name, ChartFit? Fit)> trials = candidates.Select(name => (name, TryDecoded(fit, name)));
        return trials
            .Where(trial => trial.Fit is not null && Diagnose(trial.Fit) is null && !trial.Fit.IsUnexplained)
            .OrderBy(trial => trial.Fit!.Disturbances.Tolerance)
            .ThenBy(trial => int.PopCount((int)trial.Fit!.Disturbances.Kinds))
            .Select(trial => trial.Name)
            .FirstOrDefault();
    }

    private static ChartFit? TryDecoded(ChartFit fit, string name)
    {
        if (Attempt.OrNull(() => Transfer.Parse(name)) is not { } transfer)
            return null;

        PatchReading Decoded(PatchReading patch)
        {
            Triple Linear(Triple level) => Triple.Of(channel => transfer.ToLinear(channel, level[channel]));

            Triple rgb = Linear(patch.Rgb);
            return patch with { Rgb = CameraRgb.From(rgb), Error = Linear(patch.Rgb + patch.Error) - rgb };
        }

        try
        {
            ChartReadings decoded = fit.Readings with { Patches = [.. fit.Readings.Patches.Select(Decoded)] };
            return ChartFit.Of(fit.Chart, decoded, fit.Light, fit.Options);
        }
        catch (UnfittableException)
        {
            return null;
        }
    }
}
