namespace Characterize.Spectral.Algebra;

/// <summary>
/// <see cref="NormalEquations"/> in the gathering, with a running sum in each of the <see cref="Lanes"/>.
/// </summary>
/// <param name="size">The number of unknowns.</param>
/// <param name="sums">
/// Zeros, as many as <see cref="SumCount"/> says. Each unknown has its row of Aᵀ W A, and then its entry of Aᵀ W b.
/// </param>
internal readonly ref struct LaneEquations(int size, Span<Lanes> sums)
{
    private readonly Span<Lanes> sums = sums;

    public static int SumCount(int size) => size * (size + 3) / 2;

    /// <summary>Adds three observations of one weight, such as a colour's, that terms · x = values.</summary>
    public void Add(ReadOnlySpan<TripleLanes> terms, in TripleLanes values, Lanes weight)
    {
        for (int i = 0; i < size; i++)
        {
            TripleLanes weighted = terms[i] * weight;
            ReadOnlySpan<TripleLanes> others = terms[..(i + 1)];
            Span<Lanes> row = sums.Slice(SumCount(i), others.Length + 1);
            for (int j = 0; j < others.Length; j++)
                row[j] += weighted.Dot(others[j]);

            row[^1] += weighted.Dot(values);
        }
    }

    /// <summary>Replaces what the equations held.</summary>
    public void TotalInto(NormalEquations equations)
    {
        for (int i = 0; i < size; i++)
        {
            Span<double> totals = equations.Gram.Row(i);
            ReadOnlySpan<Lanes> row = sums.Slice(SumCount(i), totals.Length + 1);
            for (int j = 0; j < totals.Length; j++)
                totals[j] = row[j].Sum;

            equations.Right[i] = row[^1].Sum;
        }
    }
}
