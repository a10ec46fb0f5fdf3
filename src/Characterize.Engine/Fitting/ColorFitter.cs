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

    private ColorResiduals Residuals => new(Cost, White);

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
        using SampleGroups groups = SampleGroups.Of(samples, start.TermCount);
        NormalEquations equations = EquationsFor(start);
        ColorModel model = start;
        double damping = FirstDamping;

        for (int iteration = 0; iteration < iterations; iteration++)
        {
            if (StepDownhill(groups, model, equations, damping) is not { } improvement)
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
        NormalEquations EquationsOf(params ReadOnlySpan<FitSample> some)
        {
            using SampleGroups groups = SampleGroups.Of(some, fitted.TermCount);
            NormalEquations equations = EquationsFor(fitted);
            Linearize(groups, fitted, equations);
            return equations;
        }

        NormalEquations all = EquationsOf(samples);
        AddPenalty(all, fitted);
        foreach (FitSample sample in samples)
        {
            double[]? step = all.Without(EquationsOf(sample)).Solve();
            yield return step is null ? fitted : fitted.Plus(step);
        }
    }

    private static bool AreChannelsIndependent(Matrix3 gram) =>
        gram.Determinant > LeastIndependence * gram[0, 0] * gram[1, 1] * gram[2, 2];

    /// <summary>The exposure is the last coefficient, so equations with one unknown fewer hold it still.</summary>
    private NormalEquations EquationsFor(ColorModel model) =>
        new(FreeExposure ? model.Coefficients.Length : model.ExposureIndex);

    /// <summary>Damps ever harder until a step lowers the cost (Marquardt 1963). Null if none does.</summary>
    private Improvement? StepDownhill(SampleGroups samples, ColorModel model, NormalEquations equations, double damping)
    {
        double cost = Linearize(samples, model, equations) + PenaltyOn(model);
        AddPenalty(equations, model);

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

    private double TotalCost(SampleGroups samples, ColorModel model)
    {
        ColorResiduals residuals = Residuals;
        Lanes cost = 0;
        for (int index = 0; index < samples.Count; index++)
        {
            SampleGroup group = samples[index];
            TripleLanes cubeRoots = LabLanes.Compress(model.Apply(group));
            cost += CostOf(group, residuals.Of(group.Target, cubeRoots).Length);
        }
        return cost.Sum + PenaltyOn(model);
    }

    /// <summary>2 d has the slope of the reweighted square that stands in for it in the normal equations.</summary>
    private Lanes CostOf(SampleGroup group, Lanes distance) => group.Weight * distance * (IsSquared ? distance : 2);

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

    private void AddPenalty(NormalEquations equations, ColorModel model)
    {
        BlueFloor?.AddTo(equations, model);
        for (int i = 0; i < model.ExposureIndex; i++)
        {
            if (model.IsRootCoefficient(i))
                equations.AddPrior(i, Ridge, -model.Coefficients[i]);
        }
    }

    /// <summary>
    /// Sets the equations to the samples' for a Gauss-Newton step from this model, and returns their cost. Each of a
    /// sample's three residuals gives one: slopes · step = −residual.
    /// </summary>
    private double Linearize(SampleGroups samples, ColorModel model, NormalEquations equations)
    {
        int unknowns = equations.Right.Length;
        var sums = new LaneEquations(unknowns, stackalloc Lanes[LaneEquations.SumCount(unknowns)]);
        Span<TripleLanes> slopes = stackalloc TripleLanes[model.Coefficients.Length];

        ColorResiduals residuals = Residuals;
        Lanes cost = 0;
        for (int index = 0; index < samples.Count; index++)
        {
            SampleGroup group = samples[index];
            LabLanes target = group.Target;
            TripleLanes cubeRoots = LabLanes.Compress(model.Apply(group));
            TripleLanes residual = residuals.Of(target, cubeRoots);
            ColorModel.SetCoefficientSlopes(slopes, residuals.SlopesAt(target, cubeRoots, residual), group);

            // A sum of plain distances is minimised as a sum of squares, each divided by its present distance.
            Lanes distance = residual.Length;
            Lanes weight = IsSquared ? group.Weight : group.Weight / Lanes.Max(distance, ShortestDistance);
            sums.Add(slopes, residual * -1, weight);
            cost += CostOf(group, distance);
        }

        sums.TotalInto(equations);
        return cost.Sum;
    }

    private readonly record struct Improvement(ColorModel Model, double ShareSaved, double Damping);
}
