using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>Looks for a chart in one view after another, with a budget for each look.</summary>
internal sealed class ChartSearch(Capture capture, Chart chart, CancellationToken cancel)
{
    /// <summary>In preview pixels. A judgement: smaller blobs are mostly noise, and a finer look will follow.</summary>
    private const int LeastBlobArea = 12;

    /// <summary>In preview pixels. A judgement: where no finer look can follow, 2×2 must do.</summary>
    private const int LeastBlobAreaAtFinest = 4;

    /// <summary>
    /// The work that a look may spend on growing lattices, for each patch of the chart, and as much again on placing
    /// the chart. A judgement: enough for some twenty lattices of the chart's size, and for placing it on three.
    /// </summary>
    private const int WorkPerPatch = 6000;

    /// <summary>
    /// Roughness below which a cell is even, in the order tried. A judgement: a middle value, and then about octaves
    /// down for faint edges and up for noise.
    /// </summary>
    private static readonly float[] RoughnessThresholds = [0.12f, 0.06f, 0.24f, 0.03f, 0.45f];

    /// <summary>The charts at each threshold, which is tried only when it is asked for.</summary>
    public IEnumerable<ChartLocation[]> LookAt(View view)
    {
        RoughnessMap[] maps = Array.ConvertAll(view.Previews, preview => RoughnessMap.Of(preview, view.Mean));
        int leastArea = view.Factor == Preview.FinestFactor(capture) ? LeastBlobAreaAtFinest : LeastBlobArea;

        foreach (float threshold in RoughnessThresholds)
        {
            cancel.ThrowIfCancellationRequested();
            var forGrowing = new WorkBudget(WorkPerPatch * chart.Count);
            var forPlacing = new WorkBudget(WorkPerPatch * chart.Count);

            List<ChartLocation> found = [];
            for (int i = 0; i < maps.Length && !forGrowing.IsSpent && !forPlacing.IsSpent; i++)
            {
                BlobIndex blobs = BlobIndex.Of(BlobFinder.Find(maps[i], threshold, leastArea));
                Look look = Look.Of(view.Previews[i], blobs, chart, forGrowing);
                found.AddRange(new ChartPlacer(chart, look, forPlacing).PlaceOnEach());
            }
            yield return [.. found];
        }
    }
}
