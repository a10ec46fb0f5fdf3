using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>Where a flat panel lies in a capture, as a lens shows it.</summary>
/// <param name="Extent">Around its patches' centres, on the chart.</param>
/// <param name="Corners">Where that rectangle's corners are, in capture pixels.</param>
internal sealed record PanelPose(Extent Extent, Point[] Corners)
{
    /// <summary>The first terms of a <see cref="Moved"/>: each corner's step across and down.</summary>
    public const int CornerTerms = 8;

    /// <summary>Those, and then the bulge and the two sags.</summary>
    public const int AllTerms = CornerTerms + 3;

    /// <summary>The largest value of r (1 − r²), for r up to 1.</summary>
    private const double BulgePeak = 0.385;

    private static readonly int[][] CornerGroups =
    [
        [0, 1, 2, 3],
        [0, 1],
        [1, 2],
        [2, 3],
        [3, 0],
        [0],
        [1],
        [2],
        [3],
    ];

    /// <summary>Light and dark are exchanged, as on negative film.</summary>
    public bool IsNegative { get; init; }

    /// <summary>Radial distortion about the panel's middle: the most that it moves a patch, in pitches.</summary>
    private double Bulge { get; init; }

    /// <summary>How far the columns and the rows are bowed, in pitches, as they are off the lens's axis.</summary>
    private Point Sag { get; init; }

    /// <summary>Each term is in pitches.</summary>
    public PanelPose Moved(double[] terms)
    {
        Point across = (Corners[1] - Corners[0] + Corners[2] - Corners[3]) * (0.5 / Extent.Span.X);
        Point down = (Corners[3] - Corners[0] + Corners[2] - Corners[1]) * (0.5 / Extent.Span.Y);
        PanelPose moved = this with
        {
            Corners = [.. Corners.Select((corner, i) => corner + across * terms[2 * i] + down * terms[2 * i + 1])],
        };
        if (terms is not [_, _, _, _, _, _, _, _, double bulge, double sagX, double sagY])
            return moved;

        return moved with
        {
            Bulge = Bulge + bulge,
            Sag = Sag + new Point(sagX, sagY),
        };
    }

    /// <summary>This pose without its distortion, and with all corners, two or one moved a step in pitches.</summary>
    public IEnumerable<PanelPose> Neighbours(double step)
    {
        PanelPose plain = this with { Bulge = 0, Sag = default };
        Point[] shifts = [new(step, 0), new(-step, 0), new(0, step), new(0, -step)];

        PanelPose Shifted(int[] corners, Point shift)
        {
            Point[] places = [.. Extent.Corners.Select((corner, i) => corners.Contains(i) ? corner + shift : corner)];
            return plain with { Corners = plain.ToCapture(places) };
        }

        return CornerGroups.SelectMany(_ => shifts, Shifted);
    }

    /// <summary>Places on the chart, in capture pixels. They are not numbers if the corners lie on a line.</summary>
    public Point[] ToCapture(Point[] places)
    {
        Warp? warp = Warp.FitHomography([.. Extent.Corners.Zip(Corners, (from, to) => new Correspondence(from, to))]);
        return Array.ConvertAll(places, place => warp?.At(Distorted(place)) ?? new Point(double.NaN, double.NaN));
    }

    /// <summary>Leaves the corners where they are.</summary>
    private Point Distorted(Point place)
    {
        Point offset = place - Extent.Middle;
        Point half = Extent.Span * 0.5;
        var unit = new Point(offset.X / half.X, offset.Y / half.Y);
        double radius = offset.Length / half.Length;

        Point bulge = offset * (Bulge * (1 - radius * radius) / (BulgePeak * half.Length));
        return place + bulge + new Point(Sag.X * (1 - unit.Y * unit.Y), Sag.Y * (1 - unit.X * unit.X));
    }
}
