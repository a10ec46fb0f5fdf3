using Characterize.Engine.Charts;

namespace Characterize.Engine.Rendering;

/// <summary>
/// Where a simulated chart lies in its picture. Places on the chart are in pitches, the distance from one patch's
/// centre to the next, as <see cref="ChartLayout.PositionOf"/> gives them.
/// </summary>
internal sealed class ChartPose
{
    /// <summary>What <see cref="PatchAt"/> gives where there is none.</summary>
    public const int NoPatch = -1;

    /// <summary>Pitches from the outer patches' centres to the edge. A judgement: a rim wider than a gap.</summary>
    private const double Margin = 0.65;

    /// <summary>A judgement: the mapping is nearly linear, so Newton's method needs far fewer.</summary>
    private const int NewtonSteps = 20;

    /// <summary>Keeps the perspective's divisor above zero at and beyond the horizon.</summary>
    private const double SmallestMagnification = 1e-6;

    private ChartPose() { }

    public required ChartLayout Layout { get; init; }

    public required Scene Scene { get; init; }

    private Point Middle { get; init; }

    /// <summary>From the first patch's centre to the last's.</summary>
    private Point Span { get; init; }

    private double PixelsPerPitch { get; init; }

    private double Cos { get; init; }

    private double Sin { get; init; }

    private double[] ColumnCenters { get; init; } = [];

    private double[] RowCenters { get; init; } = [];

    private Point GridPatchSize { get; init; }

    public static ChartPose Of(ChartLayout layout, Scene scene)
    {
        Point span = layout.Extent.Span;
        (double sin, double cos) = Math.SinCos(scene.Degrees * Math.PI / 180);

        // The upright box around the turned chart is what must fit the frame.
        double chartWidth = span.X + 2 * Margin;
        double chartHeight = (span.Y + 2 * Margin) * scene.Aspect;
        double boxWidth = Math.Abs(chartWidth * cos) + Math.Abs(chartHeight * sin);
        double boxHeight = Math.Abs(chartWidth * sin) + Math.Abs(chartHeight * cos);

        return new ChartPose
        {
            Layout = layout,
            Scene = scene,
            Middle = layout.Extent.Middle,
            Span = span,
            PixelsPerPitch = scene.Fill * Math.Min(scene.Width / boxWidth, scene.Height / boxHeight),
            GridPatchSize = layout.BoxOf(0).Size,
            Cos = cos,
            Sin = sin,
            ColumnCenters = [.. Enumerable.Range(0, layout.Columns).Select(column => layout.PositionOf(column).X)],
            RowCenters = [.. Enumerable.Range(0, layout.Rows).Select(row => layout.PositionOf(row * layout.Columns).Y)],
        };
    }

    /// <summary>The place that a pixel shows: the lens, the turn and the perspective undone, in that order.</summary>
    public Point ToChart(Point pixel)
    {
        Point offset = pixel - new Point((Scene.Width - 1) / 2.0, (Scene.Height - 1) / 2.0);
        double squaredRadius = offset.X * offset.X + offset.Y * offset.Y;
        double squaredDiagonal = (double)Scene.Width * Scene.Width + (double)Scene.Height * Scene.Height;
        double undistortion = 1 + Scene.Barrel * 4 * squaredRadius / squaredDiagonal;
        Point turned = offset * (undistortion / PixelsPerPitch);

        double along = turned.X * Cos + turned.Y * Sin;
        double across = turned.Y * Cos - turned.X * Sin;
        var upright = new Point(Scene.Mirrored ? -along : along, across / Scene.Aspect);

        double magnification = Math.Max(SmallestMagnification, 1 + Scene.Perspective * 2 * upright.X / Span.X);
        return Middle + upright * (1 / magnification);
    }

    /// <summary>Inverts <see cref="ToChart"/> by Newton's method, with derivatives over one pixel.</summary>
    public Point ToPicture(Point place)
    {
        var pixel = new Point(Scene.Width / 2.0, Scene.Height / 2.0);
        for (int step = 0; step < NewtonSteps; step++)
        {
            Point reached = ToChart(pixel);
            Point perPixelRight = ToChart(pixel + new Point(1, 0)) - reached;
            Point perPixelDown = ToChart(pixel + new Point(0, 1)) - reached;
            pixel += (place - reached).In(perPixelRight, perPixelDown);
        }
        return pixel;
    }

    /// <summary>From −1 at the first patch's centre to 1 at the last's, each way.</summary>
    public Point ToUnit(Point place) => new(2 * (place.X - Middle.X) / Span.X, 2 * (place.Y - Middle.Y) / Span.Y);

    public bool IsOnChart(Point place) =>
        Math.Abs(place.X - Middle.X) < Span.X / 2 + Margin && Math.Abs(place.Y - Middle.Y) < Span.Y / 2 + Margin;

    public int PatchAt(Point place)
    {
        int column = IndexNear(ColumnCenters, place.X, GridPatchSize.X);
        int row = column == NoPatch ? NoPatch : IndexNear(RowCenters, place.Y, GridPatchSize.Y);
        if (row != NoPatch)
            return row * Layout.Columns + column;

        for (int patch = Layout.Rows * Layout.Columns; patch < Layout.Count; patch++)
        {
            if (Layout.BoxOf(patch).Holds(place))
                return patch;
        }
        return NoPatch;
    }

    private static int IndexNear(double[] centers, double position, double size)
    {
        for (int i = 0; i < centers.Length; i++)
        {
            if (Math.Abs(position - centers[i]) < size / 2)
                return i;
        }
        return NoPatch;
    }
}
