using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>
/// A strip of a page that is never split. Its height is in points, and it draws itself at the canvas's origin.
/// </summary>
internal sealed record Strip(float Height, Action<SKCanvas> Draw, bool KeepWithNext = false)
{
    /// <summary>A table's heading, to repeat if this row starts a page.</summary>
    public Strip? Heading { get; init; }

    public static Strip Gap(float height) => new(height, _ => { });

    /// <summary>The strips as one, each below the one before.</summary>
    public static Strip Stack(IReadOnlyList<Strip> strips) =>
        new(strips.Sum(strip => strip.Height), canvas => DrawDownwards(canvas, strips));

    /// <summary>The strips as one, each <paramref name="pitch"/> to the right of the one before.</summary>
    public static Strip Abreast(IReadOnlyList<Strip> strips, float pitch) =>
        new(strips.Max(strip => strip.Height), canvas => DrawAcross(canvas, strips, pitch));

    private static void DrawDownwards(SKCanvas canvas, IReadOnlyList<Strip> strips)
    {
        canvas.Save();
        foreach (Strip strip in strips)
        {
            strip.Draw(canvas);
            canvas.Translate(0, strip.Height);
        }
        canvas.Restore();
    }

    private static void DrawAcross(SKCanvas canvas, IReadOnlyList<Strip> strips, float pitch)
    {
        canvas.Save();
        foreach (Strip strip in strips)
        {
            strip.Draw(canvas);
            canvas.Translate(pitch, 0);
        }
        canvas.Restore();
    }
}
