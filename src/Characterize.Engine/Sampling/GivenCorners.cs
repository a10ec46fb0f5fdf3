using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using Characterize.Engine.Files;

namespace Characterize.Engine.Sampling;

/// <summary>
/// Locates a chart by the centres of its corner patches. Their places are the user's word, but their order is
/// confirmed by colour.
/// </summary>
internal sealed class GivenCorners(Capture capture, Chart chart, Point[] corners)
{
    private const int CornerCount = 4;

    /// <summary>From each corner, either way round. Order 0 is the one given.</summary>
    private const int Orders = 2 * CornerCount;

    /// <summary>The cross product of two sides, in square pixels. A judgement: less is a straight line.</summary>
    private const double LeastTurn = 1;

    /// <summary>In pixels. A judgement: small blocks are quick, and good enough to tell the order.</summary>
    private const int TrialBlock = 16;

    /// <summary>
    /// Where no order is plausible, the given one stands if it costs less than this share of any other. A judgement:
    /// a poor capture of the right chart still favours the right order.
    /// </summary>
    private const double ClearlyBestCostShare = 0.7;

    private string CornerPatchNumbers => string.Join(", ", chart.Layout.Corners.Select(patch => patch + 1));

    /// <summary>Adds to <paramref name="notes"/> if the corners had to be put in another order.</summary>
    public ChartLocation Locate(List<string> notes)
    {
        CheckInsideImage();
        CheckConvex();

        ChartLocation given = LocateInOrder(0);
        if (given.Match.IsPlausible)
            return given;

        ChartLocation bestOther = Enumerable.Range(1, Orders - 1).Select(LocateInOrder).MinBy(at => at.Match.Cost)!;
        if (bestOther.Match.IsPlausible)
        {
            notes.Add("The corners were given in another order than the chart's; the colours showed the right one.");
            return bestOther;
        }

        if (given.Match.Cost < ClearlyBestCostShare * bestOther.Match.Cost)
            return given;

        throw NotTheChart();
    }

    private void CheckInsideImage()
    {
        foreach (var (x, y) in corners)
        {
            // The smallest block needs a pixel on each side of its centre.
            if (x >= 1 && y >= 1 && x <= capture.Width - 2 && y <= capture.Height - 2)
                continue;

            throw new InputException(
                capture.Path,
                Invariant($"--corners: {x},{y} lies outside the {capture.Width}×{capture.Height} image")
            );
        }
    }

    private void CheckConvex()
    {
        double[] turns = [.. Enumerable.Range(0, CornerCount).Select(side => Side(side).Cross(Side(side + 1)))];
        if (turns.All(turn => turn > LeastTurn) || turns.All(turn => turn < -LeastTurn))
            return;

        throw new InputException(
            "--corners",
            $"the four points must go round the chart: the centres of patches {CornerPatchNumbers}"
        );
    }

    private Point Side(int from) => Corner(from + 1) - Corner(from);

    private Point Corner(int index) => corners[index % CornerCount];

    private ChartLocation LocateInOrder(int order)
    {
        Warp warp = FitWarp(order);
        Point[] positions = [.. Enumerable.Range(0, chart.Layout.Count).Select(chart.Layout.PositionOf)];
        Point[] centers = Array.ConvertAll(positions, warp.At);
        double[] pitches = Array.ConvertAll(positions, position => warp.StepsAt(position).NarrowerPitch);

        Region[] blocks = PatchBlocks.Around(capture, centers, pitches, TrialBlock);
        Triple[] colors = Array.ConvertAll(blocks, block => RegionStatistics.Of(capture, block).Mean.Vector);
        return new ChartLocation(centers, pitches, ColorMatch.Of(chart.Appearance, colors));
    }

    private Warp FitWarp(int order)
    {
        int direction = order < CornerCount ? 1 : -1;
        var points = new Correspondence[CornerCount];
        for (int i = 0; i < CornerCount; i++)
        {
            Point onChart = chart.Layout.PositionOf(chart.Layout.Corners[i]);
            points[i] = new Correspondence(onChart, Corner(order + direction * i));
        }

        return Warp.FitHomography(points)
            ?? throw new InputException("--corners", "the four points lie too close to a line");
    }

    private ChartNotFoundException NotTheChart()
    {
        string file = Path.GetFileName(capture.Path);
        string problem = $"The colours between the given corners in {file} are not a {chart.Layout.Name}'s.";
        return new ChartNotFoundException(
            $"{problem} {DumpAdvice.DescribeLikelyMistake(capture)}".Trim(),
            $"Give --corners as the pixel centres of patches {CornerPatchNumbers}, in the image as stored, "
                + "before any rotation."
        );
    }
}
