using System.Numerics;

namespace Characterize.Spectral.Colorimetry;

/// <summary>
/// CIEDE2000 in the terms and equation numbers of Sharma, Wu and Dalal 2005, "The CIEDE2000 color-difference formula",
/// Color Research and Application 30, 21-30. Angles are in radians, and k_L = k_C = k_H = 1.
/// </summary>
internal static class Ciede2000
{
    private const double Degree = Math.PI / 180;

    /// <summary>
    /// Hues exactly opposite count as within 180°, whichever way rounding falls; two of the paper's test pairs are so.
    /// The margin, in radians, is a judgement: it only has to exceed that rounding.
    /// </summary>
    private const double OppositeHueMargin = 1e-12;

    // The phases of the first, third and fourth harmonics in Eq. 15.
    private static readonly Complex Minus30 = Complex.FromPolarCoordinates(1, -30 * Degree);
    private static readonly Complex Plus6 = Complex.FromPolarCoordinates(1, 6 * Degree);
    private static readonly Complex Minus63 = Complex.FromPolarCoordinates(1, -63 * Degree);

    /// <summary>Three residuals, of lightness, chroma and hue, whose norm is ΔE00.</summary>
    public static Triple Residuals(Lab reference, Lab sample)
    {
        // Eq. 2-7: stretch a* by 1 + G, which is most for greys, and take chroma C′ and hue h′ anew.
        double meanChroma = (reference.Chroma + sample.Chroma) / 2;
        double onePlusG = 1.5 - 0.5 * ChromaWeight(meanChroma);
        Lab prime1 = reference with { A = reference.A * onePlusG };
        Lab prime2 = sample with { A = sample.A * onePlusG };
        double c1 = prime1.Chroma;
        double c2 = prime2.Chroma;
        double h1 = HueAngle(prime1);
        double h2 = HueAngle(prime2);

        // Eq. 8-11: ΔL′, ΔC′ and ΔH′.
        double deltaL = sample.L - reference.L;
        double deltaC = c2 - c1;
        double deltaH = 2 * Math.Sqrt(c1 * c2) * Math.Sin(HueAngleChange(h1, h2) / 2);

        // Eq. 12-14: the means. A grey has no hue to average.
        double meanL = (reference.L + sample.L) / 2;
        double meanC = (c1 + c2) / 2;
        double meanH = c1 * c2 == 0 ? h1 + h2 : MeanHueAngle(h1, h2);

        // Eq. 18-20: the weighting functions.
        double fromMidGrey = meanL - 50;
        double sL = 1 + 0.015 * fromMidGrey * fromMidGrey / Math.Sqrt(20 + fromMidGrey * fromMidGrey);
        double sC = 1 + 0.045 * meanC;
        double sH = 1 + 0.015 * meanC * HueWeight(meanH);

        // Eq. 22 is ΔE00² = l² + c² + h² + R_T c h. Completing the square leaves a plain sum of three squares.
        double l = deltaL / sL;
        double c = deltaC / sC;
        double h = deltaH / sH;
        double rT = Rotation(meanC, meanH);
        return new Triple(l, c + rT * h / 2, h * Math.Sqrt(1 - rT * rT / 4));
    }

    /// <summary>√(C⁷ / (C⁷ + 25⁷)), of Eq. 4 and 17: 0 for a grey, and nearly 1 for a vivid colour.</summary>
    private static double ChromaWeight(double chroma)
    {
        double ratio = chroma / 25;
        double seventhPower = ratio * ratio * ratio * ratio * ratio * ratio * ratio;
        return Math.Sqrt(seventhPower / (seventhPower + 1));
    }

    /// <summary>h′, from 0 to a full turn (Eq. 7).</summary>
    private static double HueAngle(Lab color)
    {
        double angle = Math.Atan2(color.B, color.A);
        return angle < 0 ? angle + Math.Tau : angle;
    }

    /// <summary>Δh′, the short way round (Eq. 10).</summary>
    private static double HueAngleChange(double h1, double h2)
    {
        double change = h2 - h1;
        return ShortWayPassesZero(h1, h2) ? change - Math.CopySign(Math.Tau, change) : change;
    }

    /// <summary>The middle of the short way round (Eq. 14).</summary>
    private static double MeanHueAngle(double h1, double h2)
    {
        double mean = (h1 + h2) / 2;
        if (!ShortWayPassesZero(h1, h2))
            return mean;

        return mean < Math.PI ? mean + Math.PI : mean - Math.PI;
    }

    private static bool ShortWayPassesZero(double h1, double h2) => Math.Abs(h2 - h1) > Math.PI + OppositeHueMargin;

    /// <summary>
    /// T (Eq. 15). Each cos(n h + φ) is the real part of zⁿ e^iφ for z = e^ih, so one cosine serves all.
    /// </summary>
    private static double HueWeight(double meanH)
    {
        (double sin, double cos) = Math.SinCos(meanH);
        var z = new Complex(cos, sin);
        Complex z2 = z * z;
        return 1
            - 0.17 * (z * Minus30).Real
            + 0.24 * z2.Real
            + 0.32 * (z2 * z * Plus6).Real
            - 0.20 * (z2 * z2 * Minus63).Real;
    }

    /// <summary>R_T, which tilts the tolerance ellipses of blues (Eq. 16, 17 and 21).</summary>
    private static double Rotation(double meanC, double meanH)
    {
        double fromBlue = (meanH / Degree - 275) / 25;
        double deltaTheta = 30 * Degree * Math.Exp(-fromBlue * fromBlue);
        double rC = 2 * ChromaWeight(meanC);
        return -Math.Sin(2 * deltaTheta) * rC;
    }
}
