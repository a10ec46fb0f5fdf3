using System.Numerics.Tensors;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>A position on a chart, in pitches, and where a picture shows it, in pixels.</summary>
internal readonly record struct Correspondence(Point OnChart, Point InPicture);

/// <summary>
/// Takes positions on a chart to positions in a picture: a homography for perspective, and perhaps a gentle cubic on
/// top of it for lens distortion.
/// </summary>
internal sealed class Warp
{
    private const int HomographyTerms = 8;
    private const int CubicTerms = 10;

    /// <summary>The first terms of the cubic: 1, x and y.</summary>
    private const int AffineTerms = 3;

    /// <summary>
    /// The weight that pulls each curved term towards zero, where a point has the weight 1. A judgement: a whole chart
    /// can bend the grid, and a few points cannot fling it about.
    /// </summary>
    private const double Stiffness = 0.3;

    /// <summary>The affine terms are left free; this only keeps their equations solvable.</summary>
    private const double AffineStiffness = 1e-6;

    /// <summary>
    /// A judgement: it bounds the refits on a large chart, and a prime leaves out no whole column at once.
    /// </summary>
    private const int MostJackknifeGroups = 23;

    private readonly UnitFrame chartFrame;
    private readonly UnitFrame pictureFrame;

    /// <summary>From the chart's frame to the picture's, row by row, without the last entry, which is 1.</summary>
    private readonly double[] homography;
    private readonly Bend? bend;

    private Warp(UnitFrame chartFrame, UnitFrame pictureFrame, double[] homography, Bend? bend)
    {
        this.chartFrame = chartFrame;
        this.pictureFrame = pictureFrame;
        this.homography = homography;
        this.bend = bend;
    }

    /// <summary>
    /// The direct linear transformation: multiplied by its denominator, the formula in <see cref="At"/> is linear in
    /// the eight entries. Null if the points don't determine them.
    /// </summary>
    public static Warp? FitHomography(IReadOnlyList<Correspondence> points)
    {
        UnitFrame chartFrame = UnitFrame.Around([.. points.Select(point => point.OnChart)]);
        UnitFrame pictureFrame = UnitFrame.Around([.. points.Select(point => point.InPicture)]);

        var equations = new NormalEquations(HomographyTerms);
        foreach (Correspondence point in points)
        {
            Point from = chartFrame.ToUnit(point.OnChart);
            Point to = pictureFrame.ToUnit(point.InPicture);
            equations.Add([from.X, from.Y, 1, 0, 0, 0, -from.X * to.X, -from.Y * to.X], to.X);
            equations.Add([0, 0, 0, from.X, from.Y, 1, -from.X * to.Y, -from.Y * to.Y], to.Y);
        }

        double[]? homography = equations.Solve();
        return homography is null ? null : new Warp(chartFrame, pictureFrame, homography, bend: null);
    }

    /// <summary>A homography, and a cubic fitted to what it misses. Null if the points don't determine it.</summary>
    public static Warp? FitWithDistortion(IReadOnlyList<Correspondence> points) =>
        FitHomography(points)?.BentTowards(points);

    public Point At(Point onChart)
    {
        Point from = chartFrame.ToUnit(onChart);
        double[] h = homography;
        var numerator = new Point(h[0] * from.X + h[1] * from.Y + h[2], h[3] * from.X + h[4] * from.Y + h[5]);
        double denominator = h[6] * from.X + h[7] * from.Y + 1;

        Point to = numerator * (1 / denominator);
        if (bend is not null)
            to += bend.At(from);
        return pictureFrame.FromUnit(to);
    }

    public GridSteps StepsAt(Point onChart)
    {
        var halfAcross = new Point(0.5, 0);
        var halfDown = new Point(0, 0.5);
        return new GridSteps(
            Across: At(onChart + halfAcross) - At(onChart - halfAcross),
            Down: At(onChart + halfDown) - At(onChart - halfDown)
        );
    }

    /// <summary>
    /// In pixels, how far off this warp may be at each position if only the <paramref name="trusted"/> points are
    /// believed: the jackknife error of their own warp, and its distance from this one.
    /// </summary>
    public double[] Uncertainties(IReadOnlyList<Correspondence> trusted, Point[] positions)
    {
        int groups = Math.Min(trusted.Count, MostJackknifeGroups);
        var refits = new Warp?[groups];
        for (int group = 0; group < groups; group++)
            refits[group] = FitWithDistortion([.. trusted.Where((_, index) => index % groups != group)]);

        return Array.ConvertAll(positions, position => UncertaintyAt(position, refits));
    }

    /// <summary>Not a number if any refit failed, so that it passes no limit.</summary>
    private double UncertaintyAt(Point position, Warp?[] refits)
    {
        var nowhere = new Point(double.NaN, double.NaN);
        Point[] places = Array.ConvertAll(refits, refit => refit?.At(position) ?? nowhere);
        Point mean = Point.Mean(places);

        // The jackknife's variance over g groups is (g − 1) / g times the sum of squared deviations.
        double squares = places.Sum(place => Math.Pow((place - mean).Length, 2));
        double standardError = Math.Sqrt(squares * (refits.Length - 1) / refits.Length);
        double bias = (At(position) - mean).Length;
        return double.Hypot(standardError, bias);
    }

    private Warp BentTowards(IReadOnlyList<Correspondence> points)
    {
        var equationsX = new NormalEquations(CubicTerms);
        var equationsY = new NormalEquations(CubicTerms);
        Span<double> terms = stackalloc double[CubicTerms];
        foreach (Correspondence point in points)
        {
            Point miss = (point.InPicture - At(point.OnChart)) * (1 / pictureFrame.Size);
            WriteCubicTerms(chartFrame.ToUnit(point.OnChart), terms);
            equationsX.Add(terms, miss.X);
            equationsY.Add(terms, miss.Y);
        }

        for (int term = 0; term < CubicTerms; term++)
        {
            double stiffness = term < AffineTerms ? AffineStiffness : Stiffness;
            equationsX.AddPrior(term, stiffness);
            equationsY.AddPrior(term, stiffness);
        }

        double[]? bendX = equationsX.Solve();
        double[]? bendY = equationsY.Solve();
        if (bendX is null || bendY is null)
            return this;

        return new Warp(chartFrame, pictureFrame, homography, new Bend(bendX, bendY));
    }

    private static void WriteCubicTerms(Point point, Span<double> target)
    {
        double x = point.X;
        double y = point.Y;
        ReadOnlySpan<double> terms = [1, x, y, x * x, x * y, y * y, x * x * x, x * x * y, x * y * y, y * y * y];
        terms.CopyTo(target);
    }

    /// <summary>The coefficients of the cubics that shift x and y.</summary>
    private sealed record Bend(double[] X, double[] Y)
    {
        public Point At(Point point)
        {
            Span<double> terms = stackalloc double[CubicTerms];
            WriteCubicTerms(point, terms);
            return new Point(TensorPrimitives.Dot<double>(X, terms), TensorPrimitives.Dot<double>(Y, terms));
        }
    }

    /// <summary>Centres points and scales their mean distance to 1, which keeps equations well conditioned.</summary>
    private readonly record struct UnitFrame(Point Center, double Size)
    {
        public static UnitFrame Around(Point[] points)
        {
            Point center = Point.Mean(points);
            return new UnitFrame(center, points.Average(point => (point - center).Length));
        }

        public Point ToUnit(Point point) => (point - Center) * (1 / Size);

        public Point FromUnit(Point point) => Center + point * Size;
    }
}
