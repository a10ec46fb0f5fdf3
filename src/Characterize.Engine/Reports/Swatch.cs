namespace Characterize.Engine.Reports;

/// <summary>A colour for display, in 8-bit sRGB.</summary>
internal readonly record struct Swatch(byte R, byte G, byte B)
{
    public string Hex => $"#{R:x2}{G:x2}{B:x2}";

    /// <summary>The colour adapted from its <paramref name="white"/> to sRGB's, and clipped to the gamut.</summary>
    public static Swatch Of(Lab color, Chromaticity white)
    {
        Xyz whiteXyz = white.ToXyz();
        Matrix3 xyzToSrgb = RgbSpace.Srgb.XyzToRgbUnder(whiteXyz);
        Triple linear = xyzToSrgb * color.ToXyz(whiteXyz);
        return new Swatch(Encode(linear.Red), Encode(linear.Green), Encode(linear.Blue));
    }

    private static byte Encode(double linear) =>
        (byte)Math.Round(byte.MaxValue * RgbSpace.Srgb.Encode(Math.Clamp(linear, 0, 1)));
}
