using System.Numerics.Tensors;
using Characterize.Engine.Corrections;

namespace Characterize.Engine.Fitting;

/// <summary>
/// The least-squares equations of a <see cref="BumpModel"/>, for any weights of its samples. Each array has an entry
/// for every sample, and each solution reuses the working space of the last.
/// </summary>
internal sealed class BumpEquations
{
    private static readonly ColorResiduals Residuals = new(FitCost.DeltaE2000, Xyz.D50);

    /// <summary>X: the value of each of the model's terms.</summary>
    private readonly double[][] columns;

    /// <summary>What the terms must add to the green channel in each output, in relative XYZ.</summary>
    private readonly double[][] wanted;

    /// <summary>The entries of M, for which an error e in relative XYZ is √(eᵀ M e) in ΔE00.</summary>
    private readonly double[][] metric;

    // Working space.
    private readonly double[][] misses;
    private readonly double[][] weightedColumns;
    private readonly double[] factors;
    private readonly LowerTriangle block = new(BumpModel.TermCount);
    private readonly LowerTriangle gram = new(3 * BumpModel.TermCount);

    public BumpEquations(FitSample[] samples)
    {
        double[][] Arrays(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[samples.Length])];

        columns = Arrays(BumpModel.TermCount);
        wanted = Arrays(3);
        metric = Arrays(EntryOf(2, 2) + 1);
        misses = Arrays(3);
        weightedColumns = Arrays(LowerTriangle.RowsAtOnce);
        factors = new double[samples.Length];

        SetColumns(samples);
        for (int first = 0; first < samples.Length; first += Lanes.Count)
            SetTargets(samples.AsSpan(first, Math.Min(Lanes.Count, samples.Length - first)), first);
    }

    /// <summary>The normal equations have a block for each pair of outputs, and each block is symmetric.</summary>
    /// <param name="weights">Each sample's say.</param>
    /// <param name="ridgeOn">The pull of a term towards zero, by its index.</param>
    public BumpModel Solve(double[] weights, Func<int, double> ridgeOn)
    {
        int terms = columns.Length;
        var right = new double[3 * terms];
        for (int output = 0; output < 3; output++)
        {
            SetFactorsToMetricTimes(wanted, output);
            TensorPrimitives.Multiply(factors, weights, factors);
            Sums.DotEach(factors, columns, right.AsSpan(output * terms, terms));

            for (int other = 0; other <= output; other++)
            {
                TensorPrimitives.Multiply(metric[EntryOf(output, other)], weights, factors);
                SetBlock(top: output * terms, left: other * terms);
            }
        }

        for (int index = 0; index < gram.Size; index++)
            gram[index, index] += ridgeOn(index % terms);

        Cholesky factored = Cholesky.FactorInPlace(gram) ?? throw UnfittableException.OutOfRange();
        return new BumpModel(factored.Solve(right));
    }

    /// <summary>In ΔE00.</summary>
    public double[] ErrorsOf(BumpModel model)
    {
        for (int output = 0; output < 3; output++)
        {
            TensorPrimitives.Negate<double>(wanted[output], misses[output]);
            for (int term = 0; term < columns.Length; term++)
                Sums.AddScaled(misses[output], columns[term], model.Coefficients[output * columns.Length + term]);
        }

        var errors = new double[factors.Length];
        for (int output = 0; output < 3; output++)
        {
            SetFactorsToMetricTimes(misses, output);
            TensorPrimitives.MultiplyAdd<double>(misses[output], factors, errors, errors);
        }
        TensorPrimitives.Sqrt<double>(errors, errors);
        return errors;
    }

    /// <summary>M is symmetric, so only its lower triangle is kept, row by row.</summary>
    private static int EntryOf(int row, int column) =>
        row < column ? EntryOf(column, row) : row * (row + 1) / 2 + column;

    private void SetColumns(FitSample[] samples)
    {
        Span<double> terms = stackalloc double[columns.Length];
        for (int i = 0; i < samples.Length; i++)
        {
            BumpModel.Expand(samples[i].Balanced, terms);
            for (int term = 0; term < columns.Length; term++)
                columns[term][i] = terms[term];
        }
    }

    /// <summary>For as many samples as there are lanes, or fewer.</summary>
    private void SetTargets(ReadOnlySpan<FitSample> samples, int first)
    {
        Span<Triple> targets = stackalloc Triple[samples.Length];
        for (int lane = 0; lane < targets.Length; lane++)
            targets[lane] = FitSample.RelativeXyzOf(samples[lane].Target);

        // The slopes are taken at the target itself, where the residuals are zero.
        TripleLanes cubeRoots = LabLanes.Compress(TripleLanes.Of(targets));
        (TripleLanes x, TripleLanes y, TripleLanes z) = Residuals.SlopesAt(
            LabLanes.FromCompressed(cubeRoots),
            cubeRoots,
            residuals: default
        );
        ReadOnlySpan<Lanes> entries = [x.Dot(x), y.Dot(x), y.Dot(y), z.Dot(x), z.Dot(y), z.Dot(z)];

        for (int lane = 0; lane < targets.Length; lane++)
        {
            int i = first + lane;
            (wanted[0][i], wanted[1][i], wanted[2][i]) = targets[lane] - Triple.One * samples[lane].Balanced.Green;
            for (int entry = 0; entry < entries.Length; entry++)
                metric[entry][i] = entries[entry][lane];
        }
    }

    /// <summary>One output of M v.</summary>
    private void SetFactorsToMetricTimes(double[][] vectors, int output)
    {
        Array.Clear(factors);
        for (int other = 0; other < 3; other++)
            TensorPrimitives.MultiplyAdd<double>(metric[EntryOf(output, other)], vectors[other], factors, factors);
    }

    /// <summary>Fills a square of the matrix, or its part up to the diagonal, with Xᵀ diag(factors) X.</summary>
    private void SetBlock(int top, int left)
    {
        for (int first = 0; first < block.Size; first += LowerTriangle.RowsAtOnce)
        {
            Span<double[]> weighted = weightedColumns.AsSpan(0, Math.Min(LowerTriangle.RowsAtOnce, block.Size - first));
            for (int row = 0; row < weighted.Length; row++)
                TensorPrimitives.Multiply(columns[first + row], factors, weighted[row]);
            block.SetProducts(first, weighted, columns);
        }

        for (int row = 0; row < block.Size; row++)
        {
            ReadOnlySpan<double> products = block.Row(row);
            products.CopyTo(gram.Row(top + row)[left..]);
            for (int column = 0; column < row && left < top; column++)
                gram[top + column, left + row] = products[column];
        }
    }
}
