using Characterize.Engine.Files;

namespace Characterize.Engine.Sampling;

/// <summary>
/// Averages repeated or bracketed frames. They are brought to the first one's exposure, and each patch is averaged over
/// those in which it is not clipped.
/// </summary>
internal static class FrameAverage
{
    public static ChartReadings Of(ChartReadings[] frames)
    {
        ChartReadings first = frames[0];
        if (frames.Length == 1)
            return first;

        CheckSameCamera(frames);

        // A frame gets one gain for all its channels, so that its colour is kept; they differ if the light changed.
        Triple[] channelGains = Array.ConvertAll(frames, frame => GainsToMatch(frame, first));
        double[] gains = Array.ConvertAll(channelGains, gain => gain.Sum / 3);

        return first with
        {
            Paths = [.. frames.SelectMany(frame => frame.Paths)],
            Patches =
            [
                .. Enumerable.Range(0, first.Patches.Length).Select(patch => AveragePatch(frames, gains, patch)),
            ],
            Pixels = frames.All(frame => frame.Pixels is null) ? null : frames.Sum(frame => frame.Pixels),
            Exposure = frames.Max(frame => frame.Exposure),
            IsInsideLargerGrid = frames.Any(frame => frame.IsInsideLargerGrid),
            FrameSpread = channelGains.Max(gain => gain.Max / gain.Min - 1),
            Corrections = [.. first.Corrections, $"{frames.Length} frames averaged"],
        };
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

    /// <summary>What takes each channel of a frame to the target's, by the patches clipped in neither.</summary>
    private static Triple GainsToMatch(ChartReadings frame, ChartReadings target)
    {
        IEnumerable<int> all = Enumerable.Range(0, target.Patches.Length);
        int[] unclipped = [.. all.Where(patch => !frame.Patches[patch].IsClipped && !target.Patches[patch].IsClipped)];
        if (unclipped.Length == 0)
            return Triple.One;

        return MeanRgb(target, unclipped) / MeanRgb(frame, unclipped);
    }

    private static Triple MeanRgb(ChartReadings frame, int[] patches) =>
        Triple.Mean(patches.Select(patch => frame.Patches[patch].Rgb.Vector));

    private static PatchReading AveragePatch(ChartReadings[] frames, double[] gains, int patch)
    {
        PatchReading inFirst = frames[0].Patches[patch];
        IEnumerable<Shot> all = frames.Zip(gains, (frame, gain) => new Shot(frame.Patches[patch], gain));
        Shot[] shots = [.. all.Where(shot => !shot.Reading.IsClipped)];
        if (shots.Length == 0)
            return inFirst;

        // Photon noise makes a frame's weight its exposure, so the mean is all the signal over all the exposure.
        double totalExposure = shots.Sum(shot => 1 / shot.Gain);
        Triple totalSignal = Triple.Mean(shots.Select(shot => shot.Reading.Rgb.Vector)) * shots.Length;
        Triple mean = totalSignal / totalExposure;

        // The mean's variance is what the pixels' noise predicts, or what the frames' scatter shows if that is more.
        Triple totalVariance = Triple.Mean(shots.Select(shot => Squared(shot.Reading.Error))) * shots.Length;
        Triple fromNoise = totalVariance / (totalExposure * totalExposure);
        Triple meanSquaredMiss = Triple.Mean(shots.Select(shot => Squared(shot.Reading.Rgb.Vector * shot.Gain - mean)));
        Triple fromScatter = meanSquaredMiss / Math.Max(1, shots.Length - 1);

        return inFirst with
        {
            Rgb = CameraRgb.From(mean),
            ClippedShare = 0,
            Error = Triple.Of(channel => Math.Sqrt(Math.Max(fromNoise[channel], fromScatter[channel]))),
        };
    }

    private static Triple Squared(Triple value) => value * value;

    /// <summary>A patch in one frame, and the gain that takes that frame to the first one's exposure.</summary>
    private sealed record Shot(PatchReading Reading, double Gain);
}
