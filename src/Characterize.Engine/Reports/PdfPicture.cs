using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>A picture as a JPEG, which Skia copies into a PDF as it is. That keeps a noisy capture small.</summary>
internal sealed record PdfPicture(byte[] Jpeg, int Width, int Height)
{
    /// <summary>Out of 100.</summary>
    private const int JpegQuality = 88;

    public static PdfPicture Of(Picture picture)
    {
        using SKBitmap bitmap = SKBitmap.Decode(picture.Png);
        using SKData encoded = bitmap.Encode(SKEncodedImageFormat.Jpeg, JpegQuality);
        return new PdfPicture(encoded.ToArray(), bitmap.Width, bitmap.Height);
    }
}
