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
    /// A spot's variety over the best on the charts already found, below which it is not looked at for another. A
    /// judgement: a chart in deep shade keeps about half.
    /// </summary>
    private const double LeastVarietyOfAnother = 0.3;

    /// <summary>
    /// Roughness below which a cell is even, in the order tried. A judgement: a middle value, and then about octaves
    /// down for faint edges and up for noise.
    /// </summary>
    private static readonly float[] RoughnessThresholds = [0.12f, 0.06f, 0.24f, 0.03f, 0.45f];

    /// <summary>For a second chart: where the first was found, and in a closer view. A judgement, for speed.</summary>
    private static readonly float[] FurtherThresholds = [0.06f, 0.24f];

    /// <inheritdoc cref="FurtherThresholds"/>
    private static readonly float[] CloserThresholds = [0.12f, 0.24f];

    private readonly Views views = new(capture, chart.Layout, cancel);
    private readonly Sightings sightings = new();
    private readonly List<Look> looks = [];

    /// <summary>Searches until one chart is sure, and then briefly for more.</summary>
    public IReadOnlyList<ChartLocation> FindAll()
    {
        foreach (View view in views.InTurn())
        {
            LookAt(view, RoughnessThresholds.TakeWhile(_ => !sightings.HasSureChart));
            if (sightings.HasSureChart)
            {
                LookForMore(view);
                break;
            }

            // Still finer looks are only for a chart too small to have been seen yet.
            if (!sightings.IsEmpty && view.Factor < views.UsualFactor)
                break;
        }
        return sightings.Believed();
    }

    /// <summary>Another known chart that the search came across, or null.</summary>
    public OtherKind? FindOtherKind() => OtherKinds.SeenIn(looks, views.Overview, chart.Layout, cancel);

    /// <summary>
    /// Another chart may need another threshold, or be smaller. Nothing is done unless some place off the charts is
    /// colourful too.
    /// </summary>
    private void LookForMore(View view)
    {
        ColorfulSpot[] elsewhere = [.. ColorfulOffCharts(views.SpotsInFirst()).Take(Views.SpotsWorthRanking)];
        if (elsewhere.Length == 0)
            return;

        LookAt(view, FurtherThresholds);
        if (views.CloserTo(elsewhere.Where(spot => !sightings.IsSettled(spot.Center))) is { } closer)
            LookAt(closer, CloserThresholds);
    }

    private IEnumerable<ColorfulSpot> ColorfulOffCharts(IEnumerable<ColorfulSpot> spots)
    {
        double bestOnChart = 0;
        foreach (ColorfulSpot spot in spots)
        {
            if (spot.Variety <= LeastVarietyOfAnother * bestOnChart)
                yield break;

            if (sightings.IsSettled(spot.Center))
                bestOnChart = Math.Max(bestOnChart, spot.Variety);
            else
                yield return spot;
        }
    }

    /// <summary>At each threshold in turn. A view's windows share the budgets, the most colourful first.</summary>
    private void LookAt(View view, IEnumerable<float> thresholds)
    {
        RoughnessMap[] maps = view.Roughness;
        foreach (float threshold in thresholds)
        {
            cancel.ThrowIfCancellationRequested();
            WorkBudget forGrowing = NextBudget();
            WorkBudget forPlacing = NextBudget();

            for (int i = 0; i < maps.Length && !forGrowing.IsSpent && !forPlacing.IsSpent; i++)
            {
                Preview preview = view.Previews[i];
                Look look = Look.Of(preview, UnsettledBlobs(preview, maps[i], threshold), chart, forGrowing);
                if (look.Lattices.Length == 0)
                    continue;

                looks.Add(look);
                sightings.Add(new ChartPlacer(chart, look, forPlacing).PlaceOnEach());
            }
        }
    }

    private WorkBudget NextBudget() =>
        sightings.HasSureChart ? WorkBudget.ForBriefLook(chart.Count) : WorkBudget.ForOneLook(chart.Count);

    private BlobIndex UnsettledBlobs(Preview preview, RoughnessMap roughness, float threshold)
    {
        int leastArea = preview.Factor == Preview.FinestFactor(capture) ? LeastBlobAreaAtFinest : LeastBlobArea;
        List<Blob> blobs = BlobFinder.Find(roughness, threshold, leastArea);
        return BlobIndex.Of(blobs.Where(blob => !sightings.IsSettled(preview.ToCapture(blob.Center))));
    }
}
