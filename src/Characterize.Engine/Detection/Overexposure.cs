namespace Characterize.Engine.Detection;

/// <summary>What a chart's colours become in a picture that clips them.</summary>
internal static class Overexposure
{
    /// <summary>A value within this share of the ceiling is at it. A judgement: room for a JPEG's ripple.</summary>
    private const double CeilingMargin = 0.02;

    /// <summary>Colours that must share a channel's ceiling. A judgement: two may be alike by chance.</summary>
    private const int LeastAtCeiling = 3;

    /// <summary>
    /// Cuts off each channel of the expected colours, so that as large a share of them is at its ceiling as of the
    /// seen ones. That needs no exposure, balance or tone curve. Null if nothing seen is clipped.
    /// </summary>
    public static Triple[]? Clip(IReadOnlyList<Triple> expected, IReadOnlyList<Triple> seen)
    {
        var ceiling = new Triple(
            CeilingOf(expected, seen, channel: 0),
            CeilingOf(expected, seen, channel: 1),
            CeilingOf(expected, seen, channel: 2)
        );
        if (double.IsPositiveInfinity(ceiling.Min))
            return null;

        return
        [
            .. expected.Select(color => new Triple(
                Math.Min(color.Red, ceiling.Red),
                Math.Min(color.Green, ceiling.Green),
                Math.Min(color.Blue, ceiling.Blue)
            )),
        ];
    }

    private static double CeilingOf(IReadOnlyList<Triple> expected, IReadOnlyList<Triple> seen, int channel)
    {
        // A gain map lifts clipped values above full scale, and a sensor may saturate below it.
        double seenCeiling = Math.Min(1, seen.Max(color => color[channel]));
        int clipped = seen.Count(color => color[channel] >= (1 - CeilingMargin) * seenCeiling);
        if (clipped < LeastAtCeiling)
            return double.PositiveInfinity;

        int rank = Math.Max(1, clipped * expected.Count / seen.Count);
        return expected.Select(color => color[channel]).OrderDescending().ElementAt(rank - 1);
    }
}
