namespace Characterize.Spectral.Algebra;

/// <summary>
/// Solves small symmetric positive-definite systems held row-major in a flat array.
/// Cross-validation and uncertainty solve thousands of them, where a general matrix type's overhead would dominate.
/// </summary>
internal sealed class Cholesky
{
    private readonly double[] lower;
    private readonly int size;

    private Cholesky(double[] lower, int size) => (this.lower, this.size) = (lower, size);

    public double LogDeterminant => 2 * Enumerable.Range(0, size).Sum(i => Math.Log(lower[i * size + i]));

    /// <summary>Factors a matrix from its lower triangle; null if it is not positive definite.</summary>
    public static Cholesky? Factor(ReadOnlySpan<double> matrix, int size)
    {
        var lower = new double[size * size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = matrix[i * size + j] - Vectors.Dot(lower.AsSpan(i * size, j), lower.AsSpan(j * size, j));
                if (i == j && !(rest > 1e-13 * matrix[i * size + i] && double.IsFinite(rest)))
                    return null;
                lower[i * size + j] = i == j ? Math.Sqrt(rest) : rest / lower[j * size + j];
            }
        }
        return new Cholesky(lower, size);
    }

    public double[] Solve(ReadOnlySpan<double> right)
    {
        double[] x = right.ToArray();
        for (int i = 0; i < size; i++)
            x[i] = (x[i] - Vectors.Dot(lower.AsSpan(i * size, i), x.AsSpan(0, i))) / lower[i * size + i];
        for (int i = size - 1; i >= 0; i--)
        {
            x[i] /= lower[i * size + i];
            Vectors.AddScaled(x.AsSpan(0, i), lower.AsSpan(i * size, i), -x[i]);
        }
        return x;
    }

    /// <summary>The rows of the inverse.</summary>
    public double[][] Inverse()
    {
        var rows = new double[size][];
        var unit = new double[size];
        for (int i = 0; i < size; i++)
        {
            unit[i] = 1;
            rows[i] = Solve(unit);
            unit[i] = 0;
        }
        return rows;
    }
}
