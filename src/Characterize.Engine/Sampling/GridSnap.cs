using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using MathNet.Numerics.Statistics;

namespace Characterize.Engine.Sampling;

/// <summary>
/// Moves a roughly placed grid onto the patches. The picture is straightened by the rough grid; each patch's centre
/// goes to the middle of the nearest area where a block would be even; and a new grid is fitted to those that agree.
/// </summary>
internal sealed class GridSnap
{
    /// <summary>The straightened picture's pixels to a pitch. A judgement: two of them span a gap.</summary>
    private const int Resolution = 14;

    /// <summary>From a window's middle to its edge, in those pixels: the window is about a block.</summary>
    private const int WindowReach = 3;

    /// <summary>In those pixels: how far an even area is looked for, which is half a pitch.</summary>
    private const int SearchReach = Resolution / 2;

    /// <summary>In those pixels: all of a patch's even area from its middle, and none of the next one's.</summary>
    private const int AreaReach = 5;

    /// <summary>In those pixels: room around the outer patches' centres for a start, a search and a window.</summary>
    private const int Margin = 2 * Resolution;

    /// <summary>In those pixels: other starts lie this far off, for a grid that is between two places.</summary>
    private const int StartShift = 5;

    /// <summary>From the rim of an even area, two steps reach its middle.</summary>
    private const int CenteringSteps = 3;

    /// <summary>An even window's roughness over twice that of noise. A judgement: a gap adds over 0.1.</summary>
    private const double RoughnessMargin = 0.03;

    /// <summary>
    /// An even area's size over the usual one, either way. A judgement: beyond it, a dark patch has merged with the
    /// frame or part of a patch is covered, and the area's middle is not the patch's.
    /// </summary>
    private const double AreaRatio = 2;

    /// <summary>In pitches. A judgement: a centre that the others put further off is not the patch's.</summary>
    private const double LargestMiss = 0.1;

    /// <summary>The longer side of the finest preview that is made. A judgement: it bounds the memory.</summary>
    private const int LargestPreviewSide = 2400;

    private readonly Warp rough;
    private readonly Point origin;
    private readonly Point[] positions;
    private readonly double[,] roughness;

    private GridSnap(Warp rough, Point origin, Point[] positions, double[,] roughness)
    {
        this.rough = rough;
        this.origin = origin;
        this.positions = positions;
        this.roughness = roughness;
    }

    /// <summary>The grids nearby that lie on even patches. Only colour can tell which is the chart's.</summary>
    public static IEnumerable<Warp> Near(Warp rough, ChartLayout layout, Preview preview)
    {
        Point origin = layout.Extent.First - new Point(Margin, Margin) * (1.0 / Resolution);
        Triple[,] straightened = Straighten(preview, rough, origin, layout.Extent.Span);
        Point[] positions = [.. Enumerable.Range(0, layout.Count).Select(layout.PositionOf)];
        var snap = new GridSnap(rough, origin, positions, Roughness(straightened));

        double ofNoise = positions.Select(position => snap.LeastRoughnessNear(snap.CellOf(position))).Median();
        double threshold = 2 * ofNoise + RoughnessMargin;

        int[] shifts = [0, -StartShift, StartShift];
        IEnumerable<Point> starts = shifts.SelectMany(_ => shifts, (x, y) => new Point(x, y));
        return starts.Select(start => snap.FitFrom(start, threshold)).OfType<Warp>();
    }

    /// <summary>About as fine as the straightened picture, for a pitch in the capture's pixels.</summary>
    public static Preview PreviewFor(Capture capture, double pitch)
    {
        double side = Math.Max(capture.Width, capture.Height) * Resolution / Math.Max(1, pitch);
        return Preview.Of(capture, Preview.FactorFor(capture, (int)Math.Min(side, LargestPreviewSide)), sparse: false);
    }

    private static Triple[,] Straighten(Preview preview, Warp rough, Point origin, Point span)
    {
        int Cells(double pitches) => (int)(pitches * Resolution) + 2 * Margin + 1;
        int Bin(double position, int bins) => Math.Clamp((int)((position + 0.5) / preview.Factor), 0, bins - 1);

        var colors = new Triple[Cells(span.X), Cells(span.Y)];
        for (int x = 0; x < colors.GetLength(0); x++)
        {
            for (int y = 0; y < colors.GetLength(1); y++)
            {
                Point pixel = rough.At(origin + new Point(x, y) * (1.0 / Resolution));
                colors[x, y] = preview[Bin(pixel.X, preview.Width), Bin(pixel.Y, preview.Height)];
            }
        }
        return colors;
    }

