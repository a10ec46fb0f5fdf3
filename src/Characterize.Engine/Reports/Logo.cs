using Characterize.Engine.Files;
using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>Reads a lab's logo for the head of a report.</summary>
internal static class Logo
{
    /// <summary>
    /// In pixels. A judgement: 300 to the inch where it is printed widest, and it keeps reports small.
    /// </summary>
    private const double LongestSide = 600;

    /// <summary>An upright PNG of a modest size, from a PNG or a JPEG.</summary>
    public static byte[] Read(InputFile file)
    {
        byte[] bytes = file.Read(0, file.Length);
        if (!Drawings.IsPicture(bytes, SKEncodedImageFormat.Png, SKEncodedImageFormat.Jpeg))
            throw file.Error(
                $"a logo must be a whole PNG or JPEG, of at most {Drawings.LargestPictureSide} pixels a side"
            );

        using SKImage image = SKImage.FromEncodedData(bytes);
        double zoom = Math.Min(1, LongestSide / Math.Max(image.Width, image.Height));
        var size = new SKImageInfo((int)Math.Ceiling(zoom * image.Width), (int)Math.Ceiling(zoom * image.Height));

        using var surface = SKSurface.Create(size);
        surface.Canvas.Clear(SKColors.White);
        surface.Canvas.DrawImage(image, size.Rect, new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Linear));

        using SKImage scaled = surface.Snapshot();
        using SKData png = scaled.Encode();
        return png.ToArray();
    }
}
