using System.Numerics.Tensors;
using Characterize.Engine.Corrections;

namespace Characterize.Engine.Fitting;

/// <summary>
/// Fits a <see cref="BumpModel"/> to least mean ΔE00. Errors of a few ΔE00 are linear in XYZ, so each sample's metric
/// is taken once, at its target, and the fit is reweighted linear least squares.
/// </summary>
internal static class BumpFitter
{
    /// <summary>In relative XYZ. A judgement: small against the darkest sample, and far above rounding.</summary>
    private const double DifferenceStep = 1e-5;

    /// <summary>A judgement: more reweightings change a mean error by less than 0.005 ΔE00.</summary>
    private const int Reweightings = 3;

    /// <summary>
    /// In ΔE00. A judgement: too small to see, and it bounds the weight of a sample that is met exactly.
    /// </summary>
    private const double ShortestDistance = 0.3;

    // The pulls of the root terms and of the bumps towards zero. The second keeps the bumps low where samples are few.
    // Judgements, checked on the tuning cameras of docs/performance.md.
    private const double RootRidge = 1;
    private const double BumpRidge = 1000;

    public static BumpModel Fit(FitSample[] samples)
    {
        LinearSample[] linear = Array.ConvertAll(samples, LinearSample.Of);
        double[][] columns = ColumnsOf(samples);

        double[] weights = Array.ConvertAll(samples, sample => sample.Weight);
        BumpModel model = Solve(linear, columns, weights);
        for (int round = 0; round < Reweightings; round++)
        {
            // A sum of distances is minimised as a sum of squares, each divided by its present distance.
            double[] errors = ErrorsOf(model, linear, columns);
            for (int i = 0; i < weights.Length; i++)
                weights[i] = samples[i].Weight / Math.Max(errors[i], ShortestDistance);
            model = Solve(linear, columns, weights);
        }
        return model;
    }

    /// <summary>X: for each of the model's terms, its value at every sample.</summary>
    private static double[][] ColumnsOf(FitSample[] samples)
    {
        double[][] columns = [.. Enumerable.Range(0, BumpModel.TermCount).Select(_ => new double[samples.Length])];
        Span<double> terms = stackalloc double[columns.Length];
        for (int i = 0; i < samples.Length; i++)
        {
            BumpModel.Expand(samples[i].Balanced, terms);
            for (int term = 0; term < columns.Length; term++)
                columns[term][i] = terms[term];
        }
        return columns;
    }

    /// <summary>In ΔE00.</summary>
    private static double[] ErrorsOf(BumpModel model, LinearSample[] samples, double[][] columns)
    {
        double[] Added(int output)
        {
            var sums = new double[samples.Length];
            for (int term = 0; term < columns.Length; term++)
                Sums.AddScaled(sums, columns[term], model.Coefficients[output * columns.Length + term]);
            return sums;
        }

        double[][] added = [Added(0), Added(1), Added(2)];
        var errors = new double[samples.Length];
        for (int i = 0; i < errors.Length; i++)
        {
            Triple miss = new Triple(added[0][i], added[1][i], added[2][i]) - samples[i].Wanted;
            errors[i] = Math.Sqrt(miss.Dot(samples[i].Metric * miss));
        }
        return errors;
    }

    /// <summary>The normal equations have a block for each pair of outputs, and each block is symmetric.</summary>
    private static BumpModel Solve(LinearSample[] samples, double[][] columns, double[] weights)
    {
        int terms = columns.Length;
        var gram = new LowerTriangle(3 * terms);
        var right = new double[3 * terms];
        var factors = new double[samples.Length];

        for (int output = 0; output < 3; output++)
        {
            for (int i = 0; i < factors.Length; i++)
                factors[i] = weights[i] * samples[i].Metric.Row(output).Dot(samples[i].Wanted);
            Sums.DotEach(factors, columns, right.AsSpan(output * terms, terms));

            for (int other = 0; other <= output; other++)
            {
                for (int i = 0; i < factors.Length; i++)
                    factors[i] = weights[i] * samples[i].Metric[output, other];
                SetBlock(gram, output * terms, other * terms, columns, factors);
            }
        }

        for (int index = 0; index < gram.Size; index++)
            gram[index, index] += RidgeOn(index % terms);

        Cholesky factored = Cholesky.FactorInPlace(gram) ?? throw UnfittableException.OutOfRange();
        return new BumpModel(factored.Solve(right));
    }

    /// <summary>Fills a square of the matrix, or its part up to the diagonal, with Xᵀ diag(weights) X.</summary>
    private static void SetBlock(LowerTriangle gram, int top, int left, double[][] columns, double[] weights)
    {
        var weighted = new double[weights.Length];
        for (int row = 0; row < columns.Length; row++)
        {
            TensorPrimitives.Multiply(columns[row], weights, weighted);
            Span<double> products = gram.Row(top + row).Slice(left, row + 1);
            Sums.DotEach(weighted, columns, products);

            for (int column = 0; column < row && left < top; column++)
                gram[top + column, left + row] = products[column];
        }
    }

    private static double RidgeOn(int term) =>
        term switch
        {
            < ColorModel.MatrixTerms => 0,
            < ColorModel.RootPolynomialTerms => RootRidge,
            _ => BumpRidge,
        };

    /// <param name="Wanted">What the terms must add to the green channel, in relative XYZ.</param>
    /// <param name="Metric">M, for which an error e in relative XYZ is √(eᵀ M e) in ΔE00.</param>
    private sealed record LinearSample(Triple Wanted, Matrix3 Metric)
    {
        public static LinearSample Of(FitSample sample)
        {
            Triple target = FitSample.RelativeXyzOf(sample.Target);
            Triple cubeRoots = Lab.Compress(target);
            Triple Slope(int output)
            {
                double step = DifferenceStep * Lab.CompressionSlope(cubeRoots[output]);
                Lab moved = Lab.FromCompressed(cubeRoots + Triple.Axis(output) * step);
                return ColorDifference.DeltaE2000Parts(sample.Target, moved) / DifferenceStep;
            }

            var slopes = new Matrix3(Slope(0), Slope(1), Slope(2));
            return new LinearSample(target - Triple.One * sample.Balanced.Green, slopes * slopes.Transpose());
        }
    }
}
