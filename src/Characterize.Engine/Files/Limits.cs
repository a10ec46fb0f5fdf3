namespace Characterize.Engine.Files;

/// <summary>The largest inputs that are read; docs/limits.md lists them for users.</summary>
internal static class Limits
{
    public const long Pixels = 500_000_000;
    public const int Side = 100_000;
    public const int TextBytes = 64 << 20;
    public const int Spectra = 100_000;
    public const int ChartPatches = 2_500;
    public const int TagBytes = 64 << 20;
    public const int DecodedBytes = 2_000_000_000;

    public static void CheckImageSize(string path, long width, long height)
    {
        if (width < 1 || height < 1)
            throw new InputException(path, $"the image is said to be {width}×{height} pixels, which is empty");
        if (width > Side || height > Side || width * height > Pixels)
            throw new InputException(
                path,
                $"the image is said to be {width}×{height} pixels; the limit is {Pixels / 1_000_000} megapixels and {Side} pixels a side"
            );
    }
}
