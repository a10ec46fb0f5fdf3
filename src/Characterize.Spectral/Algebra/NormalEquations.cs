using System.Numerics.Tensors;

namespace Characterize.Spectral.Algebra;

/// <summary>Weighted linear least squares, (Aᵀ W A) x = Aᵀ W b, gathered one observation at a time.</summary>
/// <param name="size">The number of unknowns.</param>
internal sealed class NormalEquations(int size)
{
    /// <summary>The most unknowns whose matrix is copied on the stack. A judgement: 24² doubles are 4.6 kB.</summary>
    private const int LargestOnStack = 24;

    /// <summary>Aᵀ W A, row-major. It is symmetric, so only its lower triangle is kept.</summary>
    private readonly double[] gram = new double[size * size];

    /// <summary>Aᵀ W b.</summary>
    private readonly double[] right = new double[size];

    /// <summary>Adds the observation that terms · x = value.</summary>
    public void Add(ReadOnlySpan<double> terms, double value, double weight = 1)
    {
        for (int i = 0; i < size; i++)
        {
            double weightedTerm = terms[i] * weight;
            Span<double> row = gram.AsSpan(i * size, i + 1);

            TensorPrimitives.MultiplyAdd(terms[..row.Length], weightedTerm, row, row);
            right[i] += weightedTerm * value;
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

    /// <summary>The solution; null if the observations do not determine it.</summary>
    /// <param name="damping">Marquardt's λ: the diagonal is multiplied by 1 + λ.</param>
    public double[]? Solve(double damping = 0)
    {
        Span<double> damped = size <= LargestOnStack ? stackalloc double[gram.Length] : new double[gram.Length];
        gram.CopyTo(damped);
        for (int i = 0; i < size; i++)
            damped[i * size + i] *= 1 + damping;

        return Cholesky.Factor(damped, size)?.Solve(right);
    }
}
