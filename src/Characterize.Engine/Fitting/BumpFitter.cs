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

    public static BumpModel Fit(IReadOnlyList<FitSample> samples)
    {
        LinearSample[] linear = [.. samples.Select(LinearSample.Of)];
        double[] ColumnOf(int term) => Array.ConvertAll(linear, sample => sample.Terms[term]);
        double[][] columns = [.. Enumerable.Range(0, BumpModel.TermCount).Select(ColumnOf)];

        double[] weights = Array.ConvertAll(linear, sample => sample.Weight);
        BumpModel model = Solve(linear, columns, weights);
        for (int round = 0; round < Reweightings; round++)
        {
            // A sum of distances is minimised as a sum of squares, each divided by its present distance.
            weights = Array.ConvertAll(linear, sample =>
                sample.Weight / Math.Max(sample.ErrorOf(model), ShortestDistance)
            );
            model = Solve(linear, columns, weights);
        }
        return model;
    }

    /// <summary>The normal equations have a block for each pair of outputs, and each block is symmetric.</summary>
    private static BumpModel Solve(LinearSample[] samples, double[][] columns, double[] weights)
    {
        int terms = BumpModel.TermCount;
        int size = 3 * terms;
        var gram = new double[size * size];
        var right = new double[size];

        for (int output = 0; output < 3; output++)
        {
            double[] pulls = [.. samples.Select((sample, index) => weights[index] * sample.Pull[output])];
            for (int term = 0; term < terms; term++)
                right[output * terms + term] = TensorPrimitives.Dot<double>(columns[term], pulls);

            for (int other = 0; other <= output; other++)
            {
                double[] metric = [.. samples.Select((sample, index) => weights[index] * sample.Metric[output, other])];
                SetBlock(gram.AsSpan((output * size + other) * terms), size, columns, metric);
            }
        }

        for (int index = 0; index < size; index++)
            gram[index * size + index] += RidgeOn(index % terms);

        Cholesky factored = Cholesky.Factor(gram, size) ?? throw UnfittableException.OutOfRange();
        return new BumpModel(factored.Solve(right));
    }

    /// <summary>
    /// Fills a square of a matrix whose rows are <paramref name="stride"/> apart with Xᵀ diag(weights) X.
    /// </summary>
    private static void SetBlock(Span<double> block, int stride, double[][] columns, double[] weights)
    {
        var weighted = new double[weights.Length];
        for (int row = 0; row < columns.Length; row++)
        {
            TensorPrimitives.Multiply(columns[row], weights, weighted);
            for (int column = 0; column <= row; column++)
            {
                double sum = TensorPrimitives.Dot<double>(weighted, columns[column]);
                block[row * stride + column] = sum;
                block[column * stride + row] = sum;
            }
        }
    }

    private static double RidgeOn(int term) =>
        term switch
        {
            < ColorModel.MatrixTerms => 0,
            < ColorModel.RootPolynomialTerms => RootRidge,
            _ => BumpRidge,
        };

    /// <param name="Balanced">The camera's values.</param>
    /// <param name="Terms">The model's terms there.</param>
    /// <param name="Target">In relative XYZ.</param>
    /// <param name="Metric">M, for which an error e in relative XYZ is √(eᵀ M e) in ΔE00.</param>
    /// <param name="Weight">Its say in the fit.</param>
    private sealed record LinearSample(Triple Balanced, double[] Terms, Triple Target, Matrix3 Metric, double Weight)
    {
        /// <summary>M times what the terms must add to the green channel.</summary>
        public Triple Pull => Metric * (Target - Triple.One * Balanced.Green);

        public static LinearSample Of(FitSample sample)
        {
            Triple target = FitSample.RelativeXyzOf(sample.Target);
            Triple Slope(int output)
            {
                Lab moved = Lab.FromRelative(target + Triple.Axis(output) * DifferenceStep);
                return ColorDifference.DeltaE2000Parts(sample.Target, moved) / DifferenceStep;
            }

            var slopes = new Matrix3(Slope(0), Slope(1), Slope(2));
            var terms = new double[BumpModel.TermCount];
            BumpModel.Expand(sample.Balanced, terms);
            return new LinearSample(sample.Balanced, terms, target, slopes * slopes.Transpose(), sample.Weight);
        }

        public double ErrorOf(BumpModel model)
        {
            Triple error = model.Apply(Balanced, Terms) - Target;
            return Math.Sqrt(error.Dot(Metric * error));
        }
    }
}
