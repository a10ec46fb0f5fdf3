using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Rendering;

/// <summary>Any area of a capture as an sRGB picture for the screen, with or without a profile.</summary>
internal static class ShotPicture
{
    /// <summary>Rows that a thread takes at a time. A judgement: worth its buffers.</summary>
    private const int BandRows = 32;

    private static readonly SampleEncoder Encoder = SampleEncoder.For(bits: 8, RgbSpace.Srgb, linear: false);

    /// <summary>The camera values to show as white, so that the picture is balanced and well exposed.</summary>
    /// <param name="capture">The shot.</param>
    /// <param name="readings">Its chart's; null if it has none.</param>
    /// <param name="grey">The chart's, with any AnalogBalance divided out, as a survey gives it.</param>
    /// <param name="cancel">Stops the reading.</param>
    public static Triple WhiteOf(Capture capture, ChartReadings? readings, Triple? grey, CancellationToken cancel) =>
        readings is null ? ShownWhite.OfScene(capture, cancel) : ShownWhite.OfChart(capture, readings, grey);

    /// <summary>
    /// A PNG whose edges are those of the <paramref name="area"/>, as far as that lies in the capture. Its longer side
    /// is <paramref name="side"/> pixels, or fewer if the finest bins give no more.
    /// </summary>
    public static byte[] Png(
        Capture capture,
        Region area,
        int side,
        Triple white,
        DngProfile? profile,
        CancellationToken cancel
    )
    {
        Developer developer = DeveloperFor(capture, white, profile);
        ScaledArea scaled = ScaledArea.Of(capture, Clamp(area, capture), side, cancel);

        int rowBytes = Encoder.BytesPerRow(scaled.Width);
        var pixels = new byte[rowBytes * scaled.Height];
        Parallelism.For((scaled.Height + BandRows - 1) / BandRows, RenderBand, cancel);
        return PngWriter.Encode(scaled.Width, scaled.Height, pixels);

        void RenderBand(int band)
        {
            var rows = new ScaledRows(scaled, developer.Multipliers, developer.Ceiling);
            for (int y = band * BandRows; y < Math.Min((band + 1) * BandRows, scaled.Height); y++)
            {
                rows.Read(y);
                developer.FinishRow(rows.Red, rows.Green, rows.Blue, Encoder, pixels.AsSpan(y * rowBytes, rowBytes));
            }
        }
    }

    private static Developer DeveloperFor(Capture capture, Triple white, DngProfile? profile)
    {
        CameraRgb neutral = CameraRgb.From(white).Normalized;
        double gain = 1 / white.Max;
        if (profile is null)
            return Developer.WithoutProfile(capture, neutral, RgbSpace.Srgb, gain);

        // A capture that is only looked at is not one of a result's inputs.
        using InputAccount aside = InputAccount.BeginAside();
        var transform = CameraTransform.AtNeutral(profile, neutral, capture.Image.Info.AnalogBalance, capture.Path);
        return Developer.For(capture, transform, RgbSpace.Srgb, gain, look: false);
    }

    /// <summary>At least one pixel, which is the nearest if the area lies outside.</summary>
    private static Region Clamp(Region area, Capture capture)
    {
        int left = Math.Clamp(area.X, 0, capture.Width - 1);
        int top = Math.Clamp(area.Y, 0, capture.Height - 1);
        int right = (int)Math.Clamp((long)area.X + area.Width, left + 1, capture.Width);
        int bottom = (int)Math.Clamp((long)area.Y + area.Height, top + 1, capture.Height);
        return new Region(left, top, right - left, bottom - top);
    }
}
