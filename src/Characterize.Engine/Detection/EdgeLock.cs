using System.Numerics;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>
/// Draws a panel's pose onto the edges of its patches. It owes nothing to their colours, so hidden patches and
/// another batch's cannot pull it aside; nor can it tell one row from the next. It works outwards from the middle,
/// where a rough pose is least wrong.
/// </summary>
internal sealed class EdgeLock(FeatureMap map, PatchBox[] boxes)
{
    /// <summary>Along a line across an edge, which is as long as the patch.</summary>
    private const int Intervals = 8;

    /// <summary>From the edge's middle to each of two such lines, as a share of the patch's size.</summary>
    private const double LineOffset = 0.3;

    /// <summary>In pitches. A judgement: so far out, a pose that is 6% or 5° off misses by a quarter.</summary>
    private const double FirstRadius = 2.5;

    /// <summary>A judgement: what is fitted within one radius holds a little beyond it.</summary>
    private const double RadiusGrowth = 1.25;

    /// <summary>At the first radius, and again on the whole panel. A judgement: moves are then small.</summary>
    private const int SettlingRounds = 3;

    /// <summary>The weight that holds each term still, where a clear edge has 1. A judgement.</summary>
    private const double Stiffness = 0.05;

    /// <summary>As a share of a patch's size. An edge so far from its place counts half (Cauchy's weight).</summary>
    private const double OutlyingOffset = 0.2;

    /// <summary>A judgement: the cosine of an edge's phase is 0 by chance, and 0.5 a sixth of a patch off.</summary>
    private const double LeastAgreement = 0.5;

    /// <summary>A judgement: a little below what noise gives in dark patches whose edges don't show.</summary>
    private const double LeastSupport = -0.05;

    /// <summary>On an edge's coherence. A judgement: noise's 0.4 or so then counts for next to nothing.</summary>
    private const double ClarityPower = 4;

    /// <summary>In pitches: small enough for a slope.</summary>
    private const double Nudge = 0.01;

    private static readonly Point[] Outwards = [new(1, 0), new(-1, 0), new(0, 1), new(0, -1)];

    private readonly Edge[] edges = [.. boxes.SelectMany(box => Outwards.Select(outward => Edge.Of(box, outward)))];

    public PanelPose Lock(PanelPose pose)
    {
        for (int round = 0; round < SettlingRounds; round++)
            pose = Improve(pose, FirstRadius, PanelPose.CornerTerms);

        for (double radius = FirstRadius; radius < pose.Extent.Span.Length / 2; radius *= RadiusGrowth)
            pose = Improve(pose, radius * RadiusGrowth, PanelPose.CornerTerms);

        return Settle(pose);
    }

    /// <summary>For a pose that is nowhere half a pitch off.</summary>
    public PanelPose Settle(PanelPose pose)
    {
        pose = Improve(pose, double.PositiveInfinity, PanelPose.CornerTerms);
        for (int round = 0; round < SettlingRounds; round++)
            pose = Improve(pose, double.PositiveInfinity, PanelPose.AllTerms);
        return pose;
    }

    /// <summary>Whether the edges bear the pose out, and speak against it in no quarter, across or down.</summary>
    public bool Holds(PanelPose pose)
    {
        static double SupportOf(Sighting seen) => seen.Clarity * (Math.Cos(Math.Tau * seen.Offset) - LeastAgreement);

        Point middle = pose.Extent.Middle;
        double[] supports =
        [
            .. edges
                .GroupBy(edge => (edge.Place.X < middle.X, edge.Place.Y < middle.Y, edge.Across.X == 0))
                .Select(group => Sight(pose, [.. group]).Average(SupportOf)),
        ];
        return supports.Average() > 0 && supports.Min() > LeastSupport;
    }

    /// <summary>One step of weighted least squares, on the edges within so many pitches of the middle.</summary>
    private PanelPose Improve(PanelPose pose, double radius, int terms)
    {
        Edge[] near = Array.FindAll(edges, edge => (edge.Place - pose.Extent.Middle).Length < radius);
        Point[] Moved(Func<Edge, Point> step) =>
            pose.ToCapture(Array.ConvertAll(near, edge => edge.Place + step(edge)));

        Point[] places = Array.ConvertAll(near, edge => edge.Place);
        Point[] here = pose.ToCapture(places);
        Point[] across = Moved(edge => edge.Across);
        Point[] along = Moved(edge => edge.Along);
        Point[][] nudged =
        [
            .. Enumerable.Range(0, terms).Select(term => pose.Moved(Only(term, terms)).ToCapture(places)),
        ];

        var equations = new NormalEquations(terms);
        foreach ((int i, Sighting seen) in Sight(pose, near).Index())
        {
            double SlopeOf(Point[] moved) => (moved[i] - here[i]).In(across[i] - here[i], along[i] - here[i]).X / Nudge;

            double weight = seen.Clarity / (1 + Math.Pow(seen.Offset / OutlyingOffset, 2));
            equations.Add(Array.ConvertAll(nudged, SlopeOf), seen.Offset, weight);
        }

        for (int term = 0; term < terms; term++)
            equations.AddPrior(term, Stiffness);
        return equations.Solve() is { } move ? pose.Moved(move) : pose;
    }

    private static double[] Only(int term, int terms) =>
        [.. Enumerable.Range(0, terms).Select(other => other == term ? Nudge : 0)];

    private Sighting[] Sight(PanelPose pose, Edge[] some)
    {
        Point[] points = pose.ToCapture([.. some.SelectMany(edge => edge.Points())]);
        return [.. points.Select(map.At).Chunk(2 * (Intervals + 1)).Select(SightingIn)];
    }

    /// <summary>
    /// The phase of the first Fourier term of the squared changes along the lines. Noise changes them everywhere
    /// alike, and so drops out.
    /// </summary>
    private static Sighting SightingIn(Vector3[] pairs)
    {
        Complex sum = 0;
        double total = 0;
        for (int i = 0; i < Intervals; i++)
        {
            double change = (pairs[2 * i + 2] + pairs[2 * i + 3] - pairs[2 * i] - pairs[2 * i + 1]).LengthSquared();
            sum += Complex.FromPolarCoordinates(change, Math.Tau * ((i + 0.5) / Intervals - 0.5));
            total += change;
        }
        return total > 0 ? new Sighting(sum.Phase / Math.Tau, Math.Pow(sum.Magnitude / total, ClarityPower)) : default;
    }

    /// <param name="Offset">How far the edge is from its place, as a share of the patch's size.</param>
    /// <param name="Clarity">From 0 where no edge shows to 1 for a single sharp one.</param>
    private readonly record struct Sighting(double Offset, double Clarity);

    /// <summary>The middle of a patch's side, and the patch's size across and along it.</summary>
    private sealed record Edge(Point Place, Point Across, Point Along)
    {
        public static Edge Of(PatchBox box, Point outward)
        {
            var across = new Point(outward.X * box.Size.X, outward.Y * box.Size.Y);
            var along = new Point(outward.Y * box.Size.X, outward.X * box.Size.Y);
            return new Edge(box.Center + across * 0.5, across, along);
        }

        /// <summary>In pairs, one on each line.</summary>
        public IEnumerable<Point> Points()
        {
            for (int i = 0; i <= Intervals; i++)
            {
                Point between = Place + Across * ((double)i / Intervals - 0.5);
                yield return between + Along * LineOffset;
                yield return between - Along * LineOffset;
            }
        }
    }
}
