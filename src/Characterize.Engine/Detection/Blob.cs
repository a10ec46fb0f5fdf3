using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>An even area of a preview: perhaps a patch. Lengths are in preview pixels.</summary>
/// <param name="Center">Its centroid.</param>
/// <param name="Area">The number of its pixels.</param>
/// <param name="Xx">The variance of x over the area.</param>
/// <param name="Xy">The covariance of x and y.</param>
/// <param name="Yy">The variance of y.</param>
internal sealed record Blob(Point Center, double Area, double Xx, double Xy, double Yy)
{
    /// <summary>A uniform distribution of width w has the variance w² / 12.</summary>
    public const double SquaredWidthPerVariance = 12;

    /// <summary>
    /// The least area, as a share of the parallelogram that has the same moments. A judgement: a whole patch
    /// gives 1, and one with specks or a ragged edge a little less, while rings and branches give much less.
    /// </summary>
    private const double LeastFill = 0.72;

    /// <summary>Long side over short side. A judgement: enough for an oblong patch seen at a slant.</summary>
    private const double LongestAspect = 4.5;

    /// <summary>The longest that a side can be.</summary>
    public double Reach => Math.Sqrt(SquaredWidthPerVariance * (Xx + Yy));

    private double Determinant => Xx * Yy - Xy * Xy;

    /// <summary>Whether it is as solid as a parallelogram, and not a strip.</summary>
    public bool IsShapedLikePatch()
    {
        double spread = Math.Sqrt(Determinant);
        double fill = Area / (SquaredWidthPerVariance * spread);

        // For a rectangle with sides a and b, this is a/b + b/a.
        double elongation = (Xx + Yy) / spread;
        return fill >= LeastFill && elongation <= LongestAspect + 1 / LongestAspect;
    }

    /// <summary>The scalar product in which this blob is a unit square, whatever the view.</summary>
    public double Dot(Point a, Point b) =>
        (Yy * a.X * b.X - Xy * (a.X * b.Y + a.Y * b.X) + Xx * a.Y * b.Y) / (SquaredWidthPerVariance * Determinant);

    /// <summary>The length of a step in widths of this blob.</summary>
    public double WidthsIn(Point step) => Math.Sqrt(Dot(step, step));
}
