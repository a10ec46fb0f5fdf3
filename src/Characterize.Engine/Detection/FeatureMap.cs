using System.Numerics;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>
/// A small picture of log lightness, log red over green and log blue over green. Exposure and white balance only
/// shift these, and a tone curve mostly scales them, so neither changes how they correlate with a chart's.
/// </summary>
/// <param name="Factor">Capture pixels to one of its own, each way.</param>
/// <param name="Width">In its own pixels.</param>
/// <param name="Height">In its own pixels.</param>
/// <param name="Pixels">Row by row.</param>
internal sealed record FeatureMap(int Factor, int Width, int Height, Vector3[] Pixels)
{
    /// <summary>As a share of the channel's mean. A judgement: it keeps noise in the blacks from ruling.</summary>
    private const float Toe = 0.05f;

    /// <summary>Keeps a black channel from dividing by zero.</summary>
    private const float LeastMean = 1e-9f;

    public static FeatureMap Of(Preview preview)
    {
        var colors = new Vector3[preview.Width * preview.Height];
        for (int i = 0; i < colors.Length; i++)
            colors[i] = new Vector3(preview.Rgb.AsSpan(3 * i));

        return new FeatureMap(preview.Factor, preview.Width, preview.Height, ToFeatures(colors));
    }

    public static Vector3[] FeaturesOf(Triple[] colors) =>
        ToFeatures(
            Array.ConvertAll(colors, color => new Vector3((float)color.Red, (float)color.Green, (float)color.Blue))
        );

    /// <summary>The colour that has these features, with each channel's mean at 1.</summary>
    public static Triple ColorOf(Vector3 features)
    {
        double green = features.X - (features.Y + features.Z) / 3;
        return new Triple(green + features.Y, green, green + features.Z).Map(log => Math.Exp(log) - Toe);
    }

    /// <summary>Interpolated at a point in capture pixels; beyond the picture, its edge goes on.</summary>
    public Vector3 At(Point point)
    {
        float x = Within((point.X + 0.5) / Factor - 0.5, Width);
        float y = Within((point.Y + 0.5) / Factor - 0.5, Height);
        int left = Math.Min((int)x, Width - 2);
        int top = Math.Min((int)y, Height - 2);

        int first = top * Width + left;
        Vector3 upper = Vector3.Lerp(Pixels[first], Pixels[first + 1], x - left);
        Vector3 lower = Vector3.Lerp(Pixels[first + Width], Pixels[first + Width + 1], x - left);
        return Vector3.Lerp(upper, lower, y - top);
    }

    /// <summary>Whether a point in capture pixels is in the picture.</summary>
    public bool Shows(Point point) =>
        point.X >= 1 && point.Y >= 1 && point.X <= Width * Factor - 2 && point.Y <= Height * Factor - 2;

    public FeatureMap Halved()
    {
        int width = Width / 2;
        var halved = new Vector3[width * (Height / 2)];
        for (int i = 0; i < halved.Length; i++)
        {
            int first = 2 * (i / width * Width + i % width);
            halved[i] = (Pixels[first] + Pixels[first + 1] + Pixels[first + Width] + Pixels[first + Width + 1]) / 4;
        }
        return new FeatureMap(2 * Factor, width, Height / 2, halved);
    }

    /// <summary>A wild perspective gives positions that are not numbers; they go to the edge too.</summary>
    private static float Within(double position, int count) => position > 0 ? (float)Math.Min(position, count - 1) : 0;

    /// <summary>Overwrites the colours.</summary>
    private static Vector3[] ToFeatures(Vector3[] colors)
    {
        Vector3 sum = default;
        foreach (Vector3 color in colors)
            sum += color;
        Vector3 mean = Vector3.Max(sum / colors.Length, new Vector3(LeastMean));

        foreach (ref Vector3 color in colors.AsSpan())
        {
            Vector3 log = Vector3.Log(Vector3.Max(color / mean, Vector3.Zero) + new Vector3(Toe));
            color = new Vector3((log.X + log.Y + log.Z) / 3, log.X - log.Y, log.Z - log.Y);
        }
        return colors;
    }
}
