namespace Characterize.Engine.Fitting;

/// <summary>What a fit minimises over its samples.</summary>
internal enum FitCost
{
    DeltaE2000Squared,
    LabSquared,
    Lab,
    Luv,
    DeltaE2000,
}

/// <summary>White-balanced camera values, and the colour that they should give.</summary>
internal readonly record struct FitSample(Triple Balanced, Lab Target, double Weight = 1);

/// <summary>
/// The one fitter: Levenberg-Marquardt over a <see cref="ColorModel"/>, with three residuals a sample.
/// A sum of plain distances is minimised by reweighting.
/// </summary>
internal sealed record ColorFitter(FitCost Cost = FitCost.DeltaE2000Squared)
{
    private const double ShortestDistance = 1e-3;

    /// <summary>False where the camera's response to the perfect diffuser is known in scale too.</summary>
    public bool FreeExposure { get; init; } = true;

    /// <summary>The pull of the root terms towards zero.</summary>
    public double Ridge { get; init; }

    /// <summary>Only L*u*v* depends on it.</summary>
    public Xyz White { get; init; } = Xyz.D50;

    private bool IsSquared => Cost is FitCost.DeltaE2000Squared or FitCost.LabSquared;

    /// <summary>The normal equations T = A Bᵀ (B Bᵀ)⁻¹ (Rowlands 2.4), to XYZ relative to the white; null if the readings are singular.</summary>
    public static Matrix3? LeastSquares(IReadOnlyList<FitSample> samples)
    {
        Matrix3 gram = default,
            cross = default;
        foreach (var (balanced, target, weight) in samples)
            (gram, cross) = (
                gram.Plus(Matrix3.Outer(balanced * weight, balanced)),
                cross.Plus(Matrix3.Outer(target.ToXyz(Xyz.From(Triple.One)).Vector * weight, balanced))
            );
        return gram.Determinant > 1e-6 * gram[0, 0] * gram[1, 1] * gram[2, 2] ? cross * gram.Inverse() : null;
    }

    public ColorModel Fit(
        IReadOnlyList<FitSample> samples,
        ColorModel start,
        int iterations = 200,
        double tolerance = 1e-8
    )
    {
        ColorModel model = start;
        double cost = Total(samples, model),
            damping = 1e-6;
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            NormalEquations equations = Linearize(samples, model);
            double before = cost;
            for (; cost == before && damping < 1e6; damping *= cost == before ? 30 : 0.1)
            {
                if (
                    equations.Solve(damping) is { } step
                    && model.Plus(step) is var trial
                    && Total(samples, trial) is var trialCost
                    && trialCost < cost
                )
                    (model, cost) = (trial, trialCost);
            }
            if (before - cost <= tolerance * before)
                break;
        }
        return model;
    }

    /// <summary>The model without each sample in turn, by one Gauss-Newton step from the optimum: as good as a refit where samples are many.</summary>
    public IEnumerable<ColorModel> WithoutEach(IReadOnlyList<FitSample> samples, ColorModel fitted)
    {
        NormalEquations all = Linearize(samples, fitted);
        foreach (FitSample sample in samples)
        {
            NormalEquations others = all.Copy();
            Add(others, sample with { Weight = -sample.Weight }, fitted);
            yield return others.Solve() is { } step ? fitted.Plus(step) : fitted;
        }
    }

    private int Unknowns(ColorModel model) => 3 * model.Terms + (FreeExposure ? 1 : 0);

    private Triple Residual(Lab target, Lab result) =>
        Cost switch
        {
            FitCost.DeltaE2000 or FitCost.DeltaE2000Squared => ColorDifference.DeltaE2000Parts(target, result),
            FitCost.Luv => result.ToXyz(White).ToLuv(White) - target.ToXyz(White).ToLuv(White),
            _ => result.Vector - target.Vector,
        };

    private double Total(IReadOnlyList<FitSample> samples, ColorModel model)
    {
        double total = 0;
        for (int i = 0; i < samples.Count; i++)
        {
            double distance = Residual(samples[i].Target, model.LabOf(samples[i].Balanced)).Length;
            total += samples[i].Weight * (IsSquared ? distance * distance : 2 * distance);
        }
        for (int i = 0; i < 3 * model.Terms; i++)
            total +=
                i % model.Terms < ColorModel.MatrixTerms ? 0 : Ridge * model.Coefficients[i] * model.Coefficients[i];
        return total;
    }

    private NormalEquations Linearize(IReadOnlyList<FitSample> samples, ColorModel model)
    {
        var equations = new NormalEquations(Unknowns(model));
        for (int i = 0; i < samples.Count; i++)
            Add(equations, samples[i], model);
        for (int i = 0; i < 3 * model.Terms; i++)
            equations.AddPrior(i, i % model.Terms < ColorModel.MatrixTerms ? 0 : Ridge, -model.Coefficients[i]);
        return equations;
    }

    private void Add(NormalEquations equations, FitSample sample, ColorModel model)
    {
        const double Step = 1e-7;
        int count = model.Terms;
        Span<double> terms = stackalloc double[count],
            row = stackalloc double[3 * count + 1];
        Span<Triple> slopes = stackalloc Triple[3];
        ColorModel.Expand(sample.Balanced, terms);
        Triple compressed = Lab.Compress(model.Apply(sample.Balanced)),
            residual = Residual(sample.Target, Lab.FromCompressed(compressed));
        for (int output = 0; output < 3; output++)
            slopes[output] =
                (Residual(sample.Target, Lab.FromCompressed(compressed + Triple.Axis(output) * Step)) - residual)
                * (Lab.CompressionSlope(compressed[output]) / Step);
        double weight = IsSquared ? sample.Weight : sample.Weight / Math.Max(residual.Length, ShortestDistance);
        for (int part = 0; part < 3; part++)
        {
            for (int output = 0; output < 3; output++)
            {
                for (int t = 0; t < count; t++)
                    row[output * count + t] = slopes[output][part] * terms[t];
            }
            row[^1] = (slopes[0] + slopes[1] + slopes[2])[part] * sample.Balanced.Second;
            equations.Add(row, -residual[part], weight);
        }
    }
}
