using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Quality;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Checks;

/// <summary>
/// What may spoil the score of a finished picture. Its curve, exposure and clipping are what is scored.
/// </summary>
internal static class PictureChecks
{
    /// <summary>Those of <see cref="CaptureChecks"/> that speak of a fit, or of how a raw should be exposed.</summary>
    private static readonly string[] ForRawsOnly = ["clipped", "underexposed", "suspect-patch"];

    /// <summary>In ΔE00. A judgement: it is another colour, and no longer a rendering of this one.</summary>
    private const double LargestLikelyError = 25;

    public static IEnumerable<Finding> Of(ChartReadings readings, Chart chart)
    {
        IEnumerable<Finding> general = CaptureChecks
            .Of(readings, chart)
            .Where(finding => !ForRawsOnly.Contains(finding.Code));
        Finding?[] own = [Clipped(readings, chart), Blemished(readings, chart)];
        return general.Concat(own.OfType<Finding>());
    }

    /// <summary>With no fit to contradict them, patches that are covered whole show only by their errors.</summary>
    public static Finding[] Of(PictureErrors errors, Chart chart)
    {
        int[] farOff = errors.PatchesBeyond(LargestLikelyError);
        if (farOff.Length == 0)
            return [];

        string message =
            Invariant($"The error is over {LargestLikelyError} ΔE00 in {PatchList.Describe(farOff, chart)}, ")
            + "whatever the exposure. That counts in every figure, and may not be the camera's doing.";
        return
        [
            new Finding(
                "suspect-patch",
                Severity.Warning,
                message,
                "Look at the overlay, and check the chart and the colour space. Name covered patches in --exclude."
            ).At(farOff),
        ];
    }

    private static Finding? Clipped(ChartReadings readings, Chart chart)
    {
        int[] clipped = [.. Enumerable.Range(0, chart.Count).Where(patch => readings.Patches[patch].IsClipped)];
        if (clipped.Length == 0)
            return null;

        return new Finding(
            "clipped",
            Severity.Warning,
            $"The picture is clipped in {PatchList.Describe(clipped, chart)}. "
                + "That counts in the colour error and the chroma, and not in exposure or white balance.",
            "To judge the colours without it, shoot darker."
        ).At(clipped);
    }

    private static Finding? Blemished(ChartReadings readings, Chart chart)
    {
        if (BlockChecks.Blemishes(readings, chart) is not { } finding)
            return null;

        return finding.With(
            message: $"A cover, a shadow's edge or a glint lies in {PatchList.Describe(readings.Blemished, chart)}. "
                + "Such patches are left out, unless --keep-suspects is given."
        );
    }
}
