using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Checks;

/// <summary>
/// A finding for each smooth disturbance in the account that won. What can be corrected is never an error. The table
/// of findings in docs/shooting.md repeats the thresholds.
/// </summary>
internal static class DisturbanceChecks
{
    // The share by which red or blue over green changes across the chart. The chart cannot show which end has the
    // light's true colour, so the white balance is in doubt by half of it. Judgements: 1% and 1.5% of that.
    private const double NoteCastChange = 0.02;
    private const double WarningCastChange = 0.03;

    public static IEnumerable<Finding> Of(ChartFit fit)
    {
        Finding?[] findings =
        [
            IsSecondLamp(fit) ? null : CheckEvenness(fit),
            CheckCast(fit),
            CheckFlare(fit),
            CheckBlackLevel(fit),
            CheckSpecular(fit),
            InfraredCheck.Of(fit),
        ];
        return findings.OfType<Finding>();
    }

    public static Finding MixedLight(Severity severity, string message) =>
        new(
            "mixed-light",
            severity,
            message,
            "Turn off every other lamp, and shut out daylight and coloured walls. "
                + "If it is the lens's colour shading, give a --flat field."
        );

    public static Finding Flare(Severity severity, string message) =>
        new(
            "flare",
            severity,
            message,
            "Put the chart on black cloth, light it from 45°, shade the lens and clean it."
        );

    /// <summary>A second lamp makes the light uneven too, which is then no fault of its own.</summary>
    private static bool IsSecondLamp(ChartFit fit)
    {
        // The change in level over that in colour. Tungsten in daylight gives about 1.5; this allows twice that.
        const double LargestLevelPerCast = 3;

        double change = fit.CastChange(fit.Disturbances.Found);
        return change > NoteCastChange && fit.Unevenness(fit.Disturbances.Found) < LargestLevelPerCast * change;
    }

    /// <summary>Strong uneven light needs the bands' terms too, but is still mostly a quadratic.</summary>
    private static bool LiesInBands(ChartFit fit)
    {
        // A judgement, checked on the tuning cameras: what a quadratic leaves of a near lamp's light is far less.
        const double LeastRippleShare = 0.35;

        if (!fit.Disturbances.Kinds.HasFlag(Effects.Bands))
            return false;

        IEnumerable<Site> sites = fit.Solution.Problem.Used.Select(patch => patch.Site);
        return ShadeRipple.ShareOf(fit.Disturbances.Found, [.. sites]) > LeastRippleShare;
    }

    private static Finding? CheckEvenness(ChartFit fit)
    {
        // The share by which the best-lit patch outdoes the worst. A chart's own errors can pass for the first, on the
        // tuning cameras. The second is a judgement: on a middle grey it comes to about 2 L*.
        const double NoteUnevenness = 0.05;
        const double WarningUnevenness = 0.1;

        double unevenness = fit.Unevenness(fit.Disturbances.Found);
        if (unevenness is not > NoteUnevenness)
            return null;

        Severity severity = SeverityOf(fit, Effects.UnevenLight, size: unevenness / WarningUnevenness);
        string figure = Invariant($"the brightest patch gets {100 * unevenness:0}% more than the darkest. ");
        string treatment = DescribeTreatment(fit, Effects.UnevenLight);
        if (LiesInBands(fit))
        {
            return new Finding(
                "flicker",
                severity,
                "The light lies in bands along the picture's rows, as a flickering lamp leaves it: "
                    + figure
                    + treatment,
                "Use the mechanical shutter, or a time of 1/10 s, which is whole cycles of either mains. "
                    + "If the lamp is steady, look for a shadow across the chart."
            ).At(Places.EndsOfShade(fit));
        }

        return new Finding(
            "uneven-light",
            severity,
            $"The light on the chart is uneven: {figure}{treatment}",
            "Light the chart from both sides and from farther away, keep it in the middle of the frame and stop down; "
                + "or give a --flat field."
        ).At(Places.EndsOfShade(fit));
    }

    private static Finding? CheckCast(ChartFit fit)
    {
        double change = fit.CastChange(fit.Disturbances.Found);
        if (change is not > NoteCastChange)
            return null;

        bool isCorrected = IsCorrected(fit, Effects.Cast);
        string treatment = isCorrected
            ? "It was evened out to the chart's mean, which need not be the light's own white balance."
            : "It was left in, as asked.";
        return MixedLight(
                change > WarningCastChange ? Severity.Warning : Severity.Note,
                Invariant($"The colour of the light, or of the lens, changes by {100 * change:0}% across the chart, ")
                    + Invariant($"and its level by {100 * fit.Unevenness(fit.Disturbances.Found):0}%. {treatment}")
            )
            .At(Places.EndsOfCast(fit));
    }

