namespace Characterize.Spectral.Colorimetry;

/// <summary>A point or a direction in the CIE 1960 uv diagram, in which colour temperature is defined.</summary>
internal readonly record struct Uv(double U, double V)
{
    public double Length => double.Hypot(U, V);

    public static Uv operator +(Uv a, Uv b) => new(a.U + b.U, a.V + b.V);

    public static Uv operator -(Uv a, Uv b) => new(a.U - b.U, a.V - b.V);

    public static Uv operator *(Uv a, double scale) => new(a.U * scale, a.V * scale);

    public static Uv operator /(Uv a, double divisor) => new(a.U / divisor, a.V / divisor);

    public double Dot(Uv other) => U * other.U + V * other.V;

    /// <summary>The inverse of <see cref="Chromaticity.ToUv"/>.</summary>
    public Chromaticity ToChromaticity()
    {
        double divisor = U - 4 * V + 2;
        return new Chromaticity(1.5 * U / divisor, V / divisor);
    }
}
