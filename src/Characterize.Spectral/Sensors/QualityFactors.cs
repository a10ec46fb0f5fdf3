using MathNet.Numerics.LinearAlgebra;

namespace Characterize.Spectral.Sensors;

/// <summary>How nearly a camera's channels span the observer's; 1 is exactly (Martínez-Verdú et al. 2003, Eq. 16-19).</summary>
public sealed class QualityFactors
{
    /// <summary>Compares a camera with an observer.</summary>
    public QualityFactors(Sensor sensor, Observer observer)
    {
        Matrix<double> camera = Sensor.ColumnsOf(sensor.Channels),
            eye = Sensor.ColumnsOf(observer.Functions);
        NeugebauerByChannel = SharesWithin(eye, camera);
        CqfParts = SharesWithin(camera, eye);
        Vora = SharesWithin(camera, eye.QR().Q).Average();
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

    private static double[] SharesWithin(Matrix<double> space, Matrix<double> columns) =>
        [
            .. space
                .QR()
                .Q.TransposeThisAndMultiply(columns.NormalizeColumns(2))
                .ColumnNorms(2)
                .Select(norm => norm * norm),
        ];
}
