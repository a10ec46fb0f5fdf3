using Characterize.Engine.Diagnosis;

namespace Characterize.Cli.Workbench.Views;

/// <summary>Findings, worded for someone who has a page and no command line.</summary>
internal static class FindingViews
{
    /// <summary>The worst first.</summary>
    /// <param name="findings">As the engine words them.</param>
    /// <param name="shotOf">The shot that a finding has a place on, if any.</param>
    public static FindingView[] Of(IEnumerable<Finding> findings, Func<Finding, string?> shotOf) =>
        [.. findings.OrderByDescending(finding => finding.Severity).Select(finding => Of(finding, shotOf(finding)))];

    private static FindingView Of(Finding finding, string? shot) =>
        new(
            finding.Severity.ToString().ToLowerInvariant(),
            finding.Code,
            Wording.Plain.Of(finding.Message),
            RemedyOf(finding),
            finding.Light,
            shot,
            [.. finding.Patches.Select(patch => patch + 1)]
        );

    /// <summary>Where the command line asks for pixel positions, the page has something to drag or click.</summary>
    private static string RemedyOf(Finding finding)
    {
        bool Names(string words) => finding.Remedy.Contains(words, StringComparison.Ordinal);

        if (Names("--corners x,y") && finding.Code == "no-chart")
        {
            return "Have the whole chart in the frame, in focus and free of glare. If it is there, drag the four "
                + "corners onto its corner patches. If it is another chart, choose that and its reference.";
        }
        if (Names("--chart-region") && finding.Code == "two-charts")
            return "If the other one is wanted, choose it on the picture.";

        if (Names("Put the light in the name"))
            return "Choose its light, or leave it out.";
        if (Names("dark or flat in its name"))
        {
            return "Copy a damaged file again. Drag the corners onto a chart that was missed. Mark anything else as "
                + "a dark, a flat or left out.";
        }

        // The report has these under the heading "Remedy". Without it they say nothing.
        bool isIdle = finding.Remedy is "None is needed." or "None is needed if this is as you expect.";
        return isIdle ? "" : Wording.Plain.Of(finding.Remedy);
    }
}
