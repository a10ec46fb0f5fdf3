using MathNet.Numerics.LinearAlgebra;

namespace Characterize.Spectral.Sensors;

/// <summary>
/// How nearly a camera's channels span the observer's; 1 is exactly (Martínez-Verdú et al. 2003, Eq. 16-19).
/// </summary>
public sealed class QualityFactors
{
    /// <summary>Compares a camera with an observer.</summary>
    public QualityFactors(Sensor sensor, Observer observer)
    {
        // The paper's T_RGB and T_XYZ.
        Matrix<double> sensitivities = Sensor.ColumnsOf(sensor.Channels);
        Matrix<double> matchingFunctions = Sensor.ColumnsOf(observer.Functions);

        // Eq. 16: q_R = ‖P_XYZ r‖² / ‖r‖², and so for each channel.
        NeugebauerByChannel = SharesWithin(matchingFunctions, sensitivities);

        // Eq. 18: q_V = tr(P_XYZ P_RGB) / 3, which is the mean share of the orthonormal O_XYZ of Eq. 17.
        Vora = SharesWithin(sensitivities, OrthonormalBasis(matchingFunctions)).Average();

        // Eq. 19: q_X = ‖P_RGB x̄‖² / ‖x̄‖², and so for ȳ and z̄.
        CqfParts = SharesWithin(sensitivities, matchingFunctions);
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

    /// <summary>‖P c‖² / ‖c‖² for each of the columns c, where P projects onto the span of a space.</summary>
    private static double[] SharesWithin(Matrix<double> space, Matrix<double> columns)
    {
        // With an orthonormal basis O, P = O Oᵀ, and so ‖P c‖ = ‖Oᵀ c‖.
        Matrix<double> unitColumns = columns.NormalizeColumns(2);
        Matrix<double> coordinates = OrthonormalBasis(space).TransposeThisAndMultiply(unitColumns);
        return [.. coordinates.ColumnNorms(2).Select(length => length * length)];
    }

    private static Matrix<double> OrthonormalBasis(Matrix<double> columns) => columns.QR().Q;
}
