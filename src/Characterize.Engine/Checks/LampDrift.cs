using Characterize.Engine.CameraModel;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Checks;

/// <summary>
/// How far each lamp is from its light, beside the other lamps, by the camera model alone. The coloured patches show
/// the shape of the sensitivities, and that fixes how a grey should change from one light to the next.
/// </summary>
internal static class LampDrift
{
    /// <summary>
    /// The Duv of a lamp that is greener by 1 in the logarithm of green over red and blue. About a typical camera's.
    /// </summary>
    private const double DuvPerLogGreen = 0.1;

    /// <summary>One for each of the camera's fits; empty where the greys cannot tell.</summary>
    public static WhiteOffset[] Of(EstimatedCamera? camera)
    {
        if (camera is null || camera.Fits.Count < 2 || camera.Fits.All(LightChecks.IsBalanced))
            return [];

        WhiteOffset[] offsets = [.. camera.Fits.Select(fit => OffsetOf(fit, camera.Sensor))];
        return [.. offsets.Select((offset, index) => offset.Against([.. offsets.Where((_, other) => other != index)]))];
    }

    private static WhiteOffset OffsetOf(ChartFit fit, Sensor sensor)
    {
        Spectrum light = fit.Light.Spectrum;
        Triple expected = sensor.Neutral(light);
        Triple seen = LogChange(fit.Solution.Neutral, expected);

        Triple warmer = sensor.Neutral(LampDepartures.Warmed(light));
        Triple perMired = LogChange(warmer, expected) / LampDepartures.TemperatureSpread;

        double mireds = (seen.Red - seen.Blue) / (perMired.Red - perMired.Blue);
        Triple left = seen - perMired * mireds;
        return new WhiteOffset(mireds, DuvPerLogGreen * (left.Green - left.Red));
    }

    private static Triple LogChange(Triple neutral, Triple from) => (neutral / from).Map(Math.Log);
}
