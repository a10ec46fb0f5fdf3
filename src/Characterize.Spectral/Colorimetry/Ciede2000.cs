using System.Numerics;

namespace Characterize.Spectral.Colorimetry;

/// <summary>
/// CIEDE2000 in the terms and equation numbers of Sharma, Wu and Dalal 2005, "The CIEDE2000 color-difference formula",
/// Color Research and Application 30, 21-30. k_L = k_C = k_H = 1. A hue h is held as the point e^ih of the unit circle,
/// which spares most of the trigonometry and all wrapping of angles.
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

        // A grey has no hue, and takes the other colour's (Eq. 10 and 14).
        Complex h1 = HueOf(prime1, c1) ?? HueOf(prime2, c2) ?? Complex.One;
        Complex h2 = HueOf(prime2, c2) ?? h1;
        Complex meanH = MeanHue(h1, h2);

        // Eq. 8-11: ΔL′, ΔC′ and ΔH′. The mean hue is Δh′ / 2 short of the second.
        double deltaL = sample.L - reference.L;
        double deltaC = c2 - c1;
        double deltaH = 2 * Math.Sqrt(c1 * c2) * SineFrom(meanH, h2);

        // Eq. 12-13: the other means.
        double meanL = (reference.L + sample.L) / 2;
        double meanC = (c1 + c2) / 2;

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

    private static Complex? HueOf(Lab color, double chroma) =>
        chroma == 0 ? null : new Complex(color.A / chroma, color.B / chroma);

    /// <summary>h′, from 0 to a full turn (Eq. 7).</summary>
    private static double AngleOf(Complex hue)
    {
        double angle = Math.Atan2(hue.Imaginary, hue.Real);
        return angle < 0 ? angle + Math.Tau : angle;
    }

    private static double SineFrom(Complex from, Complex to) => from.Real * to.Imaginary - from.Imaginary * to.Real;

    /// <summary>The middle of the short way round (Eq. 14).</summary>
    private static Complex MeanHue(Complex h1, Complex h2)
    {
        bool areAlike = h1.Real * h2.Real + h1.Imaginary * h2.Imaginary > 0;
        if (areAlike)
            return Unit(h1 + h2);

        // The sum of hues that are nearly opposite is mostly rounding, but their chord is at right angles to it.
        double sine = SineFrom(h1, h2);
        bool turnsLeft = Math.Abs(sine) < OppositeHueMargin ? AngleOf(h1) < AngleOf(h2) : sine > 0;
        Complex chord = turnsLeft ? h2 - h1 : h1 - h2;
        return Unit(new Complex(chord.Imaginary, -chord.Real));
    }

    private static Complex Unit(Complex z)
    {
        double length = Math.Sqrt(z.Real * z.Real + z.Imaginary * z.Imaginary);
        return new Complex(z.Real / length, z.Imaginary / length);
    }

    /// <summary>T (Eq. 15). Each cos(n h + φ) is the real part of zⁿ e^iφ for z = e^ih.</summary>
    private static double HueWeight(Complex z)
    {
        Complex z2 = z * z;
        return 1
            - 0.17 * (z * Minus30).Real
            + 0.24 * z2.Real
            + 0.32 * (z2 * z * Plus6).Real
            - 0.20 * (z2 * z2 * Minus63).Real;
    }

    /// <summary>R_T, which tilts the tolerance ellipses of blues (Eq. 16, 17 and 21).</summary>
    private static double Rotation(double meanC, Complex meanH)
    {
        // From 0° to 135° it is below 10⁻¹³, and half of all colours lie there.
        if (meanH.Imaginary >= 0 && meanH.Real > -meanH.Imaginary)
            return 0;

        double fromBlue = (AngleOf(meanH) / Degree - 275) / 25;
        double deltaTheta = 30 * Degree * Math.Exp(-fromBlue * fromBlue);
        double rC = 2 * ChromaWeight(meanC);
        return -Math.Sin(2 * deltaTheta) * rC;
    }
}
