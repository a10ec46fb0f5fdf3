using Characterize.Engine.Charts;
using Characterize.Engine.Detection;

namespace Characterize.Engine.Sampling;

/// <summary>Which frames of one light are averaged, and to which of them the rest are brought.</summary>
/// <param name="Anchor">The frame whose light the average has.</param>
/// <param name="Kept">In the order given.</param>
/// <param name="Odd">Those that are left out.</param>
/// <param name="HasMajority">Whether most frames agree with the anchor.</param>
internal sealed record FrameVote(ChartReadings Anchor, FrameMatch[] Kept, FrameMatch[] Odd, bool HasMajority)
{
    /// <summary>The share by which frames may differ in colour. A judgement: more is a lamp that drifted.</summary>
    public const double LargestColorDifference = 0.04;

    /// <summary>Frames that are tried as the anchor. A judgement: it keeps the time linear in their number.</summary>
    private const int MostAnchors = 6;

    /// <summary>
    /// The anchor is the frame that looks most like the chart, of those that most others agree with. So it is the most
    /// evenly lit, and the order of the files does not matter.
    /// </summary>
    public static FrameVote Among(ChartReadings[] frames, Chart chart)
    {
        double Unlikeness(ChartReadings frame) =>
            ColorMatch
                .Of(chart.Appearance, [.. frame.Patches.Select(patch => patch.Rgb.Vector)], allowHidden: false)
                .Cost;

        FrameVote? undecided = null;
        IEnumerable<ChartReadings> bestFirst = frames.OrderBy(frame => frame.Blemished.Length).ThenBy(Unlikeness);
        foreach (ChartReadings anchor in bestFirst.Take(MostAnchors))
        {
            FrameMatch[] matches = Array.ConvertAll(frames, frame => FrameMatch.Of(frame, anchor, chart.Layout));
            bool IsSpoiled(FrameMatch match) => match.Frame.HasTooManyBlemishes && !anchor.HasTooManyBlemishes;
            bool Agrees(FrameMatch match) => !IsSpoiled(match) && !DiffersInColor(match) && match.Contradicted is [];

            FrameMatch[] agreeing = Array.FindAll(matches, Agrees);
            if (2 * agreeing.Length > frames.Length)
                return new FrameVote(anchor, agreeing, [.. matches.Except(agreeing)], HasMajority: true);

            // The chart cannot say which of two colours is the light's, so neither is left out for that.
            FrameMatch[] kept = Array.FindAll(matches, match =>
                Agrees(match) || (DiffersInColor(match) && !IsSpoiled(match))
            );
            undecided ??= new FrameVote(anchor, kept, [.. matches.Except(kept)], HasMajority: false);
        }
        return undecided!;
    }

    public static bool DiffersInColor(FrameMatch match) => match.ColorDifference >= LargestColorDifference;
}