    private static Finding? CheckFlare(ChartFit fit)
    {
        // Shares of white. Judgements: a tenth and a quarter of the 3% that a ColorChecker's black reflects.
        const double NoteFlare = 0.003;
        const double WarningFlare = 0.008;

        // For each L* of the reference's tolerance. Measured charts' dark patches pass for nearly this much flare.
        const double FlarePerTolerance = 0.01;

        double flare = fit.PeakFlareShare(fit.Disturbances.Found);
        if (flare is not > NoteFlare || flare < FlarePerTolerance * fit.ReferenceTolerance)
            return null;

        bool isGlare = fit.Disturbances.Kinds.HasFlag(Effects.Glare);
        string statement = isGlare
            ? Invariant($"Glare adds up to {100 * flare:0.0}% of white to part of the chart.")
            : Invariant($"Flare or glare adds {100 * flare:0.0}% of white to every patch.");
        return Flare(
                SeverityOf(fit, Effects.StrayLight, size: flare / WarningFlare),
                $"{statement} {DescribeTreatment(fit, Effects.StrayLight)}"
            )
            .At(isGlare ? Places.MostGlare(fit) : Places.Darkest(fit));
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

        // A converter will not make this correction, so it matters however well the profile is mended.
        return new Finding(
            "black-level",
            shareOfWhite > WarningOffset ? Severity.Warning : Severity.Note,
            $"The black level seems {amount} too {direction} "
                + Invariant($"({100 * shareOfWhite:0.0}% of white, equally in every channel). ")
                + DescribeTreatment(fit, Effects.AnyBlack),
            $"{BlackOption(fit.Readings, offset)}, or give a frame shot with the lens capped as --dark. "
                + "A raw converter will not make this correction."
        ).At(Places.Darkest(fit));
    }

    private static string BlackOption(ChartReadings readings, double offset)
    {
        double? black = readings.Black + offset * readings.Range;
        return readings.Range > 0 && black >= 0 ? Invariant($"Give --black {black:0.#}") : "Check --black";
    }

    private static Finding? CheckSpecular(ChartFit fit)
    {
        // In reflectance. A judgement: as much as draws a note for flare.
        const double NoteExcess = 0.003;

        double excess = fit.SpecularExcess(fit.Disturbances.Found);
        if (excess is not > NoteExcess)
            return null;

        bool isCorrected = IsCorrected(fit, Effects.Specular);
        return new Finding(
            "specular",
            isCorrected ? Severity.Note : Severity.Warning,
            Invariant($"Every patch reflects about {excess:0.000} less than its reference says, ")
                + "as when a chart is measured with the specular included. "
                + DescribeTreatment(fit, Effects.Specular),
            "Measure the chart at 45°/0°, or with the specular excluded."
        ).At(Places.Darkest(fit));
    }

    /// <summary>
    /// A disturbance that was taken out asks for a reshoot only if what may be left of it could matter.
    /// </summary>
    /// <param name="fit">The fit.</param>
    /// <param name="family">The disturbance's kinds.</param>
    /// <param name="size">Its size over the least that can draw a warning.</param>
    private static Severity SeverityOf(ChartFit fit, Effects family, double size)
    {
        // The share of a disturbance's effect that a fitted correction may leave. A judgement: simulated captures leave
        // less, and real light is not quite a quadratic.
        const double LeftShare = 0.1;

        // The same for glare, which is seldom near a quadratic. Set on the tuning cameras.
        const double GlareLeftShare = 0.3;

        // A judgement: so large a one is seldom as smooth as its model.
        const double AlwaysWarningSize = 5;

        if (size <= 1)
            return Severity.Note;
        if (size > AlwaysWarningSize || !IsCorrected(fit, family))
            return Severity.Warning;

        Disturbance found = fit.Disturbances.Found;
        double leftShare = (fit.Disturbances.Kinds & family).HasFlag(Effects.Glare) ? GlareLeftShare : LeftShare;
        double left = leftShare * ProfileShift.Between(fit, found, found.Without(family));
        return left > ProfileShift.Uncertainty(fit) ? Severity.Warning : Severity.Note;
    }

    private static bool IsCorrected(ChartFit fit, Effects family) =>
        fit.Options.Corrections.HasFlag(fit.Disturbances.Kinds & family);

    private static string DescribeTreatment(ChartFit fit, Effects family) =>
        IsCorrected(fit, family) ? "It was fitted from the chart and taken out." : "It was left in, as asked.";
}
