namespace Characterize.Spectral.Colorimetry;

/// <summary>The CIE's colour-difference formulae, with unit parametric factors.</summary>
public static class ColorDifference
{
    private const double Degree = Math.PI / 180;

    /// <summary>ΔE*ab (1976).</summary>
    public static double DeltaE76(Lab reference, Lab sample) => (sample.Vector - reference.Vector).Length;

    /// <summary>ΔE94, weighted by the reference's chroma.</summary>
    public static double DeltaE94(Lab reference, Lab sample) =>
        (
            LightnessChromaHue(reference, sample)
            / new Triple(1, 1 + 0.045 * reference.Chroma, 1 + 0.015 * reference.Chroma)
        ).Length;

    /// <summary>CIEDE2000.</summary>
    public static double DeltaE2000(Lab reference, Lab sample) => DeltaE2000Parts(reference, sample).Length;

    /// <summary>ΔL*, ΔC* and signed ΔH*, sample minus reference.</summary>
    internal static Triple LightnessChromaHue(Lab reference, Lab sample)
    {
        double cross = reference.A * sample.B - reference.B * sample.A,
            dot = reference.A * sample.A + reference.B * sample.B;
        double hue = 2 * Math.Sqrt(reference.Chroma * sample.Chroma) * Math.Sin(Math.Atan2(cross, dot) / 2);
        return new(sample.L - reference.L, sample.Chroma - reference.Chroma, hue);
    }

    /// <summary>Three residuals whose norm is CIEDE2000 (Sharma, Wu and Dalal 2005, Eq. 2-22, with the square completed).</summary>
    internal static Triple DeltaE2000Parts(Lab reference, Lab sample)
    {
        double stretch = 1.5 - 0.5 * ChromaWeight((reference.Chroma + sample.Chroma) / 2);
        Lab first = reference with { A = reference.A * stretch },
            second = sample with { A = sample.A * stretch };
        double chroma1 = first.Chroma,
            chroma2 = second.Chroma,
            hue1 = Hue(first),
            hue2 = Hue(second);

        double hueChange = hue2 - hue1,
            meanHue = (hue1 + hue2) / 2;
        // Hues exactly opposite count as within 180°, whichever way rounding falls.
        if (Math.Abs(hueChange) > Math.PI + 1e-12)
        {
            hueChange -= Math.CopySign(Math.Tau, hueChange);
            meanHue += meanHue < Math.PI ? Math.PI : -Math.PI;
        }
        if (chroma1 * chroma2 == 0)
            meanHue = hue1 + hue2;

        double meanChroma = (chroma1 + chroma2) / 2,
            fromMiddle = (first.L + second.L) / 2 - 50,
            fromBlue = (meanHue / Degree - 275) / 25;
        double lightness =
            (second.L - first.L) / (1 + 0.015 * fromMiddle * fromMiddle / Math.Sqrt(20 + fromMiddle * fromMiddle));
        double chroma = (chroma2 - chroma1) / (1 + 0.045 * meanChroma);
        double hue =
            2 * Math.Sqrt(chroma1 * chroma2) * Math.Sin(hueChange / 2) / (1 + 0.015 * meanChroma * HueWeight(meanHue));
        double rotation = -2 * ChromaWeight(meanChroma) * Math.Sin(60 * Degree * Math.Exp(-fromBlue * fromBlue));
        return new(lightness, chroma + rotation * hue / 2, hue * Math.Sqrt(1 - rotation * rotation / 4));
    }

    private static double HueWeight(double hue) =>
        1
        - 0.17 * Math.Cos(hue - 30 * Degree)
        + 0.24 * Math.Cos(2 * hue)
        + 0.32 * Math.Cos(3 * hue + 6 * Degree)
        - 0.20 * Math.Cos(4 * hue - 63 * Degree);

    private static double Hue(Lab color)
    {
        double angle = Math.Atan2(color.B, color.A);
        return angle < 0 ? angle + Math.Tau : angle;
    }

    private static double ChromaWeight(double chroma)
    {
        double c = chroma / 25,
            seventh = c * c * c * c * c * c * c;
        return Math.Sqrt(seventh / (seventh + 1));
    }
}
