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
    internal static Xyz From(Triple vector) => new(vector.First, vector.Second, vector.Third);

    /// <summary>The xy chromaticity.</summary>
    public Chromaticity ToChromaticity() => new(X / (X + Y + Z), Y / (X + Y + Z));

    /// <summary>CIE 1976 L*a*b* against a white.</summary>
    public Lab ToLab(Xyz white) => Lab.FromRelative(Vector / white);

    /// <summary>CIE 1976 L*, u*, v* against a white.</summary>
    internal Triple ToLuv(Xyz white)
    {
        double lightness = ToLab(white).L;
        if (X + 15 * Y + 3 * Z == 0)
            return new(lightness, 0, 0);
        var (u, v) = ToChromaticity().ToUv();
        var (whiteU, whiteV) = white.ToChromaticity().ToUv();
        return new(lightness, 13 * lightness * (u - whiteU), 13 * lightness * 1.5 * (v - whiteV));
    }
}
