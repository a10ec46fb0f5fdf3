using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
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
        int factor = finest * Math.Max(1, bins);

        var canvas = new Canvas(Math.Max(1, (int)(scale * area.Width)), Math.Max(1, (int)(scale * area.Height)));
        int[] columns = NearestBins(canvas.Width, area.Width / factor, scale * factor);
        int[] rows = NearestBins(canvas.Height, area.Height / factor, scale * factor);
        Vector128<float> shownAsWhite = Vector128.Create((float)white.Red, (float)white.Green, (float)white.Blue, 1);
        Vector128<float> toSteps = Vector128.Create((float)CurveSteps) / shownAsWhite;

        // Row by row, since all the bins together would take several times the canvas's memory.
        void PaintRows(int binRow, ReadOnlySpan<float> rgb)
        {
            for (int y = Array.IndexOf(rows, binRow); y >= 0 && y < rows.Length && rows[y] == binRow; y++)
                Paint(canvas.Row(y), MemoryMarshal.Cast<float, Vector3>(rgb), columns, toSteps);
        }

        PreviewBinner.Run(capture, [new Binning(area, factor, PaintRows)], sparse: true, cancel);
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

    /// <summary>For each pixel along a side, its bin, which is <paramref name="zoom"/> pixels long.</summary>
    private static int[] NearestBins(int pixels, int bins, double zoom) =>
        [.. Enumerable.Range(0, pixels).Select(pixel => Math.Min((int)((pixel + 0.5) / zoom), bins - 1))];

    private static void Paint(Span<byte> row, ReadOnlySpan<Vector3> bins, int[] columns, Vector128<float> toSteps)
    {
        byte[] curve = Curve;
        var lastStep = Vector128.Create((float)CurveSteps);
        for (int x = 0; x < columns.Length; x++)
        {
            Vector128<float> exact = bins[columns[x]].AsVector128() * toSteps;
            Vector128<int> whole = Vector128.ConvertToInt32Native(Vector128.MinNative(exact, lastStep));
            Vector128<int> steps = Vector128.Max(whole, Vector128<int>.Zero);
            row[3 * x] = curve[steps[0]];
            row[3 * x + 1] = curve[steps[1]];
            row[3 * x + 2] = curve[steps[2]];
        }
    }
}
