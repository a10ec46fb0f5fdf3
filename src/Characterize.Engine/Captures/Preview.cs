namespace Characterize.Engine.Captures;

/// <summary>
/// A small RGB picture of a capture, in linear values. Each pixel is the mean of each colour's sites in a square bin,
/// so nothing is demosaiced.
/// </summary>
/// <param name="Factor">Capture pixels to one of its own, each way.</param>
/// <param name="Width">In its own pixels. A part of a bin at the edge is left out.</param>
/// <param name="Height">In its own pixels.</param>
/// <param name="Rgb">Red, green and blue of each pixel, row by row.</param>
internal sealed record Preview(int Factor, int Width, int Height, float[] Rgb)
{
    /// <summary>The capture's column at which it starts.</summary>
    public int Left { get; init; }

    /// <summary>The capture's row at which it starts.</summary>
    public int Top { get; init; }

    public Triple this[int x, int y]
    {
        get
        {
            int red = 3 * (y * Width + x);
            return new Triple(Rgb[red], Rgb[red + 1], Rgb[red + 2]);
        }
    }

    /// <summary>The smallest factor at which every bin holds all three colours.</summary>
    public static int FinestFactor(Capture capture) => capture.Pattern?.SmallestFullColorBin() ?? 1;

    /// <summary>The multiple of the finest factor that brings the longer side nearest to so many pixels.</summary>
    public static int FactorFor(Capture capture, int side)
    {
        int finest = FinestFactor(capture);
        double exactFactor = (double)Math.Max(capture.Width, capture.Height) / side;
        return finest * Math.Max(1, (int)Math.Round(exactFactor / finest));
    }

    /// <summary>
    /// Bins a capture. A sparse preview reads only the middle rows of each bin, which is all that a well-exposed chart
    /// needs.
    /// </summary>
    public static Preview Of(Capture capture, int factor, bool sparse, CancellationToken cancel = default) =>
        Of(capture, capture.Whole, [factor], sparse, cancel)[0];

    /// <summary>Bins an area by several factors in one reading. It must start where a finest bin does.</summary>
    public static Preview[] Of(Capture capture, Region area, int[] factors, bool sparse, CancellationToken cancel)
    {
        Preview[] previews = Array.ConvertAll(factors, factor => Blank(area, factor));
        Binning[] binnings = Array.ConvertAll(previews, preview => new Binning(area, preview.Factor, preview.SetRow));
        PreviewBinner.Run(capture, binnings, sparse, cancel);
        return previews;
    }

    /// <summary>
    /// An x or y of the preview in capture pixels from where it starts. In both, a pixel's centre is a whole number.
    /// </summary>
    public double ToCapture(double position) => (position + 0.5) * Factor - 0.5;

    private static Preview Blank(Region area, int factor)
    {
        int width = area.Width / factor;
        int height = area.Height / factor;
        return new Preview(factor, width, height, new float[3L * width * height]) { Left = area.X, Top = area.Y };
    }

    private void SetRow(int y, ReadOnlySpan<float> rgb) => rgb.CopyTo(Rgb.AsSpan(3 * y * Width));
}
