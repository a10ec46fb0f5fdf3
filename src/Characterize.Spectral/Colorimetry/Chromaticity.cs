namespace Characterize.Spectral.Colorimetry;

/// <summary>A CIE 1931 xy chromaticity.</summary>
/// <param name="X">The x coordinate.</param>
/// <param name="Y">The y coordinate.</param>
public readonly record struct Chromaticity(double X, double Y)
{
    /// <summary>The tristimulus values with Y = 1.</summary>
    public Xyz ToXyz() => new(X / Y, 1, (1 - X - Y) / Y);

    internal static Chromaticity FromUv(double u, double v) => new(1.5 * u / (u - 4 * v + 2), v / (u - 4 * v + 2));

    /// <summary>CIE 1960 uv, in which colour temperature is defined.</summary>
    internal (double U, double V) ToUv() => (2 * X / (1.5 - X + 6 * Y), 3 * Y / (1.5 - X + 6 * Y));
}
