using System.Numerics.Tensors;

namespace Characterize.Spectral.Algebra;

/// <summary>
/// The factor L of a small symmetric positive-definite matrix A = L Lᵀ, held row-major in a flat array.
/// Cross-validation and uncertainty solve thousands of such systems, where a general matrix type's overhead would
/// dominate (docs/performance.md).
/// </summary>
internal sealed class Cholesky
{
    /// <summary>
    /// A pivot below this share of its diagonal entry counts as zero. A judgement: it is a few hundred rounding errors
    /// of a double, so all that is left of such a pivot is noise.
    /// </summary>
    private const double SmallestPivotShare = 1e-13;

    private readonly double[] lower;
    private readonly int size;

    private Cholesky(double[] lower, int size)
    {
        this.lower = lower;
        this.size = size;
    }

    /// <summary>ln det A = 2 Σ ln Lᵢᵢ.</summary>
    public double LogDeterminant => 2 * Enumerable.Range(0, size).Sum(row => Math.Log(Diagonal(row)));

    /// <summary>Factors a matrix from its lower triangle; null if it is not positive definite.</summary>
    public static Cholesky? Factor(ReadOnlySpan<double> matrix, int size)
    {
        var lower = new double[size * size];
        for (int i = 0; i < size; i++)
        {
            Span<double> row = lower.AsSpan(i * size, size);

            // Lᵢⱼ = (Aᵢⱼ − Σₖ Lᵢₖ Lⱼₖ) / Lⱼⱼ, over k < j.
            for (int j = 0; j < i; j++)
            {
                double explained = TensorPrimitives.Dot<double>(row[..j], lower.AsSpan(j * size, j));
                row[j] = (matrix[i * size + j] - explained) / lower[j * size + j];
            }

            // Lᵢᵢ = √(Aᵢᵢ − Σₖ Lᵢₖ²), over k < i.
            double diagonal = matrix[i * size + i];
            double pivot = diagonal - TensorPrimitives.Dot<double>(row[..i], row[..i]);
            bool isPositive = double.IsFinite(pivot) && pivot > SmallestPivotShare * diagonal;
            if (!isPositive)
                return null;

            row[i] = Math.Sqrt(pivot);
        }
        return new Cholesky(lower, size);
    }

    /// <summary>The x of A x = b.</summary>
    public double[] Solve(ReadOnlySpan<double> right)
    {
        double[] solution = right.ToArray();
        SubstituteForward(solution);
        SubstituteBack(solution);
        return solution;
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

    /// <summary>Replaces y with the x of Lᵀ x = y. From standard normal y, x has the covariance A⁻¹.</summary>
    public void SubstituteBack(Span<double> values)
    {
        for (int i = size - 1; i >= 0; i--)
        {
            values[i] /= Diagonal(i);

            Span<double> unsolved = values[..i];
            TensorPrimitives.MultiplyAdd(LeftOfDiagonal(i), -values[i], unsolved, unsolved);
        }
    }

    /// <summary>
    /// Replaces the rows of B with those of L⁻¹ B. Errors of covariance A become independent, of variance 1.
    /// </summary>
    public double[][] Whiten(double[][] rows)
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < i; j++)
                TensorPrimitives.MultiplyAdd(rows[j], -lower[i * size + j], rows[i], rows[i]);
            TensorPrimitives.Multiply(rows[i], 1 / Diagonal(i), rows[i]);
        }
        return rows;
    }

    /// <summary>Replaces b with the y of L y = b.</summary>
    private void SubstituteForward(Span<double> values)
    {
        for (int i = 0; i < size; i++)
        {
            double explained = TensorPrimitives.Dot<double>(LeftOfDiagonal(i), values[..i]);
            values[i] = (values[i] - explained) / Diagonal(i);
        }
    }

    private double Diagonal(int row) => lower[row * size + row];

    private ReadOnlySpan<double> LeftOfDiagonal(int row) => lower.AsSpan(row * size, row);
}
