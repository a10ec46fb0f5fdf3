using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using Characterize.Engine.Files;

namespace Characterize.Engine.Sampling;

/// <summary>
/// Locates a chart by the centres of its corner patches. Their order is confirmed by colour. Their places are
/// the user's word, unless the blocks then straddle the patches and a grid nearby does better.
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

    /// <summary>In pitches. A block has 0.2 to spare on each side, so a smaller move mends nothing.</summary>
    private const double LeastMove = 0.12;

    private Point[] Positions => field ??= [.. Enumerable.Range(0, chart.Layout.Count).Select(chart.Layout.PositionOf)];

    private string CornerPatchNumbers => string.Join(", ", chart.Layout.Corners.Select(patch => patch + 1));

    /// <summary>Adds to <paramref name="notes"/> if the corners had to be put in another order.</summary>
    public SampledBlocks Sample(SamplingOptions options, List<string> notes)
    {
        CheckInsideImage();
        CheckConvex();

        Placing? typed = PlaceAsTyped();
        if (typed is not null && new PanelDetector(capture, chart, default).Unfold(typed.Location) is { } unfolded)
        {
            notes.Add("Each of the chart's two panels was placed by its own patches, starting from the given corners.");
            typed = typed with { Location = unfolded };
        }

        SampledBlocks? blocks = typed is null ? null : SampledBlocks.At(capture, typed.Location, options);
        Placing? chosen = typed;

        bool isSound = blocks is { UnevenCount: 0, Location.Match.IsPlausible: true };
        if (!isSound && Refine(typed) is Placing refined && MoveOf(refined) > LeastMove)
        {
            SampledBlocks moved = SampledBlocks.At(capture, refined.Location, options);
            if (blocks is null || IsBetter(moved, blocks))
                (chosen, blocks) = (refined, moved with { Refinement = DescribeMove(refined) });
        }

        if (chosen is { Order: > 0 })
            notes.Add("The corners were given in another order than the chart's; the colours showed the right one.");
        return blocks ?? throw NotTheChart();
    }

    /// <summary>A cover's edges don't go away with a move, though one or two may by chance.</summary>
    private static bool IsBetter(SampledBlocks moved, SampledBlocks typed) =>
        2 * moved.UnevenCount < typed.UnevenCount || !typed.Location.Match.IsPlausible;

    private Placing? PlaceAsTyped()
    {
        Placing InOrder(int order) => Place(order, FitWarp(order));

        Placing given = InOrder(0);
        if (given.Location.Match.IsPlausible)
            return given;

        Placing bestOther = Enumerable.Range(1, Orders - 1).Select(InOrder).MinBy(placing => placing.Cost)!;
        if (bestOther.Location.Match.IsPlausible)
            return bestOther;

        return given.Cost < ClearlyBestCostShare * bestOther.Cost ? given : null;
    }

    /// <summary>The grid nearby whose colours are most like the chart's; null if none has them.</summary>
    private Placing? Refine(Placing? typed)
    {
        double pitch = FitWarp(typed?.Order ?? 0).StepsAt(chart.Layout.Extent.Middle).NarrowerPitch;
        Preview preview = GridSnap.PreviewFor(capture, pitch);

        Placing? BestInOrder(int order) =>
            GridSnap
                .Near(FitWarp(order), chart.Layout, preview)
                .Where(warp => Positions.Select(warp.At).All(IsInsideImage))
                .Select(warp => Place(order, warp))
                .Where(placing => placing.Location.Match.IsPlausible)
                .MinBy(placing => placing.Cost);

        IEnumerable<int> orders = Enumerable.Range(0, Orders).Prepend(typed?.Order ?? 0).Distinct();
        return orders.Select(BestInOrder).FirstOrDefault(placing => placing is not null);
    }

    /// <summary>How far the patch that moved most is from where the typed corners put it, in pitches.</summary>
    private double MoveOf(Placing refined)
    {
        Warp typed = FitWarp(refined.Order);
        ChartLocation location = refined.Location;
        return Positions
            .Select((at, patch) => (typed.At(at) - location.Centers[patch]).Length / location.Pitches[patch])
            .Max();
    }

    private string DescribeMove(Placing refined)
    {
        Point[] centers = Array.ConvertAll(chart.Layout.Corners, patch => refined.Location.Centers[patch]);
        string found = string.Join(",", centers.Select(center => Invariant($"{center.X:0},{center.Y:0}")));
        return Invariant($"The given corners miss the patches by up to {MoveOf(refined):0.00} of their spacing, ")
            + $"and were refined to --corners {found}.";
    }

    private void CheckInsideImage()
    {
        foreach (var (x, y) in corners)
        {
            if (IsInsideImage(new Point(x, y)))
                continue;

            throw new InputException(
                capture.Path,
                Invariant($"--corners: {x},{y} lies outside the {capture.Width}×{capture.Height} image")
            );
        }
    }

    /// <summary>The smallest block needs a pixel on each side of its centre.</summary>
    private bool IsInsideImage(Point at) =>
        at.X >= 1 && at.Y >= 1 && at.X <= capture.Width - 2 && at.Y <= capture.Height - 2;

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

    private Placing Place(int order, Warp warp)
    {
        Point[] centers = Array.ConvertAll(Positions, warp.At);
        double[] pitches = Array.ConvertAll(Positions, position => warp.StepsAt(position).NarrowerPitch);

        Region[] blocks = PatchBlocks.Around(capture, centers, pitches, TrialBlock);
        Triple[] colors = Array.ConvertAll(blocks, block => RegionStatistics.Of(capture, block).Mean.Vector);
        var location = new ChartLocation(centers, pitches, ColorMatch.Of(chart.Appearance, colors));
        return new Placing(order, location.WithRoomIn(chart.Layout));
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

    /// <summary>A grid, and the order of the corners that it came from.</summary>
    private sealed record Placing(int Order, ChartLocation Location)
    {
        public double Cost => Location.Match.Cost;
    }
}
