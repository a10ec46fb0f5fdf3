using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Rendering;

/// <summary>Balances and exposes a picture for the screen, with no fit. No result depends on it.</summary>
internal static class ShownWhite
{
    /// <summary>The linear level that the lightest patch or a scene's highlights get: a ColorChecker's white.</summary>
    private const double HighlightLevel = 0.9;

    /// <summary>
    /// The share of a scene that is darker than its highlights. A judgement: lamps and glints may burn.
    /// </summary>
    private const double HighlightRank = 0.99;

    /// <summary>A scene whose shadows have this share of its highlights is plain. A judgement: within a stop.</summary>
    private const double PlainRatio = 0.5;

    /// <summary>A judgement: it shows 12 bits in a container of 16, and leaves a dark frame's noise dark.</summary>
    private const double LargestSceneGain = 16;

    /// <summary>A judgement: a frame with a chart is no dark frame, and is worth seeing even ten stops under.</summary>
    private const double LargestChartGain = 1024;

    /// <summary>
    /// A share of full scale. A judgement: a mean below this is a black level's error, and no colour.
    /// </summary>
    private const double LeastTellingMean = 0.002;

    /// <summary>A neutral's least channel over its largest. A judgement: less is the scene's colour.</summary>
    private const double LeastNeutralShare = 0.1;

    /// <summary>
    /// The longer side of the preview that a scene is judged by, in pixels. A judgement: it is quick.
    /// </summary>
    private const int PreviewSide = 120;

    public static Triple OfChart(Capture capture, ChartReadings readings, Triple? grey)
    {
        Triple[] all = [.. readings.Patches.Select(patch => patch.Rgb.Vector)];
        Triple? storedGrey = grey * (capture.Image.Info.AnalogBalance ?? Triple.One);
        Triple neutral = storedGrey ?? AsShot(capture) ?? GreyWorld(all, capture);
        neutral /= neutral.Max;

        // A glint would darken all the rest.
        Triple[] even = [.. readings.Patches.Where(patch => !patch.IsBlemished).Select(patch => patch.Rgb.Vector)];
        double lightest = (even.Length > 0 ? even : all).Max(rgb => LevelOf(rgb, neutral));
        return neutral * Held(lightest / HighlightLevel, LargestChartGain, capture);
    }

    public static Triple OfScene(Capture capture, CancellationToken cancel)
    {
        Preview preview = ScaledArea.Of(capture, capture.Whole, PreviewSide, cancel).Bins;
        Triple[] pixels =
        [
            .. Enumerable
                .Range(0, preview.Width * preview.Height)
                .Select(pixel => preview[pixel % preview.Width, pixel / preview.Width])
                .Where(rgb => rgb.IsFinite),
        ];
        if (pixels.Length == 0)
            return Triple.One;

        Triple neutral = AsShot(capture) ?? GreyWorld(pixels, capture);
        double[] levels = Array.ConvertAll(pixels, rgb => LevelOf(rgb, neutral));
        Array.Sort(levels);
        double highlights = levels[(int)(HighlightRank * (levels.Length - 1))];
        double shadows = levels[(int)((1 - HighlightRank) * (levels.Length - 1))];

        // Only its level tells a flat field from a dark frame with a pedestal, so a plain frame is not brightened.
        bool isPlain = shadows > PlainRatio * highlights;
        return neutral * Held(highlights / HighlightLevel, isPlain ? 1 : LargestSceneGain, capture);
    }

    private static double LevelOf(Triple rgb, Triple neutral) => (rgb / neutral).Max;

    /// <summary>No higher than where the capture clips, so that what is burnt out looks it.</summary>
    private static double Held(double white, double largestGain, Capture capture) =>
        Math.Clamp(white, 1 / largestGain, Developer.CeilingOf(capture));

    private static Triple? AsShot(Capture capture)
    {
        using InputAccount aside = InputAccount.BeginAside();
        try
        {
            return ProfileReader.AsShotNeutral(capture)?.Normalized.Vector is { Min: > 0 } neutral ? neutral : null;
        }
        catch (InputException)
        {
            // A damaged tag is no reason to show no picture.
            return null;
        }
    }

    /// <summary>The mean of what is not clipped, with its largest channel at 1.</summary>
    private static Triple GreyWorld(Triple[] colors, Capture capture)
    {
        Triple[] unclipped = Array.FindAll(colors, rgb => capture.WhiteIsNominal || rgb.Max < capture.ClipLevel);
        if (unclipped.Length == 0)
            return Triple.One;

        Triple mean = Triple.Mean(unclipped);
        if (mean.Max < LeastTellingMean)
            return Triple.One;

        return (mean / mean.Max).Map(share => Math.Max(share, LeastNeutralShare));
    }
}
