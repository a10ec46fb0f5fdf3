namespace Characterize.Engine.Charts;

/// <summary>A patch's rectangle on its chart.</summary>
/// <param name="Name">As the chart's maker calls it.</param>
/// <param name="Center">In pitches, once it is part of a layout.</param>
/// <param name="Size">Its width and height, in the same unit.</param>
internal sealed record PatchBox(string Name, Point Center, Point Size)
{
    /// <summary>In pitches: a ColorChecker's, which is assumed where a layout gives only centres.</summary>
    public const double UsualSide = 0.85;

    /// <summary>In pitches: the diagonal of the block that is sampled, since the chart may be turned.</summary>
    private const double BlockDiagonal = 0.6;

    /// <summary>What a sample must keep clear of at each edge, in the same unit.</summary>
    public Point Rim { get; init; }

    /// <summary>Roughly its colour under D50, where the layout says so.</summary>
    public Lab? Expected { get; init; }

    /// <summary>The share of the usual block's side that it has room for.</summary>
    public double Room
    {
        get
        {
            Point clear = Size - Rim * 2;
            double bySize = Math.Min(Size.X, Size.Y) / UsualSide;
            return Math.Min(1, Math.Min(bySize, Math.Min(clear.X, clear.Y) / BlockDiagonal));
        }
    }

    public bool Holds(Point place) =>
        Math.Abs(place.X - Center.X) <= Size.X / 2 && Math.Abs(place.Y - Center.Y) <= Size.Y / 2;
}

/// <summary>The upright rectangle around some points.</summary>
internal sealed record Extent(Point First, Point Last)
{
    public Point Span => Last - First;

    public Point Middle => (First + Last) * 0.5;

    /// <summary>Top left, then clockwise.</summary>
    public Point[] Corners => [First, new(Last.X, First.Y), Last, new(First.X, Last.Y)];

    public static Extent Of(Point[] points) =>
        new(
            new Point(points.Min(point => point.X), points.Min(point => point.Y)),
            new Point(points.Max(point => point.X), points.Max(point => point.Y))
        );
}
