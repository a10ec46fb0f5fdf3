namespace Characterize.Spectral.Colorimetry;

/// <summary>A standard RGB space: its primaries, white and encoding curve.</summary>
internal sealed record RgbSpace(string Name, Matrix3 RgbToXyz, Func<double, double> Encode, Func<double, double> Decode)
{
    private static readonly Chromaticity D65 = new(0.3127, 0.3290);

    public static RgbSpace Srgb { get; } =
        new(
            "sRGB",
            Primaries(new(0.64, 0.33), new(0.30, 0.60), new(0.15, 0.06), D65),
            v => v <= 0.0031308 ? 12.92 * v : 1.055 * Math.Pow(v, 1 / 2.4) - 0.055,
            v => v <= 0.04045 ? v / 12.92 : Math.Pow((v + 0.055) / 1.055, 2.4)
        );

    public static RgbSpace AdobeRgb { get; } =
        new(
            "Adobe RGB",
            Primaries(new(0.64, 0.33), new(0.21, 0.71), new(0.15, 0.06), D65),
            v => Math.Pow(Math.Max(v, 0), 256.0 / 563),
            v => Math.Pow(Math.Max(v, 0), 563.0 / 256)
        );

    public static RgbSpace ProPhoto { get; } =
        new(
            "ProPhoto",
            Primaries(new(0.7347, 0.2653), new(0.1596, 0.8404), new(0.0366, 0.0001), new(0.3457, 0.3585)),
            v => v < 1.0 / 512 ? 16 * v : Math.Pow(v, 1 / 1.8),
            v => v < 1.0 / 32 ? v / 16 : Math.Pow(v, 1.8)
        );

    public static RgbSpace Rec2020 { get; } =
        new(
            "Rec. 2020",
            Primaries(new(0.708, 0.292), new(0.170, 0.797), new(0.131, 0.046), D65),
            v => v < 0.018053968510807 ? 4.5 * v : 1.09929682680944 * Math.Pow(v, 0.45) - 0.09929682680944,
            v => v < 4.5 * 0.018053968510807 ? v / 4.5 : Math.Pow((v + 0.09929682680944) / 1.09929682680944, 1 / 0.45)
        );

    /// <summary>ACES2065-1 (SMPTE ST 2065-1).</summary>
    public static RgbSpace Aces { get; } =
        new(
            "ACES",
            Primaries(new(0.7347, 0.2653), new(0, 1), new(0.0001, -0.0770), new(0.32168, 0.33767)),
            v => v,
            v => v
        );

    /// <summary>The connection space itself: XYZ adapted to D50.</summary>
    public static RgbSpace PcsXyz { get; } = new("XYZ", Matrix3.Identity, v => v, v => v) { White = Xyz.D50 };

    public Xyz White { get; private init; } = Xyz.From(RgbToXyz.RowSums);

    public bool IsLinear => Encode(0.5) == 0.5;

    /// <summary>From XYZ under D50 to linear RGB, adapted by Bradford.</summary>
    public Matrix3 PcsToRgb => XyzToRgbUnder(Xyz.D50);

    public Chromaticity[] Corners =>
        [.. Enumerable.Range(0, 3).Select(k => Xyz.From(RgbToXyz.Column(k)).ToChromaticity())];

    public Matrix3 XyzToRgbUnder(Xyz white) => RgbToXyz.Inverse() * ChromaticAdaptation.Bradford.Between(white, White);

    private static Matrix3 Primaries(Chromaticity red, Chromaticity green, Chromaticity blue, Chromaticity white)
    {
        static Triple Column(Chromaticity c) => new(c.X, c.Y, 1 - c.X - c.Y);
        Matrix3 unscaled = new Matrix3(Column(red), Column(green), Column(blue)).Transpose();
        return unscaled * Matrix3.Diagonal(unscaled.Inverse() * white.ToXyz());
    }
}
