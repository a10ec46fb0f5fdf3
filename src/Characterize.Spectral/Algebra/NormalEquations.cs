namespace Characterize.Spectral.Algebra;

/// <summary>Weighted linear least squares, gathered one observation at a time.</summary>
internal sealed class NormalEquations(int size)
{
    private readonly double[] gram = new double[size * size];
    private readonly double[] right = new double[size];

    public void Add(ReadOnlySpan<double> terms, double value, double weight = 1)
    {
        for (int i = 0; i < size; i++)
        {
            double weighted = terms[i] * weight;
            Vectors.AddScaled(gram.AsSpan(i * size, i + 1), terms, weighted);
            right[i] += weighted * value;
        }
    }

    /// <summary>Pulls one unknown towards a value.</summary>
    public void AddPrior(int index, double weight, double value = 0)
    {
        gram[index * size + index] += weight;
        right[index] += weight * value;
    }

    public NormalEquations Copy()
    {
        var copy = new NormalEquations(size);
        gram.CopyTo(copy.gram, 0);
        right.CopyTo(copy.right, 0);
        return copy;
    }

    /// <summary>The solution, with Marquardt's damping of the diagonal; null if the observations do not determine it.</summary>
    public double[]? Solve(double damping = 0)
    {
        Span<double> damped = size <= 24 ? stackalloc double[gram.Length] : new double[gram.Length];
        gram.CopyTo(damped);
        for (int i = 0; i < size; i++)
            damped[i * size + i] *= 1 + damping;
        return Cholesky.Factor(damped, size)?.Solve(right);
    }
}
