namespace Characterize.Engine.Fitting;

/// <summary>
/// Fits a <see cref="BumpModel"/> to least mean ΔE00. Errors of a few ΔE00 are linear in XYZ, so each sample's metric
/// is taken once, at its target, and the fit is reweighted linear least squares.
/// </summary>
internal static class BumpFitter
{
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
        var equations = new BumpEquations(samples);

        double[] weights = Array.ConvertAll(samples, sample => sample.Weight);
        BumpModel model = equations.Solve(weights, RidgeOn);
        for (int round = 0; round < Reweightings; round++)
        {
            // A sum of distances is minimised as a sum of squares, each divided by its present distance.
            double[] errors = equations.ErrorsOf(model);
            for (int i = 0; i < weights.Length; i++)
                weights[i] = samples[i].Weight / Math.Max(errors[i], ShortestDistance);
            model = equations.Solve(weights, RidgeOn);
        }
        return model;
    }

    private static double RidgeOn(int term) =>
        term switch
        {
            < ColorModel.MatrixTerms => 0,
            < ColorModel.RootPolynomialTerms => RootRidge,
            _ => BumpRidge,
        };
}
