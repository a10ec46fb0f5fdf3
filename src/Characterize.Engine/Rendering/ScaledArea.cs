using Characterize.Engine.Captures;
using Characterize.Engine.Files;

namespace Characterize.Engine.Rendering;

/// <summary>The bins that make up one pixel along one axis, from <paramref name="First"/> on.</summary>
/// <param name="First">Counted in bins.</param>
/// <param name="Weights">They sum to 1.</param>
internal readonly record struct Taps(int First, float[] Weights);

/// <summary>
/// An area of a capture at a picture's size. Bins must lie on the mosaic and be whole, and an area and a size need do
/// neither, so each pixel is a weighted mean of the bins around its centre.
/// </summary>
/// <param name="Bins">They cover the area, and a little more.</param>
/// <param name="Columns">For each of the picture's.</param>
/// <param name="Rows">For each of the picture's.</param>
internal sealed record ScaledArea(Preview Bins, Taps[] Columns, Taps[] Rows)
{
    /// <summary>
    /// Capture pixels to one of the picture's, each way, up to which every row is read. A judgement: beyond it the
    /// picture is a thumbnail, which has to be quick.
    /// </summary>
    private const int LargestDenseStep = 12;

    /// <summary>
    /// A thumbnail's bins to a pixel, each way. Only their middle rows are read, and one would look jagged.
    /// </summary>
    private const int SparseBinsPerPixel = 2;

    public int Width => Columns.Length;

    public int Height => Rows.Length;

    /// <summary>The longer side gets <paramref name="side"/> pixels, but no more than it has finest bins.</summary>
    public static ScaledArea Of(Capture capture, Region area, int side, CancellationToken cancel)
    {
        int finest = Preview.FinestFactor(capture);
        int mostFinestPerBin = Math.Min(capture.Width, capture.Height) / finest;
        if (mostFinestPerBin == 0)
            throw new InputException(capture.Path, "the image is too small to hold all three colours");

        int longer = Math.Max(area.Width, area.Height);
        double step = (double)longer / Math.Max(1, Math.Min(side, longer / finest));
        int PixelsIn(int length) => Math.Max(1, Math.Min((int)Math.Round(length / step), length / finest));

        bool sparse = step > LargestDenseStep;
        double wantedFactor = sparse ? step / SparseBinsPerPixel : step;
        int factor = finest * Math.Clamp((int)Math.Round(wantedFactor / finest), 1, mostFinestPerBin);

        var across = new Axis(area.X, area.Width, capture.Width, factor, finest);
        var down = new Axis(area.Y, area.Height, capture.Height, factor, finest);
        var binned = new Region(across.BinsStart, down.BinsStart, across.Bins * factor, down.Bins * factor);
        return new ScaledArea(
            Preview.Of(capture, binned, [factor], sparse, cancel)[0],
            across.TapsFor(PixelsIn(area.Width)),
            down.TapsFor(PixelsIn(area.Height))
        );
    }

    /// <summary>
    /// The area's stretch of a capture whose whole extent is <paramref name="Limit"/>, in its pixels.
    /// </summary>
    private sealed record Axis(int Start, int Length, int Limit, int Factor, int Finest)
    {
        /// <summary>A bin early if there is room, since the edge pixels reach that far.</summary>
        public int BinsStart => Math.Max(0, Start - Factor) / Finest * Finest;

        public int Bins => (Math.Min(Limit, Start + Length + 2 * Factor) - BinsStart) / Factor;

        /// <summary>A triangle filter, as wide as two pixels or two bins, whichever is more.</summary>
        public Taps[] TapsFor(int pixels)
        {
            double binsPerPixel = (double)Length / pixels / Factor;
            double reach = Math.Max(1, binsPerPixel);
            double startInBins = (double)(Start - BinsStart) / Factor;

            Taps TapsOf(int pixel)
            {
                double center = Math.Clamp(startInBins + (pixel + 0.5) * binsPerPixel - 0.5, 0, Bins - 1);
                int first = Math.Max(0, (int)Math.Floor(center - reach) + 1);
                int last = Math.Min(Bins - 1, (int)Math.Ceiling(center + reach) - 1);

                double[] weights =
                [
                    .. Enumerable.Range(first, last - first + 1).Select(bin => reach - Math.Abs(bin - center)),
                ];
                double total = weights.Sum();
                return new Taps(first, Array.ConvertAll(weights, weight => (float)(weight / total)));
            }

            return [.. Enumerable.Range(0, pixels).Select(TapsOf)];
        }
    }
}
