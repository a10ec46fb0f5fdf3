namespace Characterize.Spectral.Colorimetry;

/// <summary>The CIE's colour-difference formulae, with unit parametric factors.</summary>
public static class ColorDifference
{
    /// <summary>ΔE*ab (1976).</summary>
    public static double DeltaE76(Lab reference, Lab sample) => (sample.Vector - reference.Vector).Length;

    /// <summary>ΔE94, weighted by the reference's chroma.</summary>
    /// <remarks>CIE 116: the length of (ΔL* / S_L, ΔC* / S_C, ΔH* / S_H).</remarks>
    public static double DeltaE94(Lab reference, Lab sample)
    {
        const double SL = 1;
        double sC = 1 + 0.045 * reference.Chroma;
        double sH = 1 + 0.015 * reference.Chroma;

        Triple weighted = LightnessChromaHue(reference, sample) / new Triple(SL, sC, sH);
        return weighted.Length;
    }

    /// <summary>CIEDE2000.</summary>
    public static double DeltaE2000(Lab reference, Lab sample) => DeltaE2000Parts(reference, sample).Length;

    /// <summary>Three residuals whose norm is CIEDE2000, for least squares.</summary>
    internal static Triple DeltaE2000Parts(Lab reference, Lab sample) =>
        Ciede2000.Residuals(LabLanes.All(reference), LabLanes.All(sample))[0];

    /// <summary>CIEDE2000 of each pair, several times as fast as one by one.</summary>
    internal static double[] DeltaE2000OfEach(ReadOnlySpan<Lab> references, ReadOnlySpan<Lab> samples)
    {
        var differences = new double[references.Length];
        for (int first = 0; first < differences.Length; first += Lanes.Count)
        {
            Lanes lengths = Ciede2000.Residuals(LabLanes.Of(references[first..]), LabLanes.Of(samples[first..])).Length;
            for (int lane = 0; lane < Math.Min(Lanes.Count, differences.Length - first); lane++)
                differences[first + lane] = lengths[lane];
        }
        return differences;
    }

    /// <summary>ΔL*, ΔC* and signed ΔH*, sample minus reference (CIE 15).</summary>
    internal static Triple LightnessChromaHue(Lab reference, Lab sample)
    {
        double deltaL = sample.L - reference.L;
        double deltaC = sample.Chroma - reference.Chroma;

        // The angle from one (a*, b*) to the other, which by this route never needs wrapping.
        double cross = reference.A * sample.B - reference.B * sample.A;
        double dot = reference.A * sample.A + reference.B * sample.B;
        double hueAngleChange = Math.Atan2(cross, dot);
        double deltaH = 2 * Math.Sqrt(reference.Chroma * sample.Chroma) * Math.Sin(hueAngleChange / 2);

        return new Triple(deltaL, deltaC, deltaH);
    }
}
