namespace Characterize.Engine.Charts;

/// <summary>A position or a step in a plane.</summary>
internal readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt(X * X + Y * Y);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(Point a, double scale) => new(a.X * scale, a.Y * scale);

    public static Point Mean(Point[] points) => points.Aggregate((a, b) => a + b) * (1.0 / points.Length);

    /// <summary>The signed area of the parallelogram that the two steps span.</summary>
    public double Cross(Point other) => X * other.Y - Y * other.X;

    /// <summary>This step as multiples of two others, by Cramer's rule.</summary>
    public Point In(Point u, Point v) => new Point(Cross(v), u.Cross(this)) * (1 / u.Cross(v));
}
