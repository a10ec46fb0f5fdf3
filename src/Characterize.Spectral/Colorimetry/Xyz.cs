namespace Characterize.Spectral.Colorimetry;

/// <summary>CIE tristimulus values. Unless they are said to be absolute, the perfect diffuser has Y = 1.</summary>
/// <param name="X">The X value.</param>
/// <param name="Y">The luminance.</param>
/// <param name="Z">The Z value.</param>
public readonly record struct Xyz(double X, double Y, double Z)
{
    /// <summary>The white of the DNG connection space, from its xy; not quite the ICC's.</summary>
    internal static Xyz D50 => new Chromaticity(0.3457, 0.3585).ToXyz();

    internal Triple Vector => this;

    /// <summary>The values as a vector.</summary>
    public static implicit operator Triple(Xyz xyz) => new(xyz.X, xyz.Y, xyz.Z);

    /// <summary>A vector as tristimulus values.</summary>
    public static implicit operator Xyz(Triple vector) => From(vector);

    /// <summary>Says that a vector holds X, Y and Z.</summary>
    internal static Xyz From(Triple vector) => new(vector.X, vector.Y, vector.Z);

    /// <summary>The xy chromaticity.</summary>
    public Chromaticity ToChromaticity()
    {
        double sum = X + Y + Z;
        return new Chromaticity(X / sum, Y / sum);
    }

    /// <summary>CIE 1976 L*a*b* against a white.</summary>
    public Lab ToLab(Xyz white) => Lab.FromRelative(Vector / white);

    /// <summary>CIE 1976 L*, u*, v* against a white (CIE 15): u* = 13 L* (u′ − u′ₙ), and v* likewise.</summary>
    internal Triple ToLuv(Xyz white)
    {
        double lightness = ToLab(white).L;

        // This is the divisor of u′ and v′: black has no chromaticity.
        if (X + 15 * Y + 3 * Z == 0)
            return new Triple(lightness, 0, 0);

        // The u′ of 1976 is the u of 1960, and v′ is 1.5 v.
        Uv color = ToChromaticity().ToUv();
        Uv neutral = white.ToChromaticity().ToUv();
        double uStar = 13 * lightness * (color.U - neutral.U);
        double vStar = 13 * lightness * 1.5 * (color.V - neutral.V);
        return new Triple(lightness, uStar, vStar);
    }
}
