using System.Numerics.Tensors;

namespace Characterize.Spectral.Sensors;

/// <summary>
/// How nearly a camera's channels span the observer's; 1 is exactly (Martínez-Verdú et al. 2003, Eq. 16-19).
/// </summary>
public sealed class QualityFactors
{
    /// <summary>Compares a camera with an observer.</summary>
    public QualityFactors(Sensor sensor, Observer observer)
    {
        // Bases of the spans of the paper's T_RGB and T_XYZ. The second is the O_XYZ of Eq. 17.
        Spectrum[] cameraSpace = OrthonormalBasis(sensor.Channels);
        Spectrum[] observerSpace = OrthonormalBasis(observer.Functions);

        // Eq. 16: q_R = ‖P_XYZ r‖² / ‖r‖², and so for each channel.
        NeugebauerByChannel = SharesWithin(observerSpace, sensor.Channels);

        // Eq. 18: q_V = tr(P_XYZ P_RGB) / 3, which is the mean share of O_XYZ.
        Vora = SharesWithin(cameraSpace, observerSpace).Average();

        // Eq. 19: q_X = ‖P_RGB x̄‖² / ‖x̄‖², and so for ȳ and z̄.
        CqfParts = SharesWithin(cameraSpace, observer.Functions);
    }

    /// <summary>The share of each camera channel that lies in the observer's space.</summary>
    public IReadOnlyList<double> NeugebauerByChannel { get; }

    /// <summary>Neugebauer's factor: the mean over the channels.</summary>
    public double Neugebauer => NeugebauerByChannel.Average();

    /// <summary>Vora's factor, which no mixing of channels changes.</summary>
    public double Vora { get; }

    /// <summary>The share of x̄, ȳ and z̄ that lies in the camera's space.</summary>
    public IReadOnlyList<double> CqfParts { get; }

    /// <summary>The colour quality factor: the least of its three parts.</summary>
    public double Cqf => CqfParts.Min();

    /// <summary>‖P c‖² / ‖c‖² for each curve c. With an orthonormal basis O, P = O Oᵀ, and so ‖P c‖ = ‖Oᵀ c‖.</summary>
    private static double[] SharesWithin(Spectrum[] basis, IEnumerable<Spectrum> curves) =>
        [.. curves.Select(curve => basis.Sum(axis => Math.Pow(axis.Dot(curve), 2)) / curve.Dot(curve))];

    /// <summary>By modified Gram-Schmidt. A sensor's channels are independent enough for it.</summary>
    private static Spectrum[] OrthonormalBasis(IEnumerable<Spectrum> curves)
    {
        List<Spectrum> basis = [];
        foreach (Spectrum curve in curves)
        {
            double[] rest = curve.ToArray();
            foreach (Spectrum axis in basis)
                Sums.AddScaled(rest, axis.Values, -Sums.Dot(rest, axis.Values));
            TensorPrimitives.Multiply(rest, 1 / Math.Sqrt(Sums.Dot(rest, rest)), rest);
            basis.Add(new Spectrum(rest));
        }
        return [.. basis];
    }
}
