using MathNet.Numerics.LinearAlgebra;

namespace Characterize.Spectral.Sensors;

/// <summary>A camera's spectral sensitivities: three or more channels on one common scale.</summary>
public sealed class Sensor
{
    /// <summary>Takes the channels; for three, in the order red, green, blue.</summary>
    /// <exception cref="ArgumentException">There are fewer than three, one is empty, or they are linearly dependent.</exception>
    public Sensor(IEnumerable<Spectrum> channels)
    {
        Channels = [.. channels];
        if (Channels.Count < 3)
            throw new ArgumentException($"there are {Channels.Count} channels, and colour needs at least three");
        int empty = Channels
            .ToList()
            .FindIndex(channel => !(channel.Dot(channel) > 0 && double.IsFinite(channel.Dot(channel))));
        if (empty >= 0)
            throw new ArgumentException($"channel {empty + 1} is empty between 380 and 780 nm");
        if (
            Channels.Count > Spectrum.Count
            || !(ColumnsOf(Channels).NormalizeColumns(2).Svd(computeVectors: false).S.Minimum() > 1e-3)
        )
            throw new ArgumentException("the channels are linearly dependent: one is a copy or a mix of the others");
    }

    /// <summary>The sensitivity of each channel.</summary>
    public IReadOnlyList<Spectrum> Channels { get; }

    /// <summary>The first three channels' response to a reflectance under a light, on the scale of the sensitivities.</summary>
    public CameraRgb See(Spectrum reflectance, Spectrum light)
    {
        Spectrum stimulus = reflectance.Times(light);
        return CameraRgb.From(Triple.Of(k => stimulus.Dot(Channels[k])));
    }

    internal static Matrix<double> ColumnsOf(IEnumerable<Spectrum> spectra) =>
        Matrix<double>.Build.DenseOfColumnArrays(spectra.Select(s => s.ToArray()));

    internal CameraRgb Neutral(Spectrum light) => See(Spectrum.Ones, light);
}
