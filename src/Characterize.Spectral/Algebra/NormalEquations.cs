namespace Characterize.Spectral.Algebra;

/// <summary>Weighted linear least squares, (Aᵀ W A) x = Aᵀ W b, gathered one observation at a time.</summary>
/// <param name="size">The number of unknowns.</param>
internal sealed class NormalEquations(int size)
{
    /// <summary>Working space, for a fit that solves again and again.</summary>
    private readonly LowerTriangle damped = new(size);

    /// <summary>Aᵀ W A.</summary>
    public LowerTriangle Gram { get; private init; } = new(size);

    /// <summary>Aᵀ W b.</summary>
    public double[] Right { get; private init; } = new double[size];

    /// <summary>Adds the observation that terms · x = value.</summary>
    public void Add(ReadOnlySpan<double> terms, double value, double weight = 1)
    {
        for (int i = 0; i < size; i++)
            Sums.AddScaled(Gram.Row(i), terms, terms[i] * weight);
        Sums.AddScaled(Right, terms, value * weight);
    }

    /// <summary>Pulls one unknown towards a value.</summary>
    public void AddPrior(int index, double weight, double value = 0)
    {
        Gram[index, index] += weight;
        Right[index] += weight * value;
    }

    /// <summary>The equations are a sum over observations, so this takes some of them out.</summary>
    public NormalEquations Without(NormalEquations some)
    {
        var others = new NormalEquations(size) { Gram = Gram.Copy(), Right = [.. Right] };
        for (int i = 0; i < size; i++)
            Sums.AddScaled(others.Gram.Row(i), some.Gram.Row(i), -1);
        Sums.AddScaled(others.Right, some.Right, -1);
        return others;
    }

    /// <summary>The solution; null if the observations do not determine it.</summary>
    /// <param name="damping">Marquardt's λ: the diagonal is multiplied by 1 + λ.</param>
    public double[]? Solve(double damping = 0)
    {
        Gram.CopyTo(damped);
        for (int i = 0; i < size; i++)
            damped[i, i] *= 1 + damping;

        return Cholesky.FactorInPlace(damped)?.Solve(Right);
    }
}
