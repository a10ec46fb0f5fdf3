namespace Characterize.Spectral.Colorimetry;

/// <summary>A CIE 1976 L*a*b* colour.</summary>
/// <param name="L">Lightness, 100 for the white.</param>
/// <param name="A">Red against green.</param>
/// <param name="B">Yellow against blue.</param>
public readonly record struct Lab(double L, double A, double B)
{
    private const double Knee = 6.0 / 29;

    internal double Chroma => Math.Sqrt(A * A + B * B);

    internal Triple Vector => new(L, A, B);

    /// <summary>The tristimulus values against a white.</summary>
    public Xyz ToXyz(Xyz white)
    {
        double y = (L + 16) / 116;
        return Xyz.From(new Triple(Expand(y + A / 500), Expand(y), Expand(y - B / 200)) * white);
    }

    /// <summary>From X/Xn, Y/Yn, Z/Zn.</summary>
    internal static Lab FromRelative(Triple relative) => FromCompressed(Compress(relative));

    internal static Lab FromCompressed(Triple f) =>
        new(116 * f.Second - 16, 500 * (f.First - f.Second), 200 * (f.Second - f.Third));

    /// <summary>The CIE's f, a cube root with a straight toe.</summary>
    internal static Triple Compress(Triple relative) =>
        new(Compress(relative.First), Compress(relative.Second), Compress(relative.Third));

    /// <summary>The derivative of f, given f's value.</summary>
    internal static double CompressionSlope(double f) => 1 / (3 * Math.Max(f, Knee) * Math.Max(f, Knee));

    private static double Compress(double t) =>
        t > Knee * Knee * Knee ? Math.Cbrt(t) : t / (3 * Knee * Knee) + 4.0 / 29;

    private static double Expand(double f) => f > Knee ? f * f * f : 3 * Knee * Knee * (f - 4.0 / 29);
}
