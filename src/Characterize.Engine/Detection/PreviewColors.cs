using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>What detection reads from a preview.</summary>
internal static class PreviewColors
{
    /// <summary>A colour is the mean of a square of points, with this many on each side of the centre.</summary>
    private const int ColorPointsEachSide = 2;

    /// <summary>As a share of the patch's size. A judgement: the points span the middle third or so.</summary>
    private const double ColorPointSpacing = 0.09;

    /// <summary>Pixels that a channel's mean is taken from. A judgement: the mean only places a toe.</summary>
    private const int MeanSamples = 4096;

    /// <summary>A prime near 2³² over the golden ratio, whose multiples scatter over the columns.</summary>
    private const long ScatteringMultiplier = 2654435761;

    /// <summary>Keeps a black channel from dividing by zero.</summary>
    private const double LeastMean = 1e-9;

    /// <summary>Roughly, and above zero.</summary>
    public static Triple MeanColor(this Preview preview)
    {
        Triple sum = default;
        for (int i = 0; i < MeanSamples; i++)
        {
            int x = (int)(i * ScatteringMultiplier % preview.Width);
            int y = (int)((long)i * preview.Height / MeanSamples);
            sum += preview[x, y];
        }
        return (sum / MeanSamples).Map(mean => Math.Max(mean, LeastMean));
    }

    /// <summary>The colour in the middle of a patch whose side is <paramref name="size"/>.</summary>
    public static Triple ColorAt(this Preview preview, Point center, double size)
    {
        const int PointsPerRow = 2 * ColorPointsEachSide + 1;

        Triple sum = default;
        for (int row = -ColorPointsEachSide; row <= ColorPointsEachSide; row++)
        {
            for (int column = -ColorPointsEachSide; column <= ColorPointsEachSide; column++)
                sum += preview.PixelNearest(center + new Point(column, row) * (ColorPointSpacing * size));
        }
        return sum / (PointsPerRow * PointsPerRow);
    }

    public static Triple PixelNearest(this Preview preview, Point point)
    {
        int x = Math.Clamp((int)(point.X + 0.5), 0, preview.Width - 1);
        int y = Math.Clamp((int)(point.Y + 0.5), 0, preview.Height - 1);
        return preview[x, y];
    }

    public static Point ToCapture(this Preview preview, Point point) =>
        new(preview.Left + preview.ToCapture(point.X), preview.Top + preview.ToCapture(point.Y));
}
