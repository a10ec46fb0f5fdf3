using System.Numerics;
using System.Runtime.CompilerServices;

namespace Characterize.Spectral.Colorimetry;

/// <summary>
/// CIEDE2000 in the terms and equation numbers of Sharma, Wu and Dalal 2005, "The CIEDE2000 color-difference formula",
/// Color Research and Application 30, 21-30. k_L = k_C = k_H = 1. Each lane holds a pair of colours.
/// </summary>
internal static class Ciede2000
{
    private const double Degree = Math.PI / 180;

    /// <summary>
    /// Hues exactly opposite count as within 180°, whichever way rounding falls; two of the paper's test pairs are so.
    /// The margin, in radians, is a judgement: it only has to exceed that rounding.
    /// </summary>
    private const double OppositeHueMargin = 1e-12;

    // The phases of the first, third and fourth harmonics in Eq. 15, and the centre of the blues in Eq. 16.
    private static readonly Hue Degrees30 = Hue.OfDegrees(30);
    private static readonly Hue Degrees6 = Hue.OfDegrees(6);
    private static readonly Hue Degrees63 = Hue.OfDegrees(63);
    private static readonly Hue Degrees275 = Hue.OfDegrees(275);

    /// <summary>Three residuals, of lightness, chroma and hue, whose norm is ΔE00.</summary>
    public static TripleLanes Residuals(in LabLanes reference, in LabLanes sample)
    {
        // Eq. 2-7: stretch a* by 1 + G, which is most for greys, and take chroma C′ and hue h′ anew.
        Lanes meanChroma = (reference.Chroma + sample.Chroma) * 0.5;
        Lanes onePlusG = 1.5 - 0.5 * ChromaWeight(meanChroma);
        var prime1 = new LabLanes(reference.L, reference.A * onePlusG, reference.B);
        var prime2 = new LabLanes(sample.L, sample.A * onePlusG, sample.B);
        Lanes c1 = prime1.Chroma;
        Lanes c2 = prime2.Chroma;

        // A grey has no hue, and takes the other colour's (Eq. 10 and 14).
        Hue ownH1 = Hue.Where(Lanes.IsZero(c1), new Hue(1, 0), Hue.Towards(prime1.A, prime1.B, c1));
        Hue h2 = Hue.Where(Lanes.IsZero(c2), ownH1, Hue.Towards(prime2.A, prime2.B, c2));
        Hue h1 = Hue.Where(Lanes.IsZero(c1), h2, ownH1);
        Hue meanH = MeanHue(h1, h2);

        // Eq. 8-11: ΔL′, ΔC′ and ΔH′. The mean hue is Δh′ / 2 short of the second.
        Lanes deltaL = sample.L - reference.L;
        Lanes deltaC = c2 - c1;
        Lanes deltaH = 2 * Lanes.Sqrt(c1 * c2) * (h2 - meanH).Sin;

        // Eq. 12-13: the other means.
        Lanes meanL = (reference.L + sample.L) * 0.5;
        Lanes meanC = (c1 + c2) * 0.5;

        // Eq. 18-20: the weighting functions.
        Lanes fromMidGrey = meanL - 50;
        Lanes sL = 1 + 0.015 * fromMidGrey * fromMidGrey / Lanes.Sqrt(20 + fromMidGrey * fromMidGrey);
        Lanes sC = 1 + 0.045 * meanC;
        Lanes sH = 1 + 0.015 * meanC * HueWeight(meanH);

        // Eq. 22 is ΔE00² = l² + c² + h² + R_T c h. Completing the square leaves a plain sum of three squares.
        Lanes l = deltaL / sL;
        Lanes c = deltaC / sC;
        Lanes h = deltaH / sH;
        Lanes halfRT = Rotation(meanC, meanH) * 0.5;
        return new TripleLanes(l, c + halfRT * h, h * Lanes.Sqrt(1 - halfRT * halfRT));
    }

    /// <summary>√(C⁷ / (C⁷ + 25⁷)), of Eq. 4 and 17: 0 for a grey, and nearly 1 for a vivid colour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes ChromaWeight(Lanes chroma)
    {
        Lanes ratio = chroma * (1.0 / 25);
        Lanes cube = ratio * ratio * ratio;
        Lanes seventhPower = cube * cube * ratio;
        return Lanes.Sqrt(seventhPower / (seventhPower + 1));
    }

    /// <summary>The middle of the short way round (Eq. 14).</summary>
    private static Hue MeanHue(in Hue h1, in Hue h2)
    {
        Hue turn = h2 - h1;

        // The sum of hues that are nearly opposite is mostly rounding, but their chord is at right angles to it.
        Vector<long> areOpposite = Lanes.Abs(turn.Sin) < OppositeHueMargin;
        Vector<long> turnsLeft = Vector.ConditionalSelect(areOpposite, HasSmallerAngle(h1, h2), turn.Sin > 0);
        Lanes left = Lanes.Where(turnsLeft, 1, -1);

        Vector<long> areAlike = turn.Cos > 0;
        Lanes x = Lanes.Where(areAlike, h1.Cos + h2.Cos, left * (h2.Sin - h1.Sin));
        Lanes y = Lanes.Where(areAlike, h1.Sin + h2.Sin, left * (h1.Cos - h2.Cos));
        return Hue.Towards(x, y, Lanes.Sqrt(x * x + y * y));
    }

    /// <summary>Whether h′₁ &lt; h′₂, each from 0 to a full turn (Eq. 7).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> HasSmallerAngle(Hue h1, Hue h2)
    {
        Vector<long> firstIsPast180 = h1.Sin < 0;
        Vector<long> secondIsPast180 = h2.Sin < 0;

        // The cosine falls in the first half of a turn, and rises in the second.
        Vector<long> withinOneHalf = Vector.ConditionalSelect(firstIsPast180, h1.Cos < h2.Cos, h1.Cos > h2.Cos);
        return Vector.ConditionalSelect(firstIsPast180 ^ secondIsPast180, secondIsPast180, withinOneHalf);
    }

    /// <summary>T (Eq. 15).</summary>
    private static Lanes HueWeight(in Hue h)
    {
        Hue twice = h + h;
        return 1
            - 0.17 * (h - Degrees30).Cos
            + 0.24 * twice.Cos
            + 0.32 * (twice + h + Degrees6).Cos
            - 0.20 * (twice + twice - Degrees63).Cos;
    }

    /// <summary>R_T, which tilts the tolerance ellipses of blues (Eq. 16, 17 and 21).</summary>
    private static Lanes Rotation(Lanes meanC, in Hue meanH)
    {
        // From 0° to 135° it is below 10⁻¹³, and half of all colours lie there.
        Vector<long> isPast180 = meanH.Sin < 0;
        Vector<long> isWarm = Vector.AndNot(meanH.Cos > -meanH.Sin, isPast180);
        if (Vector.AllWhereAllBitsSet(isWarm))
            return 0;

        // The Gaussian falls far faster than the angle's error grows.
        Lanes fromBlue = Lanes.Where(isWarm, 0, (meanH - Degrees275).SmallAngle()) * (1 / (25 * Degree));
        Lanes deltaTheta = 30 * Degree * Lanes.Exp(-fromBlue * fromBlue);
        Lanes rC = 2 * ChromaWeight(meanC);
        return Lanes.Where(isWarm, 0, -Lanes.Sin(2 * deltaTheta) * rC);
    }
}
