using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>
/// Finds a chart in a capture. It looks at several <see cref="Views"/> and thresholds until one look is sure. In each:
/// <list type="number">
/// <item><see cref="RoughnessMap"/> and <see cref="BlobFinder"/> find the even areas of a binned preview.</item>
/// <item><see cref="LatticeFinder"/> grows regular grids through them, within a <see cref="WorkBudget"/>.</item>
/// <item><see cref="ChartPlacer"/> tries all <see cref="Placements"/> of the chart on each lattice, extends the best
/// to a whole <see cref="ChartGrid"/>, and judges them by <see cref="ColorMatch"/>.</item>
/// </list>
/// The method is this project's own (docs/methods.md, Detection), so its thresholds are judgements or tuned.
/// docs/performance.md says how they do together on public captures.
/// </summary>
internal static class ChartDetector
{
    public static ChartLocation Find(Capture capture, Chart chart, CancellationToken cancel = default)
    {
        if (PanelDetector.IsNeededFor(chart.Layout) && new PanelDetector(capture, chart, cancel).Find() is { } panels)
            return panels;
        if (chart.Layout.Boxes is not null)
            throw NotFound(capture, chart);

        var search = new ChartSearch(capture, chart, cancel);
        IReadOnlyList<ChartLocation> found = search.FindAll();
        if (found.Count > 0)
            return ChosenChart.Among(found, capture);

        if (search.FindOtherKind() is { } other)
            throw AnotherKind(capture, chart, other);

        throw NotFound(capture, chart);
    }

    private static ChartNotFoundException AnotherKind(Capture capture, Chart chart, OtherKind other) =>
        new(
            $"{Path.GetFileName(capture.Path)} shows no {chart.Layout.Name}, but what looks like {other.Name}.",
            other.Remedy
        )
        {
            NamesAnotherChart = true,
        };

    private static ChartNotFoundException NotFound(Capture capture, Chart chart)
    {
        string file = Path.GetFileName(capture.Path);
        IEnumerable<string> corners = chart.Layout.Corners.Select(patch => $"{patch + 1} ({chart.Names[patch]})");
        return new ChartNotFoundException(
            $"No whole {chart.Layout.Name} was found in {file}. {DumpAdvice.DescribeLikelyMistake(capture)}".Trim(),
            "Have the whole chart in the frame, in focus and free of glare. If it is there, give "
                + $"--corners x,y,x,y,x,y,x,y: the pixel centres of patches {string.Join(", ", corners)}. "
                + "For another chart, give --chart and --reference."
        );
    }
}
