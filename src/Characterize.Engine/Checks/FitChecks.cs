using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;

namespace Characterize.Engine.Checks;

/// <summary>What a fit shows about its capture. What could be corrected is never an error.</summary>
internal static class FitChecks
{
    private const double PoorMean = 5,
        WrongMean = 8,
        BlueLuminance = -0.2;

    /// <summary>In natural logarithms of the power that would make the data linear.</summary>
    private const double BentGamma = 0.08,
        EncodedGamma = 0.15;

    /// <summary>The root mean square, in L*, by which greys may miss a straight line after flare and uneven light are taken out.</summary>
    private const double BentRamp = 1.7;

    /// <summary>The log odds by which the other edition must explain the readings better.</summary>
    private const double EditionOdds = 7;

    public static Finding Unfittable(UnfittableException error) =>
        new(
            "poor-fit",
            Severity.Error,
            $"No matrix can be fitted: {error.Message}.",
            "Check --cfa, --black and --white, and that this is a raw colour capture of the whole chart."
        );

    public static IEnumerable<Finding> Of(ChartFit fit)
    {
        Finding? order = ChannelOrder(fit),
            curve = NonLinear(fit);
        // Swapped channels or a tone curve would also show as flare and stains, which would only mislead.
        Finding?[] findings =
            order is not null ? [order]
            : curve?.Severity == Severity.Error ? [curve]
            : [curve, UnevenLight(fit), Flare(fit), BlackLevel(fit), Suspects(fit), Edition(fit), PoorFit(fit)];
        return findings.OfType<Finding>();
    }

    public static Finding? DeepBlue(Calibration calibration) =>
        calibration.ForwardMatrix[1, 2] is not (< BlueLuminance and var luminance)
            ? null
            : new(
                "deep-blue",
                Severity.Note,
                Invariant(
                    $"The ForwardMatrix gives the blue channel a luminance of {luminance:0.00}, so very deep blues, such as LEDs, will clip to black or lose their shading."
                ),
                "No reshoot changes this: it is the camera's. For scenes lit by blue LEDs, use the raw converter's gamut compression."
            );

    private static string Treatment(ChartFit fit, Effects kind) =>
        fit.Correction.Kinds.HasFlag(kind)
            ? "It was fitted from the chart and taken out."
            : "It was left in, as asked.";

    private static Finding? ChannelOrder(ChartFit fit)
    {
        // Each channel of any real camera follows the matching channel of a typical one most closely.
        FitPatch[] used = fit.Solution.Problem.Used;
        Matrix3? mix = ColorFitter.LeastSquares([
            .. used.Select(patch => new FitSample(
                patch.Balanced,
                Lab.FromRelative(fit.Solution.SampleOf(patch).Balanced)
            )),
        ]);
        if (mix is not { } m || (m.Determinant > 0 && m[0, 0] > m[2, 0] && m[2, 2] > m[0, 2]))
            return null;
        bool redAndBlue = m[2, 0] > m[0, 0] && m[0, 2] > m[2, 2];
        string? swapped = fit.Readings.GivenPattern is { } given
            ? string.Concat(
                given.Select(color =>
                    color == 'R' ? 'B'
                    : color == 'B' ? 'R'
                    : color
                )
            )
            : null;
        return new(
            "channel-order",
            Severity.Error,
            redAndBlue
                ? "Red and blue are exchanged: the red patch reads brightest in the blue channel."
                : "The channels are not in the order red, green, blue.",
            redAndBlue && swapped is not null
                ? $"Give --cfa {swapped}."
                : "Save the data in the order red, green, blue, or correct the file's colour filter pattern."
        );
    }

    private static Finding? NonLinear(ChartFit fit)
    {
        double gamma = fit.Disturbances.Gamma,
            size = Math.Abs(Math.Log(gamma));
        if (size / Math.Max(BentGamma, 4 * fit.Disturbances.GammaError) is < 1 and var power)
        {
            // A tone curve can show partly as a power and partly as a bent ramp, and neither alone be enough.
            return RampMiss(fit) is var miss && double.Hypot(power, miss / BentRamp) < 1
                ? null
                : new(
                    "non-linear",
                    miss > 2 * BentRamp ? Severity.Error : Severity.Warning,
                    Invariant(
                        $"The data is not linear: with flare, black level and uneven light allowed for, the greys still miss a straight line by {miss:0.0} L*."
                    ),
                    "Use the raw file, with no tone curve; or measure the curve with oecf and give --oecf. If the data is linear, look for glare on the greys."
                );
        }
        return new(
            "non-linear",
            size > EncodedGamma ? Severity.Error : Severity.Warning,
            Invariant(
                $"The data is not linear: with flare and uneven light allowed for, it still needs a power of {gamma:0.00} to follow the chart."
            ),
            Invariant(
                $"Use the raw file, with no tone curve. If the encoding is known, give --transfer srgb or --transfer gamma:{gamma:0.0}; else measure it with oecf and give --oecf."
            )
        );
    }

