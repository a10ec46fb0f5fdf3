namespace Characterize.Engine.Fitting;

/// <summary>
/// The one fitter (Rowlands 2.4, steps 6 to 8): Levenberg-Marquardt over a <see cref="ColorModel"/>. Each sample has
/// three residuals whose length is its colour difference, since the difference alone, as one residual, converges badly.
/// </summary>
internal sealed record ColorFitter(FitCost Cost = FitCost.DeltaE2000Squared)
{
    /// <summary>Three samples are met exactly by some 3×3 matrix, so it takes a fourth to show any error.</summary>
    public const int LeastSamples = 4;

    /// <summary>
    /// A relative fall in cost at which to stop, for a fit that gives a figure or a table and not a stored matrix.
    /// A judgement: the figure has long stopped moving in its printed digits.
    /// </summary>
    public const double CoarseTolerance = 1e-6;

    /// <summary>
    /// The same for a matrix. A judgement: the cost is quadratic there, so this settles about four digits.
    /// </summary>
    private const double FineTolerance = 1e-8;

    /// <summary>A judgement: only a bound on the time, as sound readings meet the tolerance far sooner.</summary>
    private const int MostIterations = 200;

    /// <summary>
    /// Damping is a share of the diagonal of the normal equations. A judgement: the start is good, so the first step is
    /// all but Gauss-Newton's.
    /// </summary>
    private const double FirstDamping = 1e-6;

    /// <summary>A judgement: if so short a step does not lower the cost, the model is at its minimum.</summary>
    private const double LargestDamping = 1e6;

    /// <summary>
    /// Factors on the damping. A judgement: it rises faster than it falls, so that few trials are wasted.
    /// </summary>
    private const double DampingAfterFailure = 30;
    private const double DampingAfterSuccess = 0.1;

    /// <summary>
    /// In units of colour difference. A judgement: far too small to see, and it bounds the weight of a sample that is
    /// met exactly.
    /// </summary>
    private const double ShortestDistance = 1e-3;

    /// <summary>
    /// The step of a forward difference in L*a*b*'s cube roots, which are of order 1. A judgement: near the square root
    /// of a double's precision, where rounding and curvature cost about the same.
    /// </summary>
    private const double DifferenceStep = 1e-7;

    /// <summary>
    /// The least determinant of B Bᵀ, over the product of its diagonal. A judgement: that ratio is 1 for unrelated
    /// channels and 0 where one is a mix of the others, and below this only noise tells them apart.
    /// </summary>
    private const double LeastIndependence = 1e-6;

    /// <summary>False where the camera's response to the perfect diffuser is known in scale too.</summary>
    public bool FreeExposure { get; init; } = true;

    /// <summary>The pull of the root terms towards zero: the cost gains this times the sum of their squares.</summary>
    public double Ridge { get; init; }

    /// <summary>Only for a matrix.</summary>
    public BlueFloor? BlueFloor { get; init; }

    /// <summary>Only L*u*v* depends on it.</summary>
    public Xyz White { get; init; } = Xyz.D50;

    private bool IsSquared => Cost is FitCost.DeltaE2000Squared or FitCost.LabSquared;

    /// <summary>
    /// T = A Bᵀ (B Bᵀ)⁻¹ (Rowlands, Eq. 14), with weights. The columns of A are the targets as XYZ relative to the
    /// white, and those of B the camera's values. Null if the channels are not independent.
    /// </summary>
    public static Matrix3? LeastSquares(IReadOnlyList<FitSample> samples)
    {
        Matrix3 aTimesBTransposed = default;
        Matrix3 bTimesBTransposed = default;
        foreach (FitSample sample in samples)
        {
            Triple a = FitSample.RelativeXyzOf(sample.Target);
            Triple b = sample.Balanced;
            aTimesBTransposed = aTimesBTransposed.Plus(Matrix3.Outer(a * sample.Weight, b));
            bTimesBTransposed = bTimesBTransposed.Plus(Matrix3.Outer(b * sample.Weight, b));
        }

        if (!AreChannelsIndependent(bTimesBTransposed))
            return null;

        return aTimesBTransposed * bTimesBTransposed.Inverse();
    }

    /// <summary>
    /// Steps downhill until a step lowers the cost by no more than the share <paramref name="tolerance"/>.
    /// </summary>
    public ColorModel Fit(
        FitSample[] samples,
        ColorModel start,
        int iterations = MostIterations,
        double tolerance = FineTolerance
    )
    {
        ColorModel model = start;
        double damping = FirstDamping;

        for (int iteration = 0; iteration < iterations; iteration++)
        {
            if (StepDownhill(samples, model, damping) is not { } improvement)
                break;

            model = improvement.Model;
            damping = improvement.Damping * DampingAfterSuccess;
            if (improvement.ShareSaved <= tolerance)
                break;
        }
        return model;
    }

    /// <summary>
    /// The model without each sample in turn, by one Gauss-Newton step from the optimum: as good as a refit where
    /// samples are many.
    /// </summary>
    public IEnumerable<ColorModel> WithoutEach(FitSample[] samples, ColorModel fitted)
    {
        NormalEquations all = Linearize(samples, fitted).Equations;
        foreach (FitSample sample in samples)
        {
            // The equations are a sum over samples, so the opposite weight takes one out.
            NormalEquations others = all.Copy();
            AddSample(others, sample with { Weight = -sample.Weight }, fitted);

            double[]? step = others.Solve();
            yield return step is null ? fitted : fitted.Plus(step);
        }
    }

