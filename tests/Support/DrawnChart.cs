using Characterize.Engine.Charts;

namespace Characterize.Support;

/// <summary>Draws boxes of colour in a dark frame, in any pose, as an 8-bit linear TIFF.</summary>
internal static class DrawnChart
{
    private const byte Frame = 6;

    /// <param name="width">In pixels.</param>
    /// <param name="height">In pixels.</param>
    /// <param name="boxes">In any unit.</param>
    /// <param name="colors">For each box, from 0 to 1.</param>
    /// <param name="toPixels">From a place on the chart to the picture; pixels' centres are whole numbers.</param>
    public static byte[] Tiff(int width, int height, PatchBox[] boxes, Triple[] colors, Func<Point, Point> toPixels)
    {
        var pixels = new byte[3 * width * height];
        Array.Fill(pixels, Frame);
        foreach ((PatchBox box, Triple color) in boxes.Zip(colors))
        {
            Point[] corners =
            [
                .. new Extent(box.Center - box.Size * 0.5, box.Center + box.Size * 0.5).Corners.Select(toPixels),
            ];
            Extent around = Extent.Of(corners);
            for (int y = Math.Max(0, (int)around.First.Y); y <= Math.Min(height - 1, around.Last.Y); y++)
            {
                for (int x = Math.Max(0, (int)around.First.X); x <= Math.Min(width - 1, around.Last.X); x++)
                {
                    if (IsInside(new Point(x, y), corners))
                        Paint(pixels.AsSpan(3 * (y * width + x), 3), color);
                }
            }
        }
        return Samples.Tiff(width, height, compression: 1, pixels);
    }

    private static bool IsInside(Point point, Point[] clockwise) =>
        Enumerable.Range(0, 4).All(i => (clockwise[(i + 1) % 4] - clockwise[i]).Cross(point - clockwise[i]) >= 0);

    private static void Paint(Span<byte> pixel, Triple color)
    {
        for (int channel = 0; channel < pixel.Length; channel++)
            pixel[channel] = (byte)Math.Clamp(Math.Round(byte.MaxValue * color[channel]), 0, byte.MaxValue);
    }
}