    /// <summary>The standard deviation in a window over its mean, averaged over the channels.</summary>
    private static double[,] Roughness(Triple[,] colors)
    {
        const int Count = (2 * WindowReach + 1) * (2 * WindowReach + 1);

        // A chart's mean is about a quarter of its white.
        Triple toe = Triple.Mean(colors.Cast<Triple>()) * (4 * BlockSurface.Toe);

        double At(int middleX, int middleY)
        {
            Triple sum = default;
            Triple squares = default;
            for (int x = middleX - WindowReach; x <= middleX + WindowReach; x++)
            {
                for (int y = middleY - WindowReach; y <= middleY + WindowReach; y++)
                {
                    sum += colors[x, y];
                    squares += colors[x, y] * colors[x, y];
                }
            }

            Triple mean = sum / Count;
            Triple deviation = (squares / Count - mean * mean).Map(variance => Math.Sqrt(Math.Max(0, variance)));
            return (deviation / (mean + toe)).Sum / 3;
        }

        var roughness = new double[colors.GetLength(0), colors.GetLength(1)];
        for (int x = WindowReach; x < colors.GetLength(0) - WindowReach; x++)
        {
            for (int y = WindowReach; y < colors.GetLength(1) - WindowReach; y++)
                roughness[x, y] = At(x, y);
        }
        return roughness;
    }

    /// <summary>A plain homography holds the doubtful patches best, so the grid bends only where it must.</summary>
    private Warp? FitFrom(Point start, double threshold)
    {
        Point[][] areas = Array.ConvertAll(positions, position => EvenAreaNear(CellOf(position) + start, threshold));
        double usualSize = areas.Select(area => (double)area.Length).Median();
        bool IsUsual(Point[] area) => area.Length > usualSize / AreaRatio && area.Length < usualSize * AreaRatio;

        Correspondence[] found =
        [
            .. Enumerable
                .Range(0, positions.Length)
                .Where(patch => IsUsual(areas[patch]))
                .Select(patch => new Correspondence(positions[patch], ToPicture(Point.Mean(areas[patch])))),
        ];
        Consensus? bent = FitMost(Warp.FitWithDistortion, found, least: positions.Length / 2);
        if (bent is null)
            return null;

        return (FitMost(Warp.FitHomography, found, least: bent.Points - 1) ?? bent).Warp;
    }

    /// <summary>Leaves out the worst points until the rest agree. Null if too few do.</summary>
    private Consensus? FitMost(Func<Correspondence[], Warp?> fit, Correspondence[] points, int least)
    {
        // A large chart sheds several at a time.
        int shed = 1 + positions.Length / (2 * ChartLayout.ColorChecker24.Count);

        while (points.Length >= least && fit(points) is Warp warp)
        {
            double MissOf(Correspondence point) =>
                (warp.At(point.OnChart) - point.InPicture).Length / rough.StepsAt(point.OnChart).NarrowerPitch;

            Correspondence[] worstFirst = [.. points.OrderByDescending(MissOf)];
            if (MissOf(worstFirst[0]) < LargestMiss)
                return new Consensus(warp, points.Length);

            points = worstFirst[shed..];
        }
        return null;
    }

    private Point[] EvenAreaNear(Point start, double threshold)
    {
        Point[] EvenNear(Point cell, int reach) =>
            [.. CellsNear(cell, reach).Where(near => roughness[(int)near.X, (int)near.Y] < threshold)];

        Point[] area = [.. EvenNear(start, SearchReach).OrderBy(cell => (cell - start).Length).Take(1)];
        for (int step = 0; step < CenteringSteps && area.Length > 0; step++)
            area = EvenNear(Point.Mean(area), AreaReach);
        return area;
    }

    private Point ToPicture(Point cell) => rough.At(origin + cell * (1.0 / Resolution));

    private double LeastRoughnessNear(Point cell) =>
        CellsNear(cell, SearchReach).Min(near => roughness[(int)near.X, (int)near.Y]);

    private Point CellOf(Point position) => (position - origin) * Resolution;

    private IEnumerable<Point> CellsNear(Point cell, int reach)
    {
        IEnumerable<int> Around(double middle, int axis) =>
            Enumerable
                .Range((int)Math.Round(middle) - reach, 2 * reach + 1)
                .Where(index => index >= WindowReach && index < roughness.GetLength(axis) - WindowReach);

        return Around(cell.X, axis: 0).SelectMany(_ => Around(cell.Y, axis: 1), (x, y) => new Point(x, y));
    }

    /// <summary>A grid, and how many points agree with it.</summary>
    private sealed record Consensus(Warp Warp, int Points);
}
