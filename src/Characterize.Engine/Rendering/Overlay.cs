using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Rendering;

/// <summary>
/// A picture of the chart with the very pixels that were sampled outlined, and beside it the whole frame. It outlives
/// its capture, so that the blocks can be marked once the fit has said which it left out.
/// </summary>
internal sealed class Overlay
{
    /// <summary>Pixels. A judgement: enough for a report's page, and quick to make.</summary>
    private const int ChartSide = 720;

    /// <summary>Pixels. A judgement: enough to see where the chart stands.</summary>
    private const int InsetSide = 220;

    /// <summary>Pixels between the chart and the inset.</summary>
    private const int Gutter = 8;

    /// <summary>
    /// Pitches around the outer blocks. A judgement: a misplaced grid then shows the patches it missed.
    /// </summary>
    private const double Margin = 0.8;

    /// <summary>The linear level that the patches' mean is shown at. A judgement: near a ColorChecker's own.</summary>
    private const double MeanPatchLevel = 0.24;

    /// <summary>A share of full scale, far below any real level, that keeps a divisor above zero.</summary>
    private const double SmallestWhite = 1e-9;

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

    private readonly ChartReadings readings;
    private readonly CaptureView chart;
    private readonly CaptureView frame;

    private Overlay(ChartReadings readings, CaptureView chart, CaptureView frame)
    {
        this.readings = readings;
        this.chart = chart;
        this.frame = frame;
    }

    private static ReadOnlySpan<byte> White => [255, 255, 255];

    private static ReadOnlySpan<byte> Red => [255, 0, 0];

    private static ReadOnlySpan<byte> Orange => [255, 150, 0];

    private static ReadOnlySpan<byte> Yellow => [255, 220, 0];

    private static ReadOnlySpan<byte> Black => [0, 0, 0];

    public static Overlay Of(Capture capture, ChartReadings readings, CancellationToken cancel)
    {
        Triple white = EstimateWhite(readings);
        Region crop = CropOf(capture, readings);
        CaptureView frame = CaptureView.Of(capture, capture.Whole, InsetSide, white, cancel);

        Region[] charts = readings.Choice is { } choice ? [choice.Taken, .. choice.Others] : [crop];
        MarkCharts(frame, charts);
        return new Overlay(readings, CaptureView.Of(capture, crop, ChartSide, white, cancel), frame);
    }

    /// <param name="leftOut">The patches that a fit did without, counted from 0.</param>
    public byte[] Png(IReadOnlyCollection<int> leftOut)
    {
        int insetLeft = chart.Canvas.Width + Gutter;
        var canvas = new Canvas(insetLeft + frame.Canvas.Width, Math.Max(chart.Canvas.Height, frame.Canvas.Height));
        Array.Fill(canvas.Pixels, byte.MaxValue);
        canvas.Paste(chart.Canvas, left: 0);
        canvas.Paste(frame.Canvas, insetLeft);

        int pitch = chart.ToCanvas(PitchOf(readings));
        foreach ((int index, PatchReading patch) in readings.Patches.Index())
        {
            Region block = chart.ToCanvas(patch.Block!.Value);
            ReadOnlySpan<byte> ink = White;
            if (patch.IsClipped)
            {
                ink = Red;
                Strike(canvas, block, ink, rising: false);
            }
            else if (patch.IsBlemished || leftOut.Contains(index))
            {
                ink = Orange;
                Strike(canvas, block, ink, rising: false);
                Strike(canvas, block, ink, rising: true);
            }
            Outline(canvas, block, index + 1, ink, pitch);
        }

        return PngWriter.Encode(canvas.Width, canvas.Height, canvas.Pixels);
    }

    private static double PitchOf(ChartReadings readings) =>
        (readings.Patches[1].Center!.Value - readings.Patches[0].Center!.Value).Length;

    /// <summary>The blocks and a margin, starting where a finest bin does.</summary>
    private static Region CropOf(Capture capture, ChartReadings readings)
    {
        Region[] blocks = [.. readings.Patches.Select(patch => patch.Block!.Value)];
        int margin = (int)(Margin * PitchOf(readings));
        int bin = Preview.FinestFactor(capture);

        int left = Math.Max(0, blocks.Min(block => block.X) - margin) / bin * bin;
        int top = Math.Max(0, blocks.Min(block => block.Y) - margin) / bin * bin;
        int right = Math.Min(capture.Width, blocks.Max(block => block.X + block.Width) + margin);
        int bottom = Math.Min(capture.Height, blocks.Max(block => block.Y + block.Height) + margin);
        return new Region(left, top, right - left, bottom - top);
    }

    /// <summary>The patches' mean is near grey, which balances and exposes the picture without a fit.</summary>
    private static Triple EstimateWhite(ChartReadings readings)
    {
        Triple mean = Triple.Mean(readings.Patches.Select(patch => patch.Rgb.Vector));
        return (mean / MeanPatchLevel).Map(level => Math.Max(level, SmallestWhite));
    }

    private static void Outline(Canvas canvas, Region block, int number, ReadOnlySpan<byte> ink, int pitch)
    {
        int outline = pitch > ThickAbovePitch ? ThickOutline : ThinOutline;
        for (int distance = 1; distance < outline; distance++)
            canvas.DrawRing(block, distance, ink);
        canvas.DrawRing(block, outline, Black);

        int dot = Math.Min(pitch / DotsPerPitch, LargestDot);
        if (dot > 0)
            canvas.DrawNumber(number, block.X - ThickOutline, block.Y - ThickOutline, dot, ink, Black);
    }

    /// <summary>Frames each chart. Of several, each has the number that the finding gives it.</summary>
    private static void MarkCharts(CaptureView view, Region[] charts)
    {
        Canvas canvas = view.Canvas;
        foreach ((int index, Region region) in charts.Index())
        {
            // Inside the region, since that may end at the picture's edge.
            Region box = view.ToCanvas(region);
            canvas.DrawRing(box, 0, Black);
            for (int inset = 1; inset < ThickOutline; inset++)
                canvas.DrawRing(box, -inset, Yellow);

            if (charts.Length > 1)
                canvas.DrawNumber(index + 1, box.X, box.Y + box.Height, LargestDot, Black, Yellow);
        }
    }

    /// <summary>
    /// A diagonal, for pages that are printed in black and white. Its black edge shows on any colour.
    /// </summary>
    private static void Strike(Canvas canvas, Region block, ReadOnlySpan<byte> ink, bool rising)
    {
        for (int step = 0; step < block.Width; step++)
        {
            int drop = step * block.Height / block.Width;
            int y = block.Y + (rising ? block.Height - 1 - drop : drop);
            canvas.Fill(new Region(block.X + step, y - ThinOutline, 1, ThinOutline), ink);
            canvas.Fill(new Region(block.X + step, y, 1, ThinOutline), Black);
        }
    }
}
