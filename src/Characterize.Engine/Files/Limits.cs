namespace Characterize.Engine.Files;

/// <summary>
/// The largest inputs that are read; docs/limits.md lists them for users. Each is a judgement: well above real files,
/// and low enough that a damaged header cannot claim all the memory.
/// </summary>
internal static class Limits
{
    /// <summary>Pixels in an image.</summary>
    public const long Pixels = 500_000_000;

    /// <summary>Pixels along either side of an image.</summary>
    public const int Side = 100_000;

    /// <summary>Bytes in a text, XML or JSON file, or in an unpacked workbook.</summary>
    public const int TextBytes = 64 << 20;

    /// <summary>Spectra in a table.</summary>
    public const int Spectra = 100_000;

    /// <summary>Patches on a chart.</summary>
    public const int ChartPatches = 2_500;

    /// <summary>Bytes in the value of one TIFF tag.</summary>
    public const int TagBytes = 64 << 20;

    /// <summary>Bytes that are decoded at once: a little less than the longest array that .NET allows.</summary>
    public const int DecodedBytes = 2_000_000_000;

    public static void CheckImageSize(string path, long width, long height)
    {
        if (width < 1 || height < 1)
            throw new InputException(path, $"the image is said to be {width}×{height} pixels, which is empty");

        if (width > Side || height > Side || width * height > Pixels)
        {
            throw new InputException(
                path,
                $"the image is said to be {width}×{height} pixels; "
                    + $"the limit is {Pixels / 1_000_000} megapixels and {Side} pixels a side"
            );
        }
    }
}
