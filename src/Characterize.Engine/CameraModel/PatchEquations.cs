using Characterize.Engine.Corrections;

namespace Characterize.Engine.CameraModel;

/// <summary>One channel of one patch in one shot, as a linear function of the unknowns.</summary>
/// <param name="Shot">The shot's place among all.</param>
/// <param name="Slopes">The reading's derivative by each unknown.</param>
/// <param name="Value">What the slopes times the unknowns should come to.</param>
/// <param name="ReferenceSlopes">Its derivative by each way in which the patch may differ from its reference.</param>
/// <param name="ErrorScale">Its error in a capture, over that of a white patch.</param>
/// <param name="Noise">Its standard error from the pixels.</param>
internal sealed record ReadingEquation(
    int Shot,
    double[] Slopes,
    double Value,
    double[] ReferenceSlopes,
    double ErrorScale,
    double Noise
)
{
    public double ResidualAt(double[] unknowns) => Value - Sums.Dot(Slopes, unknowns);
}

/// <summary>A patch's readings in all shots, red, green and blue in turn. Only these share their errors.</summary>
internal sealed record PatchEquations(int Patch, ReadingEquation[] Readings)
{
    /// <summary>The factored covariance of the readings' errors.</summary>
    public Cholesky Errors(ErrorSizes sizes) =>
        Cholesky.Factor(Covariance(sizes), Readings.Length) ?? throw UnfittableException.OutOfRange();

    /// <summary>The lower triangle of a row-major matrix.</summary>
    public double[] Covariance(ErrorSizes sizes)
    {
        int count = Readings.Length;
        var covariance = new double[count * count];
        for (int row = 0; row < count; row++)
        {
            ReadingEquation reading = Readings[row];
            double captureError = sizes.Capture * reading.ErrorScale;
            for (int column = 0; column <= row; column++)
            {
                ReadingEquation other = Readings[column];
                double overlap = Sums.Dot(reading.ReferenceSlopes, other.ReferenceSlopes);
                double inCapture = reading.Shot == other.Shot ? captureError * sizes.Capture * other.ErrorScale : 0;
                covariance[row * count + column] = sizes.Reference * sizes.Reference * overlap + inCapture;
            }

            // As in one capture's own model, a patch's channels share most of their error.
            var own = new Triple(ReadingModel.ChannelErrorShare * captureError, reading.Noise, ReadingModel.LeastError);
            covariance[row * count + row] += own.Dot(own);
        }
        return covariance;
    }
}
