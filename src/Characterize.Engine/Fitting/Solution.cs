using Characterize.Engine.Corrections;

namespace Characterize.Engine.Fitting;

/// <summary>
/// What changes in a <see cref="Solution"/> with its readings. There is a sample for each used patch.
/// </summary>
internal sealed record Refitted(Triple Neutral, ColorModel Model, FitSample[] Samples);

/// <summary>A model fitted to corrected readings, with the neutral that balances them.</summary>
/// <remarks>
/// Rowlands 2.4 fits T, from camera values to XYZ. Here T is three steps: divide by the neutral n, which gives
/// <i>balanced</i> values; apply the model's matrix, which gives <i>relative</i> XYZ (X/Xn, Y/Yn, Z/Zn); and multiply
/// by the light's white w. The white is (1, 1, 1) on both sides of the model, so rows that sum to 1 make T n = w
/// exactly. That is the constraint that his step 8 asks for.
/// </remarks>
/// <param name="Problem">The patches and their light.</param>
/// <param name="Disturbance">What is taken out of each reading first.</param>
/// <param name="Neutral">n, in the units of the readings.</param>
/// <param name="Fitter">What fitted the model, and refits it.</param>
/// <param name="Model">From balanced values to relative XYZ.</param>
internal sealed record Solution(
    FitProblem Problem,
    Disturbance Disturbance,
    Triple Neutral,
    ColorFitter Fitter,
    ColorModel Model
)
{
    /// <summary>
    /// The least-squares matrix is the start only if every row sums to more than this. A judgement: sound readings give
    /// about 1, and scaling a row up from near zero would give a wild start.
    /// </summary>
    private const double LeastRowSum = 0.3;

    /// <summary>
    /// The standard deviation that a root term is expected to have. Tuned on the real captures of docs/performance.md
    /// and on all the Academy's 39 cameras, scored on its 190 reflectances, the bundled ones, and a coarse,
    /// model-transcribed copy of CIE 224's 99 samples. That copy is not kept, so the tuning cannot be repeated exactly.
    /// </summary>
    private const double RootSpread = 1.8;

    /// <summary>
    /// Added to the ridge. A judgement: it keeps the root terms determined where the matrix is exact.
    /// </summary>
    private const double LeastRidge = 1e-4;

    /// <summary>
    /// The relative fall in cost at which a refit stops. A judgement: it starts next to its optimum, and only gives an
    /// estimate of error.
    /// </summary>
    private const double RefitTolerance = 2e-3;

    /// <summary>The raw reading of a perfect diffuser, at the exposure that the fit found.</summary>
    public Triple Diffuser => Neutral / Model.Exposure;

    /// <summary>The neutral with its largest channel at 1, as Rowlands' Eq. 15 has it.</summary>
    public Triple UnitNeutral => Neutral / Neutral.Max;

    /// <summary>Rowlands' T, scaled to take <see cref="UnitNeutral"/> to the light's white (step 9; Eq. 15).</summary>
    public Matrix3 CameraToXyz => CameraToXyzOf(Model.Matrix);

    public FitSample[] Samples => [.. Problem.Used.Select(SampleOf)];

    public FitSample[] ColoredSamples => [.. Problem.Used.Where(patch => !patch.IsGrey).Select(SampleOf)];

    /// <summary>The preliminary matrix, from balanced values to relative XYZ. It does not preserve white.</summary>
    public Matrix3 LeastSquares => LeastSquaresOf(Samples);

    /// <summary>Fits the matrix: Rowlands 2.4, steps 5 to 8.</summary>
    public static Solution Of(FitProblem problem, Disturbance disturbance)
    {
        problem.RequireEnoughPatches();

        // Step 5: pair each reading, corrected and balanced, with the colour that it should give.
        Triple neutral = problem.NeutralOf(patch => patch.CorrectedFor(disturbance));
        FitSample[] samples = [.. problem.Used.Select(patch => Balance(patch, disturbance, neutral))];

        // Step 6: a preliminary matrix by linear least squares.
        Matrix3 preliminary = LeastSquaresOf(samples);

        // Steps 7 and 8: minimise the colour differences, here Σ ΔE00², with white preserved. The SMI of
        // step 7 has a fit of its own, in Quality/SmiCalculator.
        var fitter = new ColorFitter(FitCost.DeltaE2000Squared) { BlueFloor = problem.BlueFloor };
        ColorModel model = fitter.Fit(samples, WhitePreservingStart(preliminary));

        var solution = new Solution(problem, disturbance, neutral, fitter, model);
        if (!(model.Exposure > 0) || solution.CameraToXyz.IsSingular)
            throw new UnfittableException("the best matrix for these readings is singular");

        return solution;
    }

    /// <summary>T for any matrix between balanced values and relative XYZ.</summary>
    public Matrix3 CameraToXyzOf(Matrix3 balancedToRelative)
    {
        Matrix3 cameraToBalanced = Matrix3.Diagonal(Triple.One * Neutral.Max / Neutral);
        Matrix3 relativeToXyz = Matrix3.Diagonal(Problem.White);
        return relativeToXyz * balancedToRelative * cameraToBalanced;
    }

    public FitSample SampleOf(FitPatch patch) => Balance(patch, Disturbance, Neutral);

    /// <summary>The colour that the model gives for a patch.</summary>
    public Lab LabOf(FitPatch patch) => Model.LabOf(SampleOf(patch).Balanced);

    /// <summary>That colour's ΔE00 from the patch's target.</summary>
    public double ErrorOf(FitPatch patch) => ColorDifference.DeltaE2000(patch.Target, LabOf(patch));

    /// <summary>The root-polynomial for the same patches, starting from this matrix.</summary>
    public Solution WithRootTerms()
    {
        // A Gaussian prior on the root terms is a ridge of the residuals' variance over the prior's. So the larger the
        // matrix's own error, the less the root terms are trusted. Each patch has three residuals.
        double residualVariance = Problem.Used.Average(patch => Math.Pow(ErrorOf(patch), 2)) / 3;
        ColorFitter fitter = Fitter with
        {
            Ridge = residualVariance / (RootSpread * RootSpread) + LeastRidge,
            BlueFloor = null,
        };

        ColorModel start = ColorModel.Of(Model.Matrix, ColorModel.RootPolynomialTerms, Model.Exposure);
        ColorModel model = fitter.Fit(Samples, start, tolerance: ColorFitter.CoarseTolerance);
        return this with { Fitter = fitter, Model = model };
    }

    /// <summary>The same kind of model for other patches or another disturbance, starting from this one.</summary>
    public Solution Refit(FitPatch[] patches, Disturbance disturbance, int iterations)
    {
        FitProblem problem = Problem.WithPatches(patches);
        Refitted refitted = Refit(problem, patch => patch.CorrectedFor(disturbance), iterations);
        return new Solution(problem, disturbance, refitted.Neutral, Fitter, refitted.Model);
    }

    /// <summary>The same for any corrected reading of each used patch.</summary>
    public Refitted Refit(FitProblem problem, Func<FitPatch, Triple> correctedOf, int iterations)
    {
        Triple neutral = problem.NeutralOf(correctedOf);
        FitSample[] samples = Array.ConvertAll(problem.Used, patch => Balance(patch, correctedOf(patch), neutral));
        return new Refitted(neutral, Fitter.Fit(samples, Model, iterations, RefitTolerance), samples);
    }

    private static FitSample Balance(FitPatch patch, Disturbance disturbance, Triple neutral) =>
        Balance(patch, patch.CorrectedFor(disturbance), neutral);

    private static FitSample Balance(FitPatch patch, Triple corrected, Triple neutral) =>
        new(corrected / neutral, patch.Target, patch.Weight);

    private static Matrix3 LeastSquaresOf(FitSample[] samples) =>
        ColorFitter.LeastSquares(samples)
        ?? throw new UnfittableException("the three channels read so much alike that no matrix can be found");

    private static ColorModel WhitePreservingStart(Matrix3 balancedToRelative)
    {
        bool isSound = balancedToRelative.RowSums.Min > LeastRowSum;
        return ColorModel.Of(isSound ? balancedToRelative.WithRowSums(Triple.One) : Matrix3.Identity);
    }
}
