namespace Characterize.Engine.Charts;

/// <summary>Divides a chart where it may have a hinge, as the SpyderCheckr 48 and the Passport do.</summary>
internal static class Panels
{
    /// <summary>In pitches, between the patches' edges. A judgement: well above any frame within a panel.</summary>
    private const double LeastGap = 0.5;

    /// <summary>In pitches, between outer centres. A single strip, as on an IT8, cannot be placed by itself.</summary>
    private const double LeastSpan = 0.9;

    /// <summary>The patches of each panel: two where a gap runs right through the chart, and else one.</summary>
    public static int[][] Of(ChartLayout layout)
    {
        Split? widest = SplitsAlong(layout, point => point.X)
            .Concat(SplitsAlong(layout, point => point.Y))
            .Where(split => CanStandAlone(layout, split.Before) && CanStandAlone(layout, split.After))
            .MaxBy(split => split.Gap);
        return widest is null
            ?
            [
                [.. Enumerable.Range(0, layout.Count)],
            ]
            : [widest.Before, widest.After];
    }

    private static IEnumerable<Split> SplitsAlong(ChartLayout layout, Func<Point, double> along)
    {
        PatchBox[] boxes = [.. Enumerable.Range(0, layout.Count).Select(layout.BoxOf)];
        double StartOf(int patch) => along(boxes[patch].Center - boxes[patch].Size * 0.5);
        double EndOf(int patch) => along(boxes[patch].Center + boxes[patch].Size * 0.5);

        int[] ordered = [.. Enumerable.Range(0, boxes.Length).OrderBy(StartOf)];
        double reached = EndOf(ordered[0]);
        foreach ((int index, int patch) in ordered.Index())
        {
            double gap = StartOf(patch) - reached;
            if (gap >= LeastGap)
                yield return new Split([.. ordered[..index].Order()], [.. ordered[index..].Order()], gap);

            reached = Math.Max(reached, EndOf(patch));
        }
    }

    private static bool CanStandAlone(ChartLayout layout, int[] patches)
    {
        Point span = Extent.Of(Array.ConvertAll(patches, layout.PositionOf)).Span;
        return patches.Length >= ChartLayout.LeastPatches && Math.Min(span.X, span.Y) > LeastSpan;
    }

    private sealed record Split(int[] Before, int[] After, double Gap);
}
