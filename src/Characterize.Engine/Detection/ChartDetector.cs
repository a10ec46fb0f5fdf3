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
    /// <summary>In pitches. A judgement: a block that is this far off still lies well inside its patch.</summary>
    private const double SureCenterUncertainty = 0.1;

    /// <summary>In pitches. Beyond it, centres were seen to leave their patches.</summary>
    private const double LargestCenterUncertainty = 0.22;

    public static ChartLocation Find(Capture capture, Chart chart, CancellationToken cancel = default)
    {
        var views = new Views(capture, capture.Whole, chart.Layout, cancel);
        var search = new ChartSearch(capture, chart, cancel);

        ChartLocation? best = null;
        foreach (View view in views.InTurn())
        {
            foreach (ChartLocation found in search.LookAt(view).SelectMany(charts => charts))
            {
                if (found.CenterUncertainty < SureCenterUncertainty && found.Match.IsCertain)
                    return found;
                if (found.CenterUncertainty < LargestCenterUncertainty && IsBetter(found, best))
                    best = found;
            }

            // Still finer looks are only for a chart too small to have been seen yet.
            if (best is not null && view.Factor < views.UsualFactor)
                break;
        }
        return best ?? throw NotFound(capture, chart);
    }

    private static bool IsBetter(ChartLocation found, ChartLocation? best) =>
        best is null || found.CenterUncertainty + found.Match.Cost < best.CenterUncertainty + best.Match.Cost;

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
