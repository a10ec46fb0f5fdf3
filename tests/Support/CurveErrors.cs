using Characterize.Spectral.Sensors;

namespace Characterize.Support;

/// <summary>How far estimated sensitivities are from the true ones.</summary>
internal static class CurveErrors
{
    /// <summary>From 400 to 700 nm, with each camera's highest peak at 1.</summary>
    public static double Rms(Sensor estimated, Sensor truth) =>
        Math.Sqrt(Visible(estimated).Zip(Visible(truth), (one, other) => Math.Pow(one - other, 2)).Average());

    public static double VoraOf(Sensor sensor) => new QualityFactors(sensor, Observer.Cie1931).Vora;

    private static IEnumerable<double> Visible(Sensor sensor)
    {
        double peak = sensor.Channels.Max(curve => curve.Max);
        IEnumerable<int> bands = Enumerable
            .Range(0, Spectrum.Count)
            .Where(band => Spectrum.WavelengthAt(band) is >= 400 and <= 700);
        return sensor.Channels.SelectMany(curve => bands.Select(band => curve[band] / peak));
    }
}
