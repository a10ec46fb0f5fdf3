using Characterize.Engine.Captures;

namespace Characterize.Engine.Rendering;

/// <summary>An area of a capture as a small sRGB picture, and where the capture's pixels lie in it.</summary>
internal sealed class CaptureView
{
    /// <summary>Steps in the table of the sRGB curve: at its steepest, one is less than an 8-bit code.</summary>
    private const int CurveSteps = 4095;

    private static readonly byte[] Curve =
    [
        .. Enumerable
            .Range(0, CurveSteps + 1)
            .Select(step => (byte)Math.Round(byte.MaxValue * RgbSpace.Srgb.Encode((double)step / CurveSteps))),
    ];

    private readonly Region area;

    /// <summary>The picture's pixels to one of the capture's.</summary>
    private readonly double scale;

    private CaptureView(Region area, double scale, Canvas canvas)
    {
        this.area = area;
        this.scale = scale;
        Canvas = canvas;
    }

    public Canvas Canvas { get; }

    /// <summary>
    /// The <paramref name="area"/> with its longer side at <paramref name="side"/> pixels, and with
    /// <paramref name="white"/> shown as white. It must start where a finest bin does.
    /// </summary>
    public static CaptureView Of(Capture capture, Region area, int side, Triple white, CancellationToken cancel)
    {
        double scale = (double)side / Math.Max(area.Width, area.Height);
        int finest = Preview.FinestFactor(capture);
        int bins = Math.Min((int)Math.Round(1 / scale / finest), Math.Min(area.Width, area.Height) / finest);
        Preview preview = Preview.Of(capture, area, [finest * Math.Max(1, bins)], sparse: true, cancel)[0];

        var canvas = new Canvas(Math.Max(1, (int)(scale * area.Width)), Math.Max(1, (int)(scale * area.Height)));
        Paint(canvas, preview, scale * preview.Factor, white);
        return new CaptureView(area, scale, canvas);
    }

    public int ToCanvas(double length) => (int)Math.Round(length * scale);

    /// <summary>At least one pixel each way.</summary>
    public Region ToCanvas(Region region)
    {
        int left = ToCanvas(region.X - area.X);
        int top = ToCanvas(region.Y - area.Y);
        int right = ToCanvas(region.X + region.Width - area.X);
        int bottom = ToCanvas(region.Y + region.Height - area.Y);
        return new Region(left, top, Math.Max(1, right - left), Math.Max(1, bottom - top));
    }

    /// <summary>
    /// Each pixel takes the nearest of the preview's, which is <paramref name="zoom"/> times smaller.
    /// </summary>
    private static void Paint(Canvas canvas, Preview preview, double zoom, Triple white)
    {
        int Nearest(int position, int count) => Math.Min((int)((position + 0.5) / zoom), count - 1);

        int[] columns = [.. Enumerable.Range(0, canvas.Width).Select(x => Nearest(x, preview.Width))];
        for (int channel = 0; channel < 3; channel++)
        {
            float toSteps = (float)(CurveSteps / white[channel]);
            for (int y = 0; y < canvas.Height; y++)
            {
                ReadOnlySpan<float> source = preview.Rgb.AsSpan(3 * Nearest(y, preview.Height) * preview.Width);
                Span<byte> target = canvas.Pixels.AsSpan(3 * y * canvas.Width, 3 * canvas.Width);
                for (int x = 0; x < columns.Length; x++)
                {
                    int step = (int)(source[3 * columns[x] + channel] * toSteps);
                    target[3 * x + channel] = Curve[Math.Clamp(step, 0, CurveSteps)];
                }
            }
        }
    }
}
