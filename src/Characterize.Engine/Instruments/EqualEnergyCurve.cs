namespace Characterize.Engine.Instruments;

/// <summary>
/// The grey-balanced levels that an equal-energy stimulus gives at one aperture, against its luminance in cd/m²
/// (Martínez-Verdú et al. 2003, Eq. 26).
/// </summary>
internal sealed record EqualEnergyCurve(double FNumber, double Seconds, double[] Luminances, Triple[] Levels)
{
    /// <summary>K_m in lm/W, which takes radiance weighted by ȳ to luminance.</summary>
    private const double LuminousEfficacy = 683;

    /// <summary>A judgement: enough to draw a smooth curve.</summary>
    private const int Steps = 20;

    /// <param name="scan">The sensitivities and the grey balance.</param>
    /// <param name="sigmoids">The channels' responses.</param>
    /// <param name="exposure">The camera's settings.</param>
    /// <param name="fullExposure">What takes the most sensitive channel to full scale at its best wavelength.</param>
    public static EqualEnergyCurve Of(
        MonochromatorScan scan,
        Sigmoid[] sigmoids,
        Exposure exposure,
        double fullExposure
    )
    {
        Spectrum[] sensitivities = scan.OnWorkingGrid();
        double brightest = fullExposure / sensitivities.Max(sensitivity => sensitivity.Sum) / exposure.Factor();
        double[] radiances = [.. Enumerable.Range(0, Steps + 1).Select(step => brightest * step / Steps)];

        // Each band adds its own response, less what the sigmoid gives in the dark.
        double LevelOf(int channel, double radiance)
        {
            Sigmoid response = sigmoids[channel];
            double[] bands = sensitivities[channel].ToArray();
            return bands.Sum(sensitivity => response.At(sensitivity * radiance * exposure.Factor()) - response.At(0));
        }

        Triple BalancedLevelsOf(double radiance) => Triple.Of(channel => LevelOf(channel, radiance)) / scan.GreyBalance;

        double luminancePerRadiance = LuminousEfficacy * Observer.Cie1931.Functions[1].Sum * Spectrum.Step;
        return new EqualEnergyCurve(
            exposure.FNumber,
            exposure.Seconds,
            Array.ConvertAll(radiances, radiance => radiance * luminancePerRadiance),
            Array.ConvertAll(radiances, BalancedLevelsOf)
        );
    }
}