    /// <summary>A toe or a shoulder, which no power law shows.</summary>
    private static double RampMiss(ChartFit fit)
    {
        var greys = fit
            .Solution.Problem.Used.Where(patch => patch.IsGrey && !fit.Suspects.ContainsKey(patch.Index))
            .Select(patch =>
                (
                    Expected: patch.Balanced.Second,
                    Seen: fit.Disturbances.Found.Correct(patch.Reading.Rgb, patch.Position).Second
                )
            )
            .ToArray();
        static double Lightness(double share) => Lab.FromRelative(Triple.One * share).L;
        double gain = greys.Sum(grey => grey.Expected) / greys.Sum(grey => grey.Seen);
        return greys.Length < 4
            ? 0
            : Math.Sqrt(greys.Average(grey => Math.Pow(Lightness(gain * grey.Seen) - Lightness(grey.Expected), 2)));
    }

    private static Finding? UnevenLight(ChartFit fit) =>
        fit.Unevenness(fit.Disturbances.Found) is not (> 0.03 and var range)
            ? null
            : new(
                "uneven-light",
                range > 0.1 ? Severity.Warning : Severity.Note,
                Invariant(
                    $"The light on the chart is uneven: the brightest patch gets {100 * range:0}% more than the darkest. {Treatment(fit, Effects.Gradient)}"
                ),
                "Light the chart from both sides and from farther away, keep it in the middle of the frame and stop down; or give a --flat field."
            );

    private static Finding? Flare(ChartFit fit) =>
        fit.PeakFlareShare(fit.Disturbances.Found) is not (> 0.003 and var flare)
            ? null
            : new(
                "flare",
                flare > 0.008 ? Severity.Warning : Severity.Note,
                (
                    fit.Disturbances.Kinds.HasFlag(Effects.Glare)
                        ? Invariant($"Glare adds up to {100 * flare:0.0}% of white to part of the chart. ")
                        : Invariant($"Flare or glare adds {100 * flare:0.0}% of white to every patch. ")
                ) + Treatment(fit, Effects.Flare),
                "Put the chart on black cloth, light it from 45°, shade the lens and clean it."
            );

    private static Finding? BlackLevel(ChartFit fit)
    {
        double offset = fit.Disturbances.Found.Black,
            share = Math.Abs(offset) / fit.Solution.Diffuser.Max;
        string amount =
            fit.Readings.Range > 0
                ? Invariant($"{Math.Abs(offset) * fit.Readings.Range:0.#} counts")
                : Invariant($"{100 * Math.Abs(offset):0.00}% of full scale");
        return share < 0.002
            ? null
            : new(
                "black-level",
                share > 0.005 ? Severity.Warning : Severity.Note,
                Invariant(
                    $"The black level seems {amount} too {(offset > 0 ? "low" : "high")} ({100 * share:0.0}% of white, equally in every channel). {Treatment(fit, Effects.Black)}"
                ),
                "Check --black, or give a frame shot with the lens capped as --dark. A raw converter will not make this correction."
            );
    }

    private static Finding? Suspects(ChartFit fit) =>
        fit.Suspects.Count == 0
            ? null
            : new(
                "suspect-patch",
                Severity.Warning,
                Invariant(
                    $"The other patches contradict {CaptureChecks.Listed(fit.Suspects.Keys, fit.Chart)}, by {(fit.Suspects.Count > 1 ? "up to " : "")}{fit.Suspects.Values.Max():0.0} ΔE00. "
                )
                    + (
                        fit.Options.KeepSuspects ? "Nothing was left out, as asked."
                        : fit.Suspects.Count > 1 ? "They were left out of the fit."
                        : "It was left out of the fit."
                    ),
                "Look at the overlay for a finger, a shadow, a glint or a stain. If the chart is worn, replace it or measure it and give --reference."
            );

    private static Finding? Edition(ChartFit fit)
    {
        if (fit.Chart.OtherEdition is not { } edition)
            return null;
        var other = new ChartFit(edition, fit.Readings, fit.Light, fit.Options);
        bool better =
            other.Suspects.Count == fit.Suspects.Count
                ? other.Disturbances.Evidence > fit.Disturbances.Evidence + EditionOdds
                : other.Suspects.Count < fit.Suspects.Count && other.MeanError < 0.9 * fit.MeanError;
        return !better
            ? null
            : new(
                "edition",
                Severity.Warning,
                Invariant(
                    $"The readings agree clearly better with the other edition of the chart, {edition.Edition} (mean ΔE00 {other.MeanError:0.00} against {fit.MeanError:0.00})."
                ),
                $"Read the date on the back of the chart, and if it agrees give --chart {edition.Edition}."
            );
    }

    private static Finding? PoorFit(ChartFit fit) =>
        fit.MeanError is not (> PoorMean and var mean)
            ? null
            : new(
                "poor-fit",
                mean > WrongMean ? Severity.Error : Severity.Warning,
                Invariant($"The best matrix still misses by {mean:0.0} ΔE00 on average; most cameras reach 1 to 3."),
                "Check the overlay, the light and the reference; that the data is raw; and that the camera has its infrared filter."
            );
}
