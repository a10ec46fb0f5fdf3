using System.Numerics.Tensors;

namespace Characterize.Spectral.Algebra;

/// <summary>
/// The factor L of a small symmetric positive-definite matrix A = L Lᵀ. Cross-validation and uncertainty solve
/// thousands of such systems, where a general matrix type's overhead would dominate (docs/performance.md).
/// </summary>
internal sealed class Cholesky
{
    /// <summary>
    /// A pivot below this share of its diagonal entry counts as zero. A judgement: it is a few hundred rounding errors
    /// of a double, so all that is left of such a pivot is noise.
    /// </summary>
    private const double SmallestPivotShare = 1e-13;

    private readonly LowerTriangle lower;
    private double logDeterminant = double.NaN;

    private Cholesky(LowerTriangle lower) => this.lower = lower;

    /// <summary>ln det A = 2 Σ ln Lᵢᵢ.</summary>
    public double LogDeterminant
    {
        get
        {
            if (double.IsNaN(logDeterminant))
                logDeterminant = 2 * Enumerable.Range(0, lower.Size).Sum(row => Math.Log(lower[row, row]));
            return logDeterminant;
        }
    }

    /// <summary>
    /// Factors a square, row-major matrix from its lower triangle; null if it is not positive definite.
    /// </summary>
    public static Cholesky? Factor(ReadOnlySpan<double> matrix, int size) =>
        FactorInPlace(LowerTriangle.Of(matrix, size));

    /// <summary>The same for a matrix that may be overwritten.</summary>
    public static Cholesky? FactorInPlace(LowerTriangle matrix)
    {
        // Column by column, since the entries of one don't wait for each other as those of a row do.
        for (int j = 0; j < matrix.Size; j++)
        {
            // Lⱼⱼ = √(Aⱼⱼ − Σₖ Lⱼₖ²), over k < j.
            ReadOnlySpan<double> known = matrix.Row(j)[..j];
            double diagonal = matrix[j, j];
            double pivot = diagonal - Sums.Dot(known, known);
            bool isPositive = double.IsFinite(pivot) && pivot > SmallestPivotShare * diagonal;
            if (!isPositive)
                return null;

            matrix[j, j] = Math.Sqrt(pivot);
            FinishColumn(matrix, j);
        }
        return new Cholesky(matrix);
    }

    /// <summary>The x of A x = b.</summary>
    public double[] Solve(ReadOnlySpan<double> right)
    {
        double[] solution = right.ToArray();
        for (int i = 0; i < lower.Size; i++)
            solution[i] = (solution[i] - Sums.Dot(LeftOfDiagonal(i), solution)) / lower[i, i];

        SubstituteBack(solution);
        return solution;
    }

    /// <summary>The rows of the inverse.</summary>
    public double[][] Inverse()
    {
        var rows = new double[lower.Size][];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = new double[rows.Length];
            rows[i][i] = 1;
        }

        SubstituteForward(rows);
        foreach (double[] row in rows)
            SubstituteBack(row);
        return rows;
    }

    /// <summary>Replaces each b with the y of L y = b. Then b₁ᵀ A⁻¹ b₂ is y₁ᵀ y₂.</summary>
    public void SubstituteForward(ReadOnlySpan<double[]> vectors)
    {
        var explained = new double[vectors.Length];
        for (int i = 0; i < lower.Size; i++)
        {
            Sums.DotEach(LeftOfDiagonal(i), vectors, explained);

            double reciprocal = 1 / lower[i, i];
            for (int vector = 0; vector < vectors.Length; vector++)
                vectors[vector][i] = (vectors[vector][i] - explained[vector]) * reciprocal;
        }
    }

    /// <summary>Replaces y with the x of Lᵀ x = y. From standard normal y, x has the covariance A⁻¹.</summary>
    public void SubstituteBack(Span<double> values)
    {
        for (int i = lower.Size - 1; i >= 0; i--)
        {
            values[i] /= lower[i, i];
            Sums.AddScaled(values[..i], LeftOfDiagonal(i), -values[i]);
        }
    }

    /// <summary>
    /// Replaces the rows of B with those of L⁻¹ B. Errors of covariance A become independent, of variance 1.
    /// </summary>
    public void Whiten(double[][] rows)
    {
        for (int i = 0; i < lower.Size; i++)
        {
            for (int j = 0; j < i; j++)
                Sums.AddScaled(rows[i], rows[j], -lower[i, j]);
            TensorPrimitives.Multiply(rows[i], 1 / lower[i, i], rows[i]);
        }
    }

    /// <summary>Lᵢⱼ = (Aᵢⱼ − Σₖ Lᵢₖ Lⱼₖ) / Lⱼⱼ over k &lt; j, for every row i below the diagonal.</summary>
    private static void FinishColumn(LowerTriangle matrix, int j)
    {
        ReadOnlySpan<double> known = matrix.Row(j)[..j];
        double reciprocal = 1 / matrix[j, j];

        int i = j + 1;
        for (; i + 2 < matrix.Size; i += 3)
        {
            Span<double> first = matrix.Row(i);
            Span<double> second = matrix.Row(i + 1);
            Span<double> third = matrix.Row(i + 2);
            Triple explained = Sums.Dots(known, first, second, third);
            (first[j], second[j], third[j]) = (new Triple(first[j], second[j], third[j]) - explained) * reciprocal;
        }
        for (; i < matrix.Size; i++)
            matrix[i, j] = (matrix[i, j] - Sums.Dot(known, matrix.Row(i))) * reciprocal;
    }

    private ReadOnlySpan<double> LeftOfDiagonal(int row) => lower.Row(row)[..row];
}
