using Characterize.Engine.Charts;
using Characterize.Engine.Files;

namespace Characterize.Engine.Sampling;

/// <summary>
/// Averages frames that may be bracketed, moved or lit differently. Each is brought to the light of the best one and to
/// the exposure of the first, and each patch is averaged over those in which it is sound.
/// </summary>
internal static class FrameAverage
{
    public static ChartReadings Of(ChartReadings[] frames, Chart chart)
    {
        if (frames.Length == 1)
            return frames[0];

        CheckSameCamera(frames);

        FrameVote vote = FrameVote.Among(frames, chart);
        ChartReadings[] kept = Array.ConvertAll(vote.Kept, match => match.Frame);
        ChartReadings first = kept[0];

        // The frames' colours differ if the lamp drifted, and the average keeps their mean.
        double totalExposure = vote.Kept.Sum(match => 1 / match.Gain);
        Triple color = Triple.Mean(vote.Kept.Select(match => match.Color / match.Gain)) * kept.Length / totalExposure;
        Triple anchorToAverage = color / vote.Kept[0].Gain;

        return first with
        {
            Paths = [.. kept.SelectMany(frame => frame.Paths)],
            Patches =
            [
                .. Enumerable.Range(0, chart.Count).Select(patch => AveragePatch(vote.Kept, patch, anchorToAverage)),
            ],
            Pixels = kept.All(frame => frame.Pixels is null) ? null : kept.Sum(frame => frame.Pixels),
            Exposure = kept.Max(frame => frame.Exposure),
            IsInsideLargerGrid = kept.Any(frame => frame.IsInsideLargerGrid),
            Choice = kept.Select(frame => frame.Choice).FirstOrDefault(choice => choice is not null),
            IsNegative = kept.Any(frame => frame.IsNegative),
            Ripple = kept.Select(frame => frame.Ripple).MaxBy(ripple => ripple?.Depth),
            Vote = vote,

            // An error of the black level is the anchor's, at the average's exposure.
            Black = vote.Anchor.Black,
            Range = vote.Anchor.Range * vote.Kept[0].Gain,
            Corrections = [.. first.Corrections, .. Describe(vote)],
            Notes = [.. kept.SelectMany(frame => frame.Notes).Distinct()],
        };
    }

    private static IEnumerable<string> Describe(FrameVote vote)
    {
        if (vote.Kept.Length > 1)
            yield return $"{vote.Kept.Length} frames averaged";
        if (vote.Kept.Any(match => match.IsRelit))
            yield return $"each frame brought to the light and flare of {vote.Anchor.Label}";
    }

    private static void CheckSameCamera(ChartReadings[] frames)
    {
        ChartReadings first = frames[0];
        if (first.Info.Camera is null)
            return;

        foreach (ChartReadings frame in frames)
        {
            if (frame.Info.Camera is null || frame.Info.Camera == first.Info.Camera)
                continue;

            throw new InputException(
                frame.Paths[0],
                $"it is from a {frame.Info.Camera}, but {first.Label} is from a {first.Info.Camera}"
            );
        }
    }

    private static PatchReading AveragePatch(FrameMatch[] frames, int patch, Triple anchorToAverage)
    {
        FrameMatch[] Where(Predicate<PatchReading> holds) =>
            Array.FindAll(frames, match => holds(match.Frame.Patches[patch]));

        PatchReading inFirst = frames[0].Frame.Patches[patch];
        FrameMatch[] sound = Where(reading => reading.IsSound);
        FrameMatch[] used = sound.Length > 0 ? sound : Where(reading => !reading.IsClipped);
        if (used.Length == 0)
            return inFirst;

        Shot ShotIn(FrameMatch match)
        {
            Triple gain = match.GainAt(patch) * anchorToAverage;
            return new Shot(
                match.Matched(patch) * anchorToAverage,
                match.Frame.Patches[patch].Error * gain,
                Exposure: 3 / gain.Sum
            );
        }

        // Photon noise makes a frame's weight its exposure, so the mean is all the signal over all the exposure.
        Shot[] shots = Array.ConvertAll(used, ShotIn);
        double meanExposure = shots.Average(shot => shot.Exposure);
        Triple mean = Triple.Mean(shots.Select(shot => shot.Rgb * shot.Exposure)) / meanExposure;

        // The mean's variance is what the pixels' noise predicts, or what the frames' scatter shows if that is more.
        Triple fromNoise =
            Triple.Mean(shots.Select(shot => Squared(shot.Error * shot.Exposure / meanExposure))) / shots.Length;
        Triple fromScatter =
            Triple.Mean(shots.Select(shot => Squared(shot.Rgb - mean))) / Math.Max(1, shots.Length - 1);

        return inFirst with
        {
            Rgb = CameraRgb.From(mean),
            ClippedShare = 0,
            Blemish = used.Min(match => match.Frame.Patches[patch].Blemish),
            Noise = used[0].Frame.Patches[patch].Noise * used[0].GainAt(patch) * anchorToAverage,
            SignalToNoise = used[0].Frame.Patches[patch].SignalToNoise,
            Error = Triple.Of(channel => Math.Sqrt(Math.Max(fromNoise[channel], fromScatter[channel]))),
            ErrorOfNoise = fromNoise.Max > 0 ? fromNoise.Map(Math.Sqrt) : null,
        };
    }

    private static Triple Squared(Triple value) => value * value;

    /// <summary>A patch in one frame, as the average would have it, and that frame's relative exposure there.</summary>
    private sealed record Shot(Triple Rgb, Triple Error, double Exposure);
}
