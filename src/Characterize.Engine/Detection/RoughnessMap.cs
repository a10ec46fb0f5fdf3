using System.Numerics;
using Characterize.Engine.Captures;

namespace Characterize.Engine.Detection;

/// <summary>
/// For each 2×2 cell of a preview's pixels, the range of their natural logarithms, as a mean over the channels.
/// In logarithms, exposure and white balance don't matter: 0.1 is a difference of about 10% anywhere.
/// </summary>
internal sealed class RoughnessMap(int width, int height, float[] cells)
{
    /// <summary>
    /// Added before the logarithm, as a share of the channel's mean. A judgement: without it, noise would make
    /// the black patch rough.
    /// </summary>
    private const float Toe = 0.03f;

    private const int Channels = 3;

    public int Width => width;

    public int Height => height;

    /// <summary><paramref name="mean"/> is the mean colour of the whole picture.</summary>
    public static RoughnessMap Of(Preview preview, Triple mean)
    {
        int width = preview.Width - 1;
        int height = preview.Height - 1;
        var cells = new float[width * height];

        // The padding lets whole vectors be read at the end of a row, and one pixel further on.
        int rowLength = Channels * preview.Width;
        int paddedLength = rowLength + Channels + Vector<float>.Count;
        float[] scales = ScalesToUnitMean(mean, paddedLength);
        var upper = new float[paddedLength];
        var lower = new float[paddedLength];
        var ranges = new float[paddedLength];

        TakeLogarithms(preview.Rgb.AsSpan(0, rowLength), scales, lower);
        for (int y = 0; y < height; y++)
        {
            (upper, lower) = (lower, upper);
            TakeLogarithms(preview.Rgb.AsSpan((y + 1) * rowLength, rowLength), scales, lower);
            FindRanges(upper, lower, rowLength, ranges);
            AverageChannels(ranges, cells.AsSpan(y * width, width));
        }
        return new RoughnessMap(width, height, cells);
    }

    public ReadOnlySpan<float> Row(int y) => cells.AsSpan(y * width, width);

    /// <summary>For each value in a row, one over its channel's mean.</summary>
    private static float[] ScalesToUnitMean(Triple mean, int length)
    {
        var scales = new float[length];
        for (int i = 0; i < length; i++)
            scales[i] = (float)(1 / mean[i % Channels]);
        return scales;
    }

    private static void TakeLogarithms(ReadOnlySpan<float> row, float[] scales, float[] logarithms)
    {
        row.CopyTo(logarithms);
        for (int i = 0; i < row.Length; i += Vector<float>.Count)
        {
            Vector<float> scaled = new Vector<float>(logarithms, i) * new Vector<float>(scales, i);
            Vector<float> lifted = Vector.MaxNative(scaled, Vector<float>.Zero) + new Vector<float>(Toe);
            Vector.Log(lifted).CopyTo(logarithms, i);
        }
    }

    private static void FindRanges(float[] upper, float[] lower, int rowLength, float[] ranges)
    {
        for (int i = 0; i < rowLength; i += Vector<float>.Count)
        {
            var upperLeft = new Vector<float>(upper, i);
            var upperRight = new Vector<float>(upper, i + Channels);
            var lowerLeft = new Vector<float>(lower, i);
            var lowerRight = new Vector<float>(lower, i + Channels);

            Vector<float> highest = Vector.MaxNative(
                Vector.MaxNative(upperLeft, upperRight),
                Vector.MaxNative(lowerLeft, lowerRight)
            );
            Vector<float> lowest = Vector.MinNative(
                Vector.MinNative(upperLeft, upperRight),
                Vector.MinNative(lowerLeft, lowerRight)
            );
            (highest - lowest).CopyTo(ranges, i);
        }
    }

    private static void AverageChannels(float[] ranges, Span<float> means)
    {
        for (int x = 0; x < means.Length; x++)
            means[x] = (ranges[Channels * x] + ranges[Channels * x + 1] + ranges[Channels * x + 2]) / Channels;
    }
}
