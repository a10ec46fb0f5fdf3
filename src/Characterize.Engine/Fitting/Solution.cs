using Characterize.Engine.Corrections;

namespace Characterize.Engine.Fitting;

/// <summary>A model fitted to corrected readings, with the neutral that balances them.</summary>
internal sealed record Solution(
    FitProblem Problem,
    Disturbance Disturbance,
    Triple Neutral,
    ColorFitter Fitter,
    ColorModel Model
)
{
    /// <summary>Up to this many patches, cross-validation refits everything; beyond, one patch hardly moves the neutral or the corrections.</summary>
    private const int MostRefits = 60;

    /// <summary>How large a root term is expected to be. With the matrix's own error, it sets the ridge.</summary>
    private const double RootSpread = 1.8;

    /// <summary>The raw reading of a perfect diffuser, at the exposure that the fit found.</summary>
    public Triple Diffuser => Neutral / Model.Exposure;

    /// <summary>T = diag(w) B diag(n)⁻¹, for a neutral whose largest entry is 1.</summary>
    public Matrix3 CameraToXyz =>
        Matrix3.Diagonal(Problem.White) * Model.Matrix * Matrix3.Diagonal(Triple.One * Neutral.Max / Neutral);

    public FitSample[] Samples => [.. Problem.Used.Select(SampleOf)];

    public FitSample[] ColoredSamples => [.. Problem.Used.Where(patch => !patch.IsGrey).Select(SampleOf)];

    public Matrix3 LeastSquares =>
        ColorFitter.LeastSquares(Samples)
        ?? throw new UnfittableException("the three channels read so much alike that no matrix can be found");

    public static Solution Of(FitProblem problem, Disturbance disturbance)
    {
        if (problem.Used.Length < (problem.KnownNeutral is null ? FitProblem.LeastPatches : 4))
            throw new UnfittableException($"only {problem.Used.Length} patches can be used");
        Triple neutral = problem.NeutralOf(problem.Used, patch =>
            disturbance.Correct(patch.Reading.Rgb, patch.Position)
        );
        var blank = new Solution(problem, disturbance, neutral, new ColorFitter(), ColorModel.Of(Matrix3.Identity));
        Matrix3 start = blank.LeastSquares;
        Solution solution = blank with
        {
            Model = blank.Fitter.Fit(
                blank.Samples,
                ColorModel.Of(start.RowSums.Min > 0.3 ? start.WithRowSums(Triple.One) : Matrix3.Identity)
            ),
        };
        return solution.Model.Exposure > 0 && !solution.CameraToXyz.IsSingular
            ? solution
            : throw new UnfittableException("the best matrix for these readings is singular");
    }

    public FitSample SampleOf(FitPatch patch) =>
        new(Disturbance.Correct(patch.Reading.Rgb, patch.Position) / Neutral, patch.Target, patch.Weight);

    public Lab LabOf(FitPatch patch) => Model.LabOf(SampleOf(patch).Balanced);

    public double ErrorOf(FitPatch patch) => ColorDifference.DeltaE2000(patch.Target, LabOf(patch));

    public Solution WithRootTerms()
    {
        ColorFitter fitter = Fitter with
        {
            Ridge = Problem.Used.Average(patch => Math.Pow(ErrorOf(patch), 2)) / 3 / (RootSpread * RootSpread) + 1e-4,
        };
        return this with
        {
            Fitter = fitter,
            Model = fitter.Fit(
                Samples,
                ColorModel.Of(Model.Matrix, ColorModel.RootTerms, Model.Exposure),
                tolerance: 1e-6
            ),
        };
    }

    /// <summary>The same kind of model for other patches or another disturbance, starting from this one.</summary>
    public Solution Refit(FitPatch[] patches, Disturbance disturbance, int iterations)
    {
        var problem = new FitProblem(Problem.Light, Problem.White, patches) { KnownNeutral = Problem.KnownNeutral };
        Solution moved = this with
        {
            Problem = problem,
            Disturbance = disturbance,
            Neutral = problem.NeutralOf(patches, patch => disturbance.Correct(patch.Reading.Rgb, patch.Position)),
        };
        return moved with { Model = Fitter.Fit(moved.Samples, Model, iterations, tolerance: 2e-3) };
    }

    /// <summary>Each used patch's ΔE00 under a fit that never saw it.</summary>
    public double[] LeaveOneOut(Func<FitPatch, Disturbance> disturbanceWithout) =>
        Problem.Used.Length > MostRefits
            ?
            [
                .. Fitter
                    .WithoutEach(Samples, Model)
                    .Zip(Problem.Used, (model, patch) => (this with { Model = model }).ErrorOf(patch)),
            ]
            :
            [
                .. Problem.Used.Select(left =>
                    Refit(
                            [.. Problem.Used.Where(patch => patch.Index != left.Index)],
                            disturbanceWithout(left),
                            iterations: 8
                        )
                        .ErrorOf(left)
                ),
            ];
}
