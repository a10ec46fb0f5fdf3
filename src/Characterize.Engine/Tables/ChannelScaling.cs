using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tables;

/// <summary>Tells channels that were each given their own scale, which loses the white balance.</summary>
internal static class ChannelScaling
{
    /// <summary>
    /// Highest over lowest. A judgement: room for curves read off a plot. In the 65 cameras of rawtoaces
    /// and of Jiang et al. that are on one scale, it is 1.18 at least.
    /// </summary>
    private const double SamePeakRatio = 1.02;

    /// <summary>Highest over lowest. A judgement: room for rounding, and for a sum taken on another grid.</summary>
    private const double SameResponseRatio = 1.005;

    /// <summary>What was done to the channels, to follow "the channels"; null if they seem to share a scale.</summary>
    /// <param name="stored">The curves as the file has them.</param>
    /// <param name="sensor">The same as response to energy.</param>
    public static string? Find(IReadOnlyList<Spectrum> stored, Sensor sensor)
    {
        if (sensor.Channels.Count != 3)
            return null;

        if (AreAlike([.. stored.Select(curve => curve.Max)], SamePeakRatio))
            return "all have the same peak";
        if (AreAlike([.. stored.Select(curve => curve.Sum)], SameResponseRatio))
            return "all have the same sum";

        Spectrum[] usualLights = [Illuminants.D65, Illuminants.D55, Illuminants.D50, Illuminants.A];
        bool isBalanced = usualLights.Any(light => AreAlike(sensor.Neutral(light).Vector.ToArray(), SameResponseRatio));
        return isBalanced ? "all read alike under a standard light" : null;
    }

    private static bool AreAlike(double[] values, double ratio) => values.Max() < ratio * values.Min();
}
