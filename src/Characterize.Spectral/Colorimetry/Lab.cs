using System.Runtime.CompilerServices;

namespace Characterize.Spectral.Colorimetry;

/// <summary>A CIE 1976 L*a*b* colour (CIE 15).</summary>
/// <param name="L">Lightness, 100 for the white.</param>
/// <param name="A">Red against green.</param>
/// <param name="B">Yellow against blue.</param>
public readonly record struct Lab(double L, double A, double B)
{
    /// <summary>The value of the CIE's f where its straight toe meets its cube root, at L* = 8.</summary>
    internal const double Knee = 6.0 / 29;

    /// <summary>The value of f for black, which makes L* = 0.</summary>
    internal const double ToeOffset = 4.0 / 29;

    /// <summary>C*ab.</summary>
    internal double Chroma => Math.Sqrt(A * A + B * B);

    internal Triple Vector => new(L, A, B);

    /// <summary>The tristimulus values against a white.</summary>
    public Xyz ToXyz(Xyz white)
    {
        double fy = (L + 16) / 116;
        double fx = fy + A / 500;
        double fz = fy - B / 200;

        var relative = new Triple(Expand(fx), Expand(fy), Expand(fz));
        return Xyz.From(relative * white);
    }

    /// <summary>From X/Xn, Y/Yn, Z/Zn.</summary>
    internal static Lab FromRelative(Triple relative) => FromCompressed(Compress(relative));

    /// <summary>From f(X/Xn), f(Y/Yn), f(Z/Zn).</summary>
    internal static Lab FromCompressed(Triple f) => new(L: 116 * f.Y - 16, A: 500 * (f.X - f.Y), B: 200 * (f.Y - f.Z));

    /// <summary>The derivatives of L*, a* and b* with respect to those three, a row for each of them.</summary>
    internal static Matrix3 SlopesWithCompressed => new(new(0, 500, 0), new(116, -500, 200), new(0, 0, -200));

    /// <summary>The CIE's f, a cube root with a straight toe.</summary>
    internal static Triple Compress(Triple relative) =>
        new(Compress(relative.X), Compress(relative.Y), Compress(relative.Z));

    /// <summary>The derivative of f, given f's value: 1 / 3f², which the toe holds at its value at the knee.</summary>
    internal static double CompressionSlope(double f)
    {
        double held = Math.Max(f, Knee);
        return 1 / (3 * held * held);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Compress(double relative)
    {
        if (relative > Knee * Knee * Knee)
            return CubeRoot.Of(relative);

        return relative / (3 * Knee * Knee) + ToeOffset;
    }

    private static double Expand(double f)
    {
        if (f > Knee)
            return f * f * f;

        return 3 * Knee * Knee * (f - ToeOffset);
    }
}
