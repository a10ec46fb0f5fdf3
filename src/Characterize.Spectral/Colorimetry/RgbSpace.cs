namespace Characterize.Spectral.Colorimetry;

/// <summary>A standard RGB space: its primaries, white and encoding curve.</summary>
internal sealed record RgbSpace(string Name, Matrix3 RgbToXyz, Func<double, double> Encode, Func<double, double> Decode)
{
    /// <summary>The exponent of Adobe RGB (1998), 2 51/256.</summary>
    private const double AdobeGamma = 563.0 / 256;

    /// <summary>BT.2020's α, which with β makes the toe and the power law meet smoothly.</summary>
    private const double Rec2020Alpha = 1.09929682680944;

    /// <summary>BT.2020's β: the linear value at which the toe ends.</summary>
    private const double Rec2020Beta = 0.018053968510807;

    /// <summary>To the four decimals that the RGB standards give.</summary>
    private static readonly Chromaticity D65 = new(0.3127, 0.3290);

    /// <summary>IEC 61966-2-1.</summary>
    public static RgbSpace Srgb { get; } =
        new(
            "sRGB",
            FromPrimaries(red: new(0.64, 0.33), green: new(0.30, 0.60), blue: new(0.15, 0.06), D65.ToXyz()),
            EncodeSrgb,
            DecodeSrgb
        );

    /// <summary>Adobe RGB (1998) Color Image Encoding.</summary>
    public static RgbSpace AdobeRgb { get; } =
        new(
            "Adobe RGB",
            FromPrimaries(red: new(0.64, 0.33), green: new(0.21, 0.71), blue: new(0.15, 0.06), D65.ToXyz()),
            EncodeAdobeRgb,
            DecodeAdobeRgb
        );

    /// <summary>The primaries of SMPTE EG 432-1, with sRGB's white and curve.</summary>
    public static RgbSpace DisplayP3 { get; } =
        new(
            "Display P3",
            FromPrimaries(red: new(0.680, 0.320), green: new(0.265, 0.690), blue: new(0.150, 0.060), D65.ToXyz()),
            EncodeSrgb,
            DecodeSrgb
        );

    /// <summary>ROMM RGB (ISO 22028-2).</summary>
    public static RgbSpace ProPhoto { get; } =
        new(
            "ProPhoto",
            FromPrimaries(red: new(0.7347, 0.2653), green: new(0.1596, 0.8404), blue: new(0.0366, 0.0001), Xyz.D50),
            EncodeProPhoto,
            DecodeProPhoto
        );

    /// <summary>ITU-R BT.2020.</summary>
    public static RgbSpace Rec2020 { get; } =
        new(
            "Rec. 2020",
            FromPrimaries(red: new(0.708, 0.292), green: new(0.170, 0.797), blue: new(0.131, 0.046), D65.ToXyz()),
            EncodeRec2020,
            DecodeRec2020
        );

    /// <summary>ACES2065-1 (SMPTE ST 2065-1).</summary>
    public static RgbSpace Aces { get; } =
        new(
            "ACES",
            FromPrimaries(
                red: new(0.7347, 0.2653),
                green: new(0, 1),
                blue: new(0.0001, -0.0770),
                white: new Chromaticity(0.32168, 0.33767).ToXyz()
            ),
            Unchanged,
            Unchanged
        );

    /// <summary>The connection space itself: XYZ adapted to D50.</summary>
    public static RgbSpace PcsXyz { get; } = new("XYZ", Matrix3.Identity, Unchanged, Unchanged) { White = Xyz.D50 };

    public Xyz White { get; private init; } = Xyz.From(RgbToXyz.RowSums);

    public bool IsLinear => Encode(0.5) == 0.5;

    /// <summary>From XYZ under D50 to linear RGB, adapted by Bradford.</summary>
    public Matrix3 PcsToRgb => XyzToRgbUnder(Xyz.D50);

    /// <summary>The chromaticities of the red, green and blue primaries.</summary>
    public Chromaticity[] Corners => [Primary(0), Primary(1), Primary(2)];

    /// <summary>From XYZ under a white to linear RGB, adapted by Bradford.</summary>
    public Matrix3 XyzToRgbUnder(Xyz white) => RgbToXyz.Inverse() * ChromaticAdaptation.Bradford.Between(white, White);

    /// <summary>The matrix to XYZ: its columns are the primaries, in the amounts that add up to the white.</summary>
    private static Matrix3 FromPrimaries(Chromaticity red, Chromaticity green, Chromaticity blue, Xyz white)
    {
        Matrix3 primariesToXyz = new Matrix3(WithZ(red), WithZ(green), WithZ(blue)).Transpose();
        Triple amountsInWhite = primariesToXyz.Inverse() * white;
        return primariesToXyz * Matrix3.Diagonal(amountsInWhite);
    }

    private static Triple WithZ(Chromaticity xy) => new(xy.X, xy.Y, 1 - xy.X - xy.Y);

    private static double Unchanged(double value) => value;

    private static double EncodeSrgb(double linear) =>
        linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.Pow(linear, 1 / 2.4) - 0.055;

    private static double DecodeSrgb(double encoded) =>
        encoded <= 0.04045 ? encoded / 12.92 : Math.Pow((encoded + 0.055) / 1.055, 2.4);

    private static double EncodeAdobeRgb(double linear) => Math.Pow(Math.Max(linear, 0), 1 / AdobeGamma);

    private static double DecodeAdobeRgb(double encoded) => Math.Pow(Math.Max(encoded, 0), AdobeGamma);

    private static double EncodeProPhoto(double linear) => linear < 1.0 / 512 ? 16 * linear : Math.Pow(linear, 1 / 1.8);

    private static double DecodeProPhoto(double encoded) => encoded < 1.0 / 32 ? encoded / 16 : Math.Pow(encoded, 1.8);

    private static double EncodeRec2020(double linear)
    {
        if (linear < Rec2020Beta)
            return 4.5 * linear;

        return Rec2020Alpha * Math.Pow(linear, 0.45) - (Rec2020Alpha - 1);
    }

    private static double DecodeRec2020(double encoded)
    {
        if (encoded < 4.5 * Rec2020Beta)
            return encoded / 4.5;

        return Math.Pow((encoded + (Rec2020Alpha - 1)) / Rec2020Alpha, 1 / 0.45);
    }

    private Chromaticity Primary(int channel) => Xyz.From(RgbToXyz.Column(channel)).ToChromaticity();
}