    private static bool AreChannelsIndependent(Matrix3 gram) =>
        gram.Determinant > LeastIndependence * gram[0, 0] * gram[1, 1] * gram[2, 2];

    /// <summary>Damps ever harder until a step lowers the cost (Marquardt 1963). Null if none does.</summary>
    private Improvement? StepDownhill(FitSample[] samples, ColorModel model, double damping)
    {
        (NormalEquations equations, double cost) = Linearize(samples, model);
        for (; damping < LargestDamping; damping *= DampingAfterFailure)
        {
            double[]? step = equations.Solve(damping);
            if (step is null)
                continue;

            ColorModel trial = model.Plus(step);
            double trialCost = TotalCost(samples, trial);
            if (trialCost < cost)
                return new Improvement(trial, ShareSaved: (cost - trialCost) / cost, damping);
        }
        return null;
    }

    /// <summary>Three numbers whose length is the colour difference.</summary>
    private Triple Residual(Lab target, Lab result) =>
        Cost switch
        {
            FitCost.DeltaE2000 or FitCost.DeltaE2000Squared => ColorDifference.DeltaE2000Parts(target, result),
            FitCost.Luv => result.ToXyz(White).ToLuv(White) - target.ToXyz(White).ToLuv(White),
            _ => result.Vector - target.Vector,
        };

    private double TotalCost(FitSample[] samples, ColorModel model)
    {
        double total = PenaltyOn(model);
        foreach (FitSample sample in samples)
            total += CostOf(sample, Residual(sample.Target, model.LabOf(sample.Balanced)).Length);
        return total;
    }

    /// <summary>2 d has the slope of the reweighted square that stands in for it in the normal equations.</summary>
    private double CostOf(FitSample sample, double distance) =>
        sample.Weight * (IsSquared ? distance * distance : 2 * distance);

    private double PenaltyOn(ColorModel model)
    {
        double total = BlueFloor?.Cost(model) ?? 0;
        for (int i = 0; i < model.ExposureIndex; i++)
        {
            if (model.IsRootCoefficient(i))
                total += Ridge * model.Coefficients[i] * model.Coefficients[i];
        }
        return total;
    }

    /// <summary>The normal equations of a Gauss-Newton step from this model, and its cost.</summary>
    private Linearization Linearize(FitSample[] samples, ColorModel model)
    {
        // The exposure is the last coefficient, so equations with one unknown fewer hold it still.
        var equations = new NormalEquations(FreeExposure ? model.Coefficients.Length : model.ExposureIndex);
        double cost = PenaltyOn(model);
        foreach (FitSample sample in samples)
            cost += AddSample(equations, sample, model);
        BlueFloor?.AddTo(equations, model);

        for (int i = 0; i < model.ExposureIndex; i++)
        {
            if (model.IsRootCoefficient(i))
                equations.AddPrior(i, Ridge, -model.Coefficients[i]);
        }
        return new Linearization(equations, cost);
    }

    /// <summary>Adds an equation for each of the sample's three residuals: slopes · step = −residual.</summary>
    /// <returns>Its cost.</returns>
    private double AddSample(NormalEquations equations, FitSample sample, ColorModel model)
    {
        Span<double> terms = stackalloc double[ColorModel.RootPolynomialTerms];
        terms = terms[..model.TermCount];
        ColorModel.Expand(sample.Balanced, terms);

        Triple cubeRoots = Lab.Compress(model.Apply(terms, sample.Balanced.Green));
        Triple residual = Residual(sample.Target, Lab.FromCompressed(cubeRoots));
        Matrix3 withOutputs = ResidualSlopes(sample.Target, cubeRoots, residual);

        Span<Triple> slopes = stackalloc Triple[3 * ColorModel.RootPolynomialTerms + 1];
        slopes = slopes[..model.Coefficients.Length];
        ColorModel.SetCoefficientSlopes(slopes, withOutputs, terms, sample.Balanced.Green);

        // A sum of plain distances is minimised as a sum of squares, each divided by its present distance.
        double weight = IsSquared ? sample.Weight : sample.Weight / Math.Max(residual.Length, ShortestDistance);
        equations.Add(slopes, residual * -1, weight);
        return CostOf(sample, residual.Length);
    }

    /// <summary>
    /// The residuals' derivatives with respect to relative X, Y and Z, a row for each. The difference is taken in the
    /// cube roots, which spares taking them again; their own derivative is exact.
    /// </summary>
    private Matrix3 ResidualSlopes(Lab target, Triple cubeRoots, Triple residual)
    {
        Triple Moved(Triple axis) =>
            (Residual(target, Lab.FromCompressed(cubeRoots + axis * DifferenceStep)) - residual) / DifferenceStep;

        (Triple withX, Triple withY, Triple withZ) = Cost is FitCost.Lab or FitCost.LabSquared
            ? Lab.SlopesWithCompressed
            : new Matrix3(Moved(Triple.Axis(0)), Moved(Triple.Axis(1)), Moved(Triple.Axis(2)));
        return new Matrix3(
            withX * Lab.CompressionSlope(cubeRoots.X),
            withY * Lab.CompressionSlope(cubeRoots.Y),
            withZ * Lab.CompressionSlope(cubeRoots.Z)
        );
    }

    private readonly record struct Linearization(NormalEquations Equations, double Cost);

    private readonly record struct Improvement(ColorModel Model, double ShareSaved, double Damping);
}
