namespace Characterize.Spectral.Colorimetry;

/// <summary>A CIE 1931 xy chromaticity.</summary>
/// <param name="X">The x coordinate.</param>
/// <param name="Y">The y coordinate.</param>
public readonly record struct Chromaticity(double X, double Y)
{
    /// <summary>The tristimulus values with Y = 1.</summary>
    public Xyz ToXyz() => new(X / Y, 1, (1 - X - Y) / Y);

    /// <summary>CIE 15: u = 4x / (12y − 2x + 3) and v = 6y / (12y − 2x + 3), with both fractions halved.</summary>
    internal Uv ToUv()
    {
        double divisor = 1.5 - X + 6 * Y;
        return new Uv(2 * X / divisor, 3 * Y / divisor);
    }
}
