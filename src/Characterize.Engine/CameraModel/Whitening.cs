namespace Characterize.Engine.CameraModel;

/// <summary>
/// Whitens one set of equations for any sizes of error. Each time reuses the last one's working space.
/// </summary>
internal sealed class Whitening
{
    private readonly IReadOnlyList<PatchEquations> patches;
    private readonly int unknowns;

    /// <summary>One patch's readings: the slopes, and then the value.</summary>
    private readonly double[][] rows;

    /// <summary>All readings: a column for each unknown, and a last one for the values.</summary>
    private readonly double[][] columns;

    public Whitening(IReadOnlyList<PatchEquations> patches)
    {
        static double[][] Table(int count, int length) =>
            [.. Enumerable.Range(0, count).Select(_ => new double[length])];

        this.patches = patches;
        unknowns = patches[0].Readings[0].Slopes.Length;
        rows = Table(patches.Max(patch => patch.Readings.Length), unknowns + 1);
        columns = Table(unknowns + 1, patches.Sum(patch => patch.Readings.Length));
    }

    public WhitenedEquations At(ErrorSizes sizes)
    {
        double logDeterminant = 0;
        int first = 0;
        foreach (PatchEquations patch in patches)
        {
            Cholesky errors = patch.Errors(sizes);
            logDeterminant += errors.LogDeterminant;
            SetColumns(first, patch.Readings, errors);
            first += patch.Readings.Length;
        }

        double[] values = columns[unknowns];
        var right = new double[unknowns];
        Sums.DotEach(values, columns, right);
        return new WhitenedEquations(
            LowerTriangle.GramOf(columns, unknowns),
            right,
            Sums.Dot(values, values) + logDeterminant
        );
    }

    private void SetColumns(int first, ReadingEquation[] readings, Cholesky errors)
    {
        for (int reading = 0; reading < readings.Length; reading++)
        {
            readings[reading].Slopes.CopyTo(rows[reading], 0);
            rows[reading][unknowns] = readings[reading].Value;
        }

        errors.Whiten(rows);
        for (int column = 0; column < columns.Length; column++)
        {
            Span<double> entries = columns[column].AsSpan(first, readings.Length);
            for (int reading = 0; reading < entries.Length; reading++)
                entries[reading] = rows[reading][column];
        }
    }
}
