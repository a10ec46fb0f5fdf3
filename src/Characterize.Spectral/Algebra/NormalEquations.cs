namespace Characterize.Spectral.Algebra;

/// <summary>Weighted linear least squares, (Aᵀ W A) x = Aᵀ W b, gathered one observation at a time.</summary>
/// <param name="size">The number of unknowns.</param>
internal sealed class NormalEquations(int size)
{
    /// <summary>Aᵀ W A.</summary>
    private LowerTriangle Gram { get; init; } = new(size);

    /// <summary>Aᵀ W b.</summary>
    private double[] Right { get; init; } = new double[size];

    /// <summary>Adds the observation that terms · x = value.</summary>
    public void Add(ReadOnlySpan<double> terms, double value, double weight = 1)
    {
        for (int i = 0; i < size; i++)
            Sums.AddScaled(Gram.Row(i), terms, terms[i] * weight);
        Sums.AddScaled(Right, terms, value * weight);
    }

    /// <summary>Adds three observations of one weight, such as a colour's, in one pass.</summary>
    public void Add(ReadOnlySpan<Triple> terms, Triple values, double weight)
    {
        for (int i = 0; i < size; i++)
        {
            Triple weighted = terms[i] * weight;
            Span<double> row = Gram.Row(i);
            ReadOnlySpan<Triple> others = terms[..row.Length];
            for (int j = 0; j < row.Length; j++)
                row[j] += weighted.Dot(others[j]);

            Right[i] += weighted.Dot(values);
        }
    }

    /// <summary>Pulls one unknown towards a value.</summary>
    public void AddPrior(int index, double weight, double value = 0)
    {
        Gram[index, index] += weight;
        Right[index] += weight * value;
    }

    public NormalEquations Copy() => new(size) { Gram = Gram.Copy(), Right = [.. Right] };

    /// <summary>The solution; null if the observations do not determine it.</summary>
    /// <param name="damping">Marquardt's λ: the diagonal is multiplied by 1 + λ.</param>
    public double[]? Solve(double damping = 0)
    {
        LowerTriangle damped = Gram.Copy();
        for (int i = 0; i < size; i++)
            damped[i, i] *= 1 + damping;

        return Cholesky.FactorInPlace(damped)?.Solve(Right);
    }
}
