using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using Characterize.Engine.Files;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Rendering;

/// <summary>A picture of a capture with the very pixels that were sampled outlined.</summary>
internal static class Overlay
{
    /// <summary>Pixels, roughly. A judgement: enough for a report's page, and quick to make.</summary>
    private const int LongerSide = 900;

    /// <summary>The linear level that the patches' mean is shown at. A judgement: near a ColorChecker's own.</summary>
    private const double MeanPatchLevel = 0.24;

    /// <summary>A share of full scale, far below any real level, that keeps a divisor above zero.</summary>
    private const double SmallestWhite = 1e-9;

    /// <summary>Steps in the table of the sRGB curve: at its steepest, one is less than an 8-bit code.</summary>
    private const int CurveSteps = 4095;

    /// <summary>Pixels in an outline, the outermost being black, so that it shows on any colour.</summary>
    private const int ThickOutline = 3;

    /// <inheritdoc cref="ThickOutline"/>
    private const int ThinOutline = 2;

    /// <summary>Pixels between patches' centres. A judgement: any closer, and thick outlines hide too much.</summary>
    private const int ThickAbovePitch = 40;

    /// <summary>A judgement: a number, seven dots high, then takes a third of a pitch at most.</summary>
    private const int DotsPerPitch = 22;

    /// <summary>Pixels. A judgement: numbers need be no larger to be read.</summary>
    private const int LargestDot = 3;

    private static ReadOnlySpan<byte> White => [255, 255, 255];

    private static ReadOnlySpan<byte> Red => [255, 0, 0];

    private static ReadOnlySpan<byte> Yellow => [255, 220, 0];

    private static ReadOnlySpan<byte> Black => [0, 0, 0];

    public static byte[] Png(Capture capture, ChartReadings readings, CancellationToken cancel = default)
    {
        Preview preview = Preview.Of(capture, Preview.FactorFor(capture, LongerSide), sparse: true, cancel);
        int zoom = Math.Max(1, LongerSide / Math.Max(preview.Width, preview.Height));
        var canvas = new Canvas(preview.Width * zoom, preview.Height * zoom);
        PaintCapture(canvas, preview, zoom, EstimateWhite(readings));

        var scale = new Scale(zoom, preview.Factor);
        Point firstToSecond = readings.Patches[1].Center!.Value - readings.Patches[0].Center!.Value;
        int pitch = scale.ToCanvas(firstToSecond.Length);
        foreach ((int index, PatchReading patch) in readings.Patches.Index())
            MarkPatch(canvas, scale.ToCanvas(patch.Block!.Value), index + 1, patch.IsClipped, pitch);

        if (readings.Choice is { } choice)
            MarkCharts(canvas, choice, scale);

        return PngWriter.Encode(canvas.Width, canvas.Height, canvas.Pixels);
    }

    /// <summary>The patches' mean is near grey, which balances and exposes the picture without a fit.</summary>
    private static Triple EstimateWhite(ChartReadings readings)
    {
        Triple mean = Triple.Mean(readings.Patches.Select(patch => patch.Rgb.Vector));
        return (mean / MeanPatchLevel).Map(level => Math.Max(level, SmallestWhite));
    }

    private static void PaintCapture(Canvas canvas, Preview preview, int zoom, Triple white)
    {
        var curve = new byte[CurveSteps + 1];
        for (int step = 0; step < curve.Length; step++)
            curve[step] = (byte)Math.Round(byte.MaxValue * RgbSpace.Srgb.Encode((double)step / CurveSteps));

        for (int channel = 0; channel < 3; channel++)
        {
            float toSteps = (float)(CurveSteps / white[channel]);
            for (int y = 0; y < canvas.Height; y++)
            {
                ReadOnlySpan<float> source = preview.Rgb.AsSpan(3 * (y / zoom) * preview.Width, 3 * preview.Width);
                Span<byte> target = canvas.Pixels.AsSpan(3 * y * canvas.Width, 3 * canvas.Width);
                for (int x = 0; x < canvas.Width; x++)
                {
                    // Most captures need no zoom, and are spared the division.
                    int sourceX = zoom == 1 ? x : x / zoom;
                    int step = (int)(source[3 * sourceX + channel] * toSteps);
                    target[3 * x + channel] = curve[Math.Clamp(step, 0, CurveSteps)];
                }
            }
        }
    }

    private static void MarkPatch(Canvas canvas, Region block, int number, bool isClipped, int pitch)
    {
        ReadOnlySpan<byte> ink = isClipped ? Red : White;
        int outline = pitch > ThickAbovePitch ? ThickOutline : ThinOutline;
        for (int distance = 1; distance < outline; distance++)
            canvas.DrawRing(block, distance, ink);
        canvas.DrawRing(block, outline, Black);

        if (isClipped)
            StrikeThrough(canvas, block);

        int dot = Math.Min(pitch / DotsPerPitch, LargestDot);
        if (dot > 0)
            canvas.DrawNumber(number, block.X - ThickOutline, block.Y - ThickOutline, dot, ink, Black);
    }

    /// <summary>Frames each chart, under the number that the finding gives it.</summary>
    private static void MarkCharts(Canvas canvas, ChosenChart choice, Scale scale)
    {
        foreach ((int index, Region chart) in choice.Others.Prepend(choice.Taken).Index())
        {
            // Inside the region, since that may end at the picture's edge.
            Region frame = scale.ToCanvas(chart);
            canvas.DrawRing(frame, 0, Black);
            for (int inset = 1; inset < ThickOutline; inset++)
                canvas.DrawRing(frame, -inset, Yellow);

            canvas.DrawNumber(index + 1, frame.X, frame.Y + frame.Height, LargestDot, Black, Yellow);
        }
    }

    /// <summary>For pages that are printed in black and white, where red does not show.</summary>
    private static void StrikeThrough(Canvas canvas, Region block)
    {
        for (int step = 0; step < block.Width; step++)
            canvas.Fill(new Region(block.X + step, block.Y + step, 1, 2), Black);
    }

    /// <summary>A capture's pixels are binned by one factor for the preview, and enlarged by another.</summary>
    private readonly record struct Scale(int Zoom, int Binning)
    {
        public int ToCanvas(double pixels) => (int)Math.Round(pixels * Zoom / Binning);

        /// <summary>At least one pixel each way.</summary>
        public Region ToCanvas(Region area)
        {
            int left = ToCanvas(area.X);
            int top = ToCanvas(area.Y);
            int right = ToCanvas(area.X + area.Width);
            int bottom = ToCanvas(area.Y + area.Height);
            return new Region(left, top, Math.Max(1, right - left), Math.Max(1, bottom - top));
        }
    }
}
