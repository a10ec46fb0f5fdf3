using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>
/// Finds places for the labels of a plot's points, clear of each other and of the points. Lengths are in the figure's
/// pixels, and are judgements.
/// </summary>
/// <param name="area">The labels stay inside it.</param>
/// <param name="marks">Everything that a label must not cover, the labelled points among it.</param>
internal sealed class LabelLayout(SKRect area, IReadOnlyList<SKPoint> marks)
{
    /// <summary>A mark's radius, and a little air.</summary>
    public const float MarkRadius = 5;

    /// <summary>A label without a leader keeps this far from other marks, so that it is clear whose it is.</summary>
    private const float UnmistakableGap = 10;

    private const float RingPitch = 9;
    private const int Rings = 16;
    private const int Directions = 16;

    /// <summary>A leader is kept clear as points this far apart, which is less than a label's size.</summary>
    private const float LeaderStep = 4;

    private readonly List<SKRect> labels = [];
    private readonly List<SKPoint> leaders = [];

    /// <summary>
    /// The nearest free place. Where there is none, it gives up on keeping leaders clear, then on all.
    /// </summary>
    public PlacedLabel Place(SKPoint point, SKSize size)
    {
        IEnumerable<PlacedLabel> candidates = Candidates(point, size);
        PlacedLabel label = candidates.FirstOrDefault(candidate => IsFree(candidate) && KeepsLeadersClear(candidate))
            ?? candidates.FirstOrDefault(IsFree)
            ?? candidates.First();

        labels.Add(label.Box);
        leaders.AddRange(AlongLeader(label));
        return label;
    }

    private static IEnumerable<PlacedLabel> Candidates(SKPoint point, SKSize size)
    {
        for (int ring = 0; ring < Rings; ring++)
        {
            float gap = MarkRadius + 1 + ring * RingPitch;
            for (int direction = 0; direction < Directions; direction++)
            {
                (float sine, float cosine) = float.SinCosPi(2f * direction / Directions);

                // The box touches the ring with its side or its corner, whichever faces the point.
                float toEdge = 1 / Math.Max(Math.Abs(sine), Math.Abs(cosine));
                float x = point.X + cosine * (gap + toEdge * size.Width / 2);
                float y = point.Y - sine * (gap + toEdge * size.Height / 2);
                var box = SKRect.Create(x - size.Width / 2, y - size.Height / 2, size.Width, size.Height);
                yield return new PlacedLabel(point, box, HasLeader: ring > 0);
            }
        }
    }

    private static IEnumerable<SKPoint> AlongLeader(PlacedLabel label)
    {
        if (!label.HasLeader)
            yield break;

        float length = SKPoint.Distance(label.Point, label.LeaderEnd);
        for (float distance = MarkRadius; distance < length; distance += LeaderStep)
            yield return label.OnLeader(distance);
    }

    private bool IsFree(PlacedLabel label)
    {
        if (!area.Contains(label.Box) || labels.Exists(label.Box.IntersectsWith))
            return false;

        if (marks.Any(mark => label.DistanceTo(mark) < MarkRadius))
            return false;

        bool IsRival(SKPoint mark) =>
            SKPoint.Distance(mark, label.Point) > MarkRadius && label.DistanceTo(mark) < UnmistakableGap;
        return label.HasLeader || !marks.Any(IsRival);
    }

    private bool KeepsLeadersClear(PlacedLabel label) =>
        !leaders.Exists(label.Box.Contains)
        && !AlongLeader(label).Any(step => labels.Exists(box => box.Contains(step)));
}

/// <summary>A label's box. One that does not stand right beside its point has a line that leads there.</summary>
internal sealed record PlacedLabel(SKPoint Point, SKRect Box, bool HasLeader)
{
    public SKPoint LeaderEnd => NearestTo(Point);

    public float DistanceTo(SKPoint point) => SKPoint.Distance(point, NearestTo(point));

    /// <summary>The place on the leader at a distance from the point.</summary>
    public SKPoint OnLeader(float distance)
    {
        SKPoint whole = LeaderEnd - Point;
        float share = distance / whole.Length;
        return Point + new SKPoint(share * whole.X, share * whole.Y);
    }

    private SKPoint NearestTo(SKPoint point) =>
        new(Math.Clamp(point.X, Box.Left, Box.Right), Math.Clamp(point.Y, Box.Top, Box.Bottom));
}
