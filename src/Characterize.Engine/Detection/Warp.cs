using Characterize.Engine.Charts;
using Characterize.Engine.Reports;

namespace Characterize.Engine.Detection;

/// <summary>Takes positions on a chart to positions in a picture: a homography, and a gentle cubic on top of it for lens distortion.</summary>
internal sealed class Warp
{
    private const int CubicTerms = 10;

    private readonly Frame from,
        to;
    private readonly double[] homography;
    private double[]? bendX,
        bendY;

    private Warp(Frame from, Frame to, double[] homography) =>
        (this.from, this.to, this.homography) = (from, to, homography);

    /// <summary>Null if the points don't determine it.</summary>
    public static Warp? Fit(IReadOnlyList<(Point Chart, Point Picture)> pairs, bool bend)
    {
        Frame from = Frame.Of(pairs.Select(pair => pair.Chart)),
            to = Frame.Of(pairs.Select(pair => pair.Picture));
        var equations = new NormalEquations(8);
        foreach (var (chart, picture) in pairs)
        {
            Point p = from.ToUnit(chart),
                q = to.ToUnit(picture);
            equations.Add([p.X, p.Y, 1, 0, 0, 0, -p.X * q.X, -p.Y * q.X], q.X);
            equations.Add([0, 0, 0, p.X, p.Y, 1, -p.X * q.Y, -p.Y * q.Y], q.Y);
        }
        if (equations.Solve() is not { } homography)
            return null;
        var warp = new Warp(from, to, homography);
        if (bend)
            warp.Bend(pairs);
        return warp;
    }

    /// <summary>In pixels, how far off each position may be if only these points are believed: their own warp's jackknife error, and its distance from this one.</summary>
    public double[] Errors(IReadOnlyList<(Point Chart, Point Picture)> pairs, Point[] positions)
    {
        int groups = Math.Min(pairs.Count, 23);
        Warp?[] without =
        [
            .. Enumerable
                .Range(0, groups)
                .Select(group => Fit([.. pairs.Where((_, i) => i % groups != group)], bend: true)),
        ];
        return Array.ConvertAll(positions, position =>
        {
            Point[] places = Array.ConvertAll(without, warp => warp?.At(position) ?? new(double.NaN, double.NaN));
            Point mean = Point.Mean(places);
            return double.Hypot(
                Math.Sqrt(places.Sum(place => Math.Pow((place - mean).Length, 2)) * (groups - 1) / groups),
                (At(position) - mean).Length
            );
        });
    }

    public Point At(Point chart)
    {
        Point p = from.ToUnit(chart);
        double[] h = homography;
        Point q =
            new Point(h[0] * p.X + h[1] * p.Y + h[2], h[3] * p.X + h[4] * p.Y + h[5])
            * (1 / (h[6] * p.X + h[7] * p.Y + 1));
        if (bendX is not null && bendY is not null && Cubic(p) is var terms)
            q += new Point(Vectors.Dot(bendX, terms), Vectors.Dot(bendY, terms));
        return to.Center + q * to.Size;
    }

    /// <summary>One pitch along a row and one down a column, in the picture.</summary>
    public (Point U, Point V) StepsAt(Point chart) =>
        (
            At(chart + new Point(0.5, 0)) - At(chart - new Point(0.5, 0)),
            At(chart + new Point(0, 0.5)) - At(chart - new Point(0, 0.5))
        );

    private static double[] Cubic(Point p) =>
        [
            1,
            p.X,
            p.Y,
            p.X * p.X,
            p.X * p.Y,
            p.Y * p.Y,
            p.X * p.X * p.X,
            p.X * p.X * p.Y,
            p.X * p.Y * p.Y,
            p.Y * p.Y * p.Y,
        ];

    private void Bend(IReadOnlyList<(Point Chart, Point Picture)> pairs)
    {
        const double Stiffness = 0.3;
        NormalEquations x = new(CubicTerms),
            y = new(CubicTerms);
        foreach (var (chart, picture) in pairs)
        {
            Point miss = (picture - At(chart)) * (1 / to.Size);
            double[] terms = Cubic(from.ToUnit(chart));
            x.Add(terms, miss.X);
            y.Add(terms, miss.Y);
        }
        for (int term = 0; term < CubicTerms; term++)
        {
            x.AddPrior(term, term < 3 ? 1e-6 : Stiffness);
            y.AddPrior(term, term < 3 ? 1e-6 : Stiffness);
        }
        (bendX, bendY) = (x.Solve(), y.Solve());
    }

    /// <summary>Centres and scales points, which keeps the equations well conditioned.</summary>
    private readonly record struct Frame(Point Center, double Size)
    {
        public static Frame Of(IEnumerable<Point> points)
        {
            Point[] all = [.. points];
            Point center = Point.Mean(all);
            return new(center, all.Average(point => (point - center).Length));
        }

        public Point ToUnit(Point point) => (point - Center) * (1 / Size);
    }
}
