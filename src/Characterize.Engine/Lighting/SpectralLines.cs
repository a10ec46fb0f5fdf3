namespace Characterize.Engine.Lighting;

/// <summary>Tells a discharge lamp from a smooth light.</summary>
internal static class SpectralLines
{
    /// <summary>
    /// A light has lines if its second differences sum to more than this share of its power. A judgement: it lies
    /// between daylight and the fluorescent lamps.
    /// </summary>
    private const double LeastRoughnessOfLines = 0.2;

    public static bool HasLines(this Light light)
    {
        Spectrum power = light.Spectrum;
        double roughness = 0;
        for (int band = 1; band < Spectrum.Count - 1; band++)
            roughness += Math.Abs(power[band - 1] - 2 * power[band] + power[band + 1]);

        return roughness > LeastRoughnessOfLines * power.Sum;
    }
}
