using MathNet.Numerics;

namespace Characterize.Spectral.Colorimetry;

/// <summary>The nearest point of the Planckian locus in CIE 1960 uv, and the distance from it.</summary>
/// <param name="Kelvin">The correlated colour temperature.</param>
/// <param name="Duv">The distance, positive towards green.</param>
public readonly record struct ColorTemperature(double Kelvin, double Duv)
{
    internal const double Lowest = 1000,
        Highest = 100000;

    /// <summary>False beyond the range searched, or more than 0.05 from the locus, where CIE 15 gives the temperature no meaning.</summary>
    public bool IsMeaningful => Math.Abs(Duv) <= 0.05 && Kelvin is > Lowest - 1 and < Highest - 10;

    /// <summary>Searches the locus from 1000 to 100000 K, computed from Planck's law and the 2° observer.</summary>
    public static ColorTemperature Of(Chromaticity chromaticity)
    {
        var (u, v) = chromaticity.ToUv();
        double AlongLocus(double mired)
        {
            var (locusU, locusV, tangentU, tangentV) = Locus(mired);
            return (u - locusU) * tangentU + (v - locusV) * tangentV;
        }

        double coolest = 1e6 / Highest,
            warmest = 1e6 / (Lowest - 2);
        if (!double.IsFinite(u + v))
            return new(double.NaN, double.NaN);
        double nearest =
            AlongLocus(coolest) <= 0 ? coolest
            : AlongLocus(warmest) >= 0 ? warmest
            : FindRoots.OfFunction(AlongLocus, coolest, warmest, 1e-9);
        var foot = Locus(nearest);
        return new(
            1e6 / nearest,
            Math.CopySign(
                double.Hypot(u - foot.U, v - foot.V),
                (v - foot.V) * foot.TangentU - (u - foot.U) * foot.TangentV
            )
        );
    }

    /// <summary>The chromaticity at this temperature and distance.</summary>
    public Chromaticity ToChromaticity()
    {
        var (u, v, tangentU, tangentV) = Locus(1e6 / Kelvin);
        return Chromaticity.FromUv(u - Duv * tangentV, v + Duv * tangentU);
    }

    private static (double U, double V, double TangentU, double TangentV) Locus(double mired)
    {
        static (double U, double V) At(double mired) => PlanckianLocus.At(1e6 / mired).ToUv();
        var (before, after) = (At(mired - 0.01), At(mired + 0.01));
        double length = double.Hypot(after.U - before.U, after.V - before.V);
        return (
            (before.U + after.U) / 2,
            (before.V + after.V) / 2,
            (after.U - before.U) / length,
            (after.V - before.V) / length
        );
    }
}
