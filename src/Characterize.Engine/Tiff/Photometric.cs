namespace Characterize.Engine.Tiff;

/// <summary>Values of the PhotometricInterpretation tag.</summary>
internal static class Photometric
{
    // TIFF 6.0.
    public const int BlackIsZero = 1;
    public const int Rgb = 2;
    public const int Palette = 3;
    public const int YCbCr = 6;

    // DNG 1.7, chapter 3: one colour a pixel, or all three.
    public const int Mosaic = 32803;
    public const int LinearRaw = 34892;

    /// <summary>
    /// Codes above this are taken for raw data. A judgement: TIFF's own are small, and DNG's and the makers' lie among
    /// the private ones.
    /// </summary>
    private const int LastOrdinary = 32000;

    public static bool IsRaw(TiffDirectory image) => image.Integer(Tag.Photometric, 0) > LastOrdinary;
}
