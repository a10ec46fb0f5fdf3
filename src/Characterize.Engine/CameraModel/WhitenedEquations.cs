using System.Numerics.Tensors;
using Characterize.Engine.Corrections;

namespace Characterize.Engine.CameraModel;

/// <summary>
/// The normal equations of readings whose errors have been made independent and of unit size: generalised least
/// squares.
/// </summary>
/// <param name="Gram">Jᵀ C⁻¹ J, as the lower triangle of a row-major matrix.</param>
/// <param name="Right">Jᵀ C⁻¹ y.</param>
/// <param name="SurpriseAtZero">yᵀ C⁻¹ y + ln det C.</param>
internal sealed record WhitenedEquations(double[] Gram, double[] Right, double SurpriseAtZero)
{
    public static WhitenedEquations Of(IReadOnlyList<PatchEquations> patches, ErrorSizes sizes)
    {
        int unknowns = patches[0].Readings[0].Slopes.Length;
        int count = patches.Sum(patch => patch.Readings.Length);

        // A column for each unknown, and a last one for the values.
        var columns = new double[(unknowns + 1) * count];
        double logDeterminant = 0;
        int first = 0;
        foreach (PatchEquations patch in patches)
        {
            Cholesky errors = patch.Errors(sizes);
            logDeterminant += errors.LogDeterminant;
            foreach (double[] row in errors.Whiten([.. patch.Readings.Select(Augmented)]))
            {
                for (int column = 0; column <= unknowns; column++)
                    columns[column * count + first] = row[column];
                first++;
            }
        }

        ReadOnlySpan<double> Column(int index) => columns.AsSpan(index * count, count);
        var gram = new double[unknowns * unknowns];
        var right = new double[unknowns];
        for (int row = 0; row < unknowns; row++)
        {
            right[row] = TensorPrimitives.Dot(Column(row), Column(unknowns));
            for (int column = 0; column <= row; column++)
                gram[row * unknowns + column] = TensorPrimitives.Dot(Column(row), Column(column));
        }
        return new WhitenedEquations(gram, right, TensorPrimitives.SumOfSquares(Column(unknowns)) + logDeterminant);
    }

    /// <summary>Bayesian linear regression (Bishop, Pattern Recognition and Machine Learning, 3.3 and 3.5).</summary>
    /// <param name="spreads">Each unknown's standard deviation before the readings are seen.</param>
    public Posterior Solve(double[] spreads)
    {
        int unknowns = Right.Length;
        double[] precision = [.. Gram];
        double priorLogDeterminant = 0;
        for (int index = 0; index < unknowns; index++)
        {
            precision[index * unknowns + index] += 1 / (spreads[index] * spreads[index]);
            priorLogDeterminant += 2 * Math.Log(spreads[index]);
        }

        Cholesky factored = Cholesky.Factor(precision, unknowns) ?? throw UnfittableException.OutOfRange();
        double[] mean = factored.Solve(Right);
        double explained = TensorPrimitives.Dot<double>(mean, Right);
        return new Posterior(
            mean,
            factored,
            SurpriseAtZero - explained + factored.LogDeterminant + priorLogDeterminant
        );
    }

    private static double[] Augmented(ReadingEquation reading) => [.. reading.Slopes, reading.Value];
}

/// <summary>What is known of the unknowns once the readings are seen: a Gaussian.</summary>
/// <param name="Mean">Their likeliest values.</param>
/// <param name="Precision">The inverse of their covariance, factored.</param>
/// <param name="Surprise">Minus twice the log of the readings' marginal likelihood, but for a constant.</param>
internal sealed record Posterior(double[] Mean, Cholesky Precision, double Surprise);
