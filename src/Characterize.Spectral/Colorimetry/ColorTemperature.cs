using MathNet.Numerics;

namespace Characterize.Spectral.Colorimetry;

/// <summary>The nearest point of the Planckian locus in CIE 1960 uv, and the distance from it.</summary>
/// <param name="Kelvin">The correlated colour temperature.</param>
/// <param name="Duv">The distance, positive towards green.</param>
public readonly record struct ColorTemperature(double Kelvin, double Duv)
{
    /// <summary>The low end of the range, in kelvin. A judgement: well below a candle.</summary>
    internal const double Lowest = 1000;

    /// <summary>The high end of the range, in kelvin. A judgement: the locus has all but ended there.</summary>
    internal const double Highest = 100000;

    /// <summary>Further than this from the locus, in uv, CIE 15 gives the temperature no meaning.</summary>
    internal const double LargestDuv = 0.05;

    /// <summary>The search runs this many kelvin past <see cref="Lowest"/>, which is then still in range.</summary>
    private const double LowEndOverrun = 2;

    /// <summary>A result within this many kelvin of <see cref="Highest"/> is the search stopping at its end.</summary>
    private const double HighEndMargin = 10;

    /// <summary>Where the search stops, in mired. A judgement: 0.00001 K at <see cref="Highest"/>.</summary>
    private const double MiredTolerance = 1e-9;

    /// <summary>
    /// False beyond the range searched, or more than 0.05 from the locus, where CIE 15 gives the temperature no
    /// meaning.
    /// </summary>
    public bool IsMeaningful
    {
        get
        {
            bool isInRange = Kelvin is > Lowest - LowEndOverrun / 2 and < Highest - HighEndMargin;
            return isInRange && Math.Abs(Duv) <= LargestDuv;
        }
    }

    /// <summary>Searches the locus from 1000 to 100000 K, computed from Planck's law and the 2° observer.</summary>
    public static ColorTemperature Of(Chromaticity chromaticity)
    {
        Uv color = chromaticity.ToUv();
        if (!double.IsFinite(color.U + color.V))
            return new ColorTemperature(double.NaN, double.NaN);

        double mired = FindNearestMired(color);
        LocusPoint nearest = PlanckianLocus.AtMired(mired);

        Uv offset = color - nearest.Position;
        double duv = Math.CopySign(offset.Length, offset.Dot(nearest.TowardsGreen));
        return new ColorTemperature(Mireds.ToKelvin(mired), duv);
    }

    /// <summary>The chromaticity at this temperature and distance.</summary>
    public Chromaticity ToChromaticity()
    {
        LocusPoint nearest = PlanckianLocus.AtMired(Mireds.Of(Kelvin));
        Uv color = nearest.Position + nearest.TowardsGreen * Duv;
        return color.ToChromaticity();
    }

    /// <summary>At the nearest point, the line to the colour is at right angles to the locus.</summary>
    private static double FindNearestMired(Uv color)
    {
        double bluestMired = Mireds.Of(Highest);
        if (LeadAlongLocus(color, bluestMired) <= 0)
            return bluestMired;

        double reddestMired = Mireds.Of(Lowest - LowEndOverrun);
        if (LeadAlongLocus(color, reddestMired) >= 0)
            return reddestMired;

        return FindRoots.OfFunction(mired => LeadAlongLocus(color, mired), bluestMired, reddestMired, MiredTolerance);
    }

    /// <summary>How far a colour lies to the red side of a point of the locus, in uv.</summary>
    private static double LeadAlongLocus(Uv color, double mired)
    {
        LocusPoint point = PlanckianLocus.AtMired(mired);
        return (color - point.Position).Dot(point.TowardsRed);
    }
}
