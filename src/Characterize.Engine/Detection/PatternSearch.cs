using System.Numerics;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>
/// Finds roughly where a chart lies, by sliding a blurred copy of it over a blurred picture at every size and turn.
/// This is for charts whose patches touch and differ by small steps, as an IT8's do: they run together as blobs.
/// </summary>
internal sealed class PatternSearch
{
    /// <summary>The smallest chart, as a share of the largest that fits the frame. A judgement, for speed.</summary>
    public const double LeastSizeShare = 0.2;

    /// <summary>About so many cells make the blurred copy. A judgement: enough to rule out chance.</summary>
    private const int Cells = 72;

    /// <summary>From one size to the next. Half of it moves an IT8's ends by less than a pitch.</summary>
    private const double SizeRatio = 1.12;

    /// <summary>In a full turn. Half a step moves an IT8's ends by a pitch.</summary>
    private const int Turns = 36;

    /// <summary>A cell is from this many pixels wide to twice as many, in the picture that is searched.</summary>
    private const double LeastCellPixels = 2;

    /// <summary>From one place to the next, in cells. A judgement: the correlation's peak is about one wide.</summary>
    private const double Stride = 0.6;

    /// <summary>A judgement: below the right place's correlation at a slant, and above most chance.</summary>
    private const double LeastCorrelation = 0.4;

    /// <summary>A judgement: below what a noisy IT8 reaches, or one on negative film.</summary>
    private const double LeastRefinedCorrelation = 0.65;

    /// <summary>A judgement: it bounds the time, and lets each corner travel a cell or two.</summary>
    private const int MostMovesPerStep = 12;

    /// <summary>In cells.</summary>
    private static readonly double[] RefiningSteps = [0.5, 0.25, 0.12];

    private readonly Extent extent;
    private readonly FeaturePattern pattern;

    /// <summary>In pitches.</summary>
    private readonly double cellSide;

    public PatternSearch(Chart chart)
    {
        extent = chart.Layout.Extent;
        cellSide = Math.Max(1, Math.Round(Math.Sqrt((double)chart.Count / Cells)));

        Vector3[] features = FeatureMap.FeaturesOf(chart.Appearance);
        int[][] cells =
        [
            .. Enumerable
                .Range(0, chart.Count)
                .GroupBy(patch => CellOf(chart.Layout.PositionOf(patch)))
                .Select(cell => cell.ToArray()),
        ];
        pattern = FeaturePattern.Of(
            Array.ConvertAll(cells, cell => Point.Mean(Array.ConvertAll(cell, chart.Layout.PositionOf))),
            Array.ConvertAll(cells, cell => FeaturePattern.Mean(Array.ConvertAll(cell, patch => features[patch])))
        );
    }

    /// <summary>The best pose at each size, from the largest down. Each is looked for when it is asked for.</summary>
    public IEnumerable<PanelPose> In(FeatureMap map, CancellationToken cancel, double leastSizeShare = LeastSizeShare)
    {
        double longerSide = Math.Max(map.Width, map.Height) / Math.Max(extent.Span.X, extent.Span.Y);
        double shorterSide = Math.Min(map.Width, map.Height) / Math.Min(extent.Span.X, extent.Span.Y);
        double largestPitch = map.Factor * Math.Min(longerSide, shorterSide);
        double leastPitch = Math.Max(leastSizeShare * largestPitch, LeastCellPixels * map.Factor);

        List<FeatureMap> pyramid = [map];
        while (cellSide * largestPitch >= 2 * LeastCellPixels * pyramid[^1].Factor)
            pyramid.Add(pyramid[^1].Halved());

        for (double pitch = largestPitch; pitch >= leastPitch; pitch /= SizeRatio)
        {
            cancel.ThrowIfCancellationRequested();
            FeatureMap level = pyramid.Last(one => cellSide * pitch >= LeastCellPixels * one.Factor);
            ScoredPose? best = Orientations(pitch).Select(steps => Slide(level, steps)).MaxBy(found => found?.Score);
            if (best is { Score: > LeastCorrelation } && Refine(best.Pose, level) is { } refined)
                yield return refined;
        }
    }

    private static IEnumerable<GridSteps> Orientations(double pitch)
    {
        for (int turn = 0; turn < Turns; turn++)
        {
            (double sin, double cos) = Math.SinCos(Math.Tau * turn / Turns);
            Point across = new Point(cos, sin) * pitch;
            Point down = new Point(-sin, cos) * pitch;
            yield return new GridSteps(across, down);
            yield return new GridSteps(across * -1, down);
        }
    }

    /// <summary>A compass search over perspective, and the sizes and turns between. Null if it ends poorly.</summary>
    private PanelPose? Refine(PanelPose pose, FeatureMap level)
    {
        double ScoreOf(PanelPose one) =>
            Math.Abs(pattern.Correlation(Array.ConvertAll(one.ToCapture(pattern.Places), level.At)));

        foreach (double step in RefiningSteps)
        {
            for (int move = 0; move < MostMovesPerStep; move++)
            {
                PanelPose next = pose.Neighbours(step * cellSide).MaxBy(ScoreOf)!;
                if (ScoreOf(next) <= ScoreOf(pose))
                    break;

                pose = next;
            }
        }
        return ScoreOf(pose) > LeastRefinedCorrelation ? pose : null;
    }

    private GridCell CellOf(Point place) =>
        new((int)Math.Floor((place.X + 0.5) / cellSide), (int)Math.Floor((place.Y + 0.5) / cellSide));

    /// <summary>The best place for one size and turn; null if the chart does not fit the picture so.</summary>
    private ScoredPose? Slide(FeatureMap level, GridSteps steps)
    {
        Point OffsetOf(Point place) =>
            steps.Across * (place.X - extent.Middle.X) + steps.Down * (place.Y - extent.Middle.Y);
        Point InPixels(Point offset) => new(Math.Round(offset.X / level.Factor), Math.Round(offset.Y / level.Factor));

        Point[] offsets = Array.ConvertAll(pattern.Places, place => InPixels(OffsetOf(place)));
        int[] indices = Array.ConvertAll(offsets, offset => (int)offset.Y * level.Width + (int)offset.X);
        Extent reach = Extent.Of(offsets);
        int stride = Math.Max(1, (int)Math.Round(Stride * cellSide * steps.Across.Length / level.Factor));

        var seen = new Vector3[indices.Length];
        float best = 0;
        Point bestPixel = default;
        for (int y = (int)-reach.First.Y; y < level.Height - reach.Last.Y; y += stride)
        {
            for (int x = (int)-reach.First.X; x < level.Width - reach.Last.X; x += stride)
            {
                for (int i = 0; i < seen.Length; i++)
                    seen[i] = level.Pixels[y * level.Width + x + indices[i]];

                float correlation = pattern.Correlation(seen);
                if (Math.Abs(correlation) > Math.Abs(best))
                    (best, bestPixel) = (correlation, new Point(x, y));
            }
        }
        if (best == 0)
            return null;

        var half = new Point(0.5, 0.5);
        Point middle = (bestPixel + half) * level.Factor - half;
        Point[] corners = Array.ConvertAll(extent.Corners, corner => middle + OffsetOf(corner));
        return new ScoredPose(new PanelPose(extent, corners) { IsNegative = best < 0 }, Math.Abs(best));
    }

    private sealed record ScoredPose(PanelPose Pose, double Score);
}
