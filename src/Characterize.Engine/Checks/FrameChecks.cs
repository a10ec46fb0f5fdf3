using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Checks;

/// <summary>Whether the frames under one light agree.</summary>
internal static class FrameChecks
{
    private const string OddFrame = "odd-frame";

    public static IEnumerable<Finding?> Of(ChartReadings readings, Chart chart)
    {
        if (readings.Vote is not FrameVote vote)
            return [];

        return
        [
            CheckColors(vote),
            .. vote.Odd.Select(odd => DescribeOdd(odd, vote, chart)),
            .. vote.Kept.Select(kept => CheckFilledIn(kept.Frame, readings, chart)),
        ];
    }

    private static Finding? CheckColors(FrameVote vote)
    {
        // The share by which the frames' colours differ. A judgement: so much is a frame under another lamp.
        const double ErrorDifference = 0.16;

        FrameMatch furthest = vote.Kept.MaxBy(match => match.ColorDifference)!;
        if (!FrameVote.DiffersInColor(furthest))
            return null;

        return new Finding(
            "light-mismatch",
            furthest.ColorDifference > ErrorDifference ? Severity.Error : Severity.Warning,
            $"{furthest.Frame.Label} and {vote.Anchor.Label} differ in colour "
                + Invariant($"by {100 * furthest.ColorDifference:0}%, ")
                + "and no majority of the frames says which is right.",
            "Give only the frames that were shot under this light, after it had warmed up."
        );
    }

    /// <summary>A frame that was outvoted has no part in the profile, so it asks for no reshoot.</summary>
    private static Finding DescribeOdd(FrameMatch odd, FrameVote vote, Chart chart)
    {
        string difference = DescribeDifference(odd, chart);
        if (vote.HasMajority)
        {
            return new Finding(
                OddFrame,
                Severity.Note,
                $"{odd.Frame.Label} differs from {vote.Kept.Length} frames that agree: {difference}. It was left out.",
                "Take it out of the shoot."
            ).At(PlaceOf(odd));
        }

        return new Finding(
            OddFrame,
            Severity.Warning,
            $"{odd.Frame.Label} differs from {vote.Anchor.Label}: {difference}. No majority says which is right; "
                + $"{vote.Anchor.Label} looks more like the chart, so {odd.Frame.Label} was left out.",
            "Look at both with sample -o, and take the spoiled one out of the shoot; or add a frame."
        ).At(PlaceOf(odd));
    }

    private static string DescribeDifference(FrameMatch odd, Chart chart)
    {
        if (odd.Frame.HasTooManyBlemishes)
            return $"{odd.Frame.Blemished.Length} of its blocks have an edge in them";
        if (FrameVote.DiffersInColor(odd))
            return Invariant($"its light is of another colour, by {100 * odd.ColorDifference:0}%");

        string patches = PatchList.Describe(odd.Contradicted, chart);
        return Invariant($"it is up to {100 * odd.LargestContradiction:0}% off in {patches}, ")
            + "with exposure, uneven light and flare allowed for";
    }

    /// <summary>Another colour of light has no place.</summary>
    private static int[] PlaceOf(FrameMatch odd)
    {
        if (odd.Frame.HasTooManyBlemishes)
            return odd.Frame.Blemished;

        return FrameVote.DiffersInColor(odd) ? [] : odd.Contradicted;
    }

    private static Finding? CheckFilledIn(ChartReadings frame, ChartReadings average, Chart chart)
    {
        int[] filledIn = [.. frame.Blemished.Except(average.Blemished)];
        if (filledIn.Length == 0)
            return null;

        return new Finding(
            OddFrame,
            Severity.Note,
            $"In {frame.Label}, a cover, a shadow's edge or a glint lies in {PatchList.Describe(filledIn, chart)}. "
                + "Only the other frames count there.",
            "None is needed."
        ).At(filledIn);
    }
}
