using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Quality;

/// <summary>A patch under a fit that never saw it.</summary>
/// <param name="Balanced">Its corrected reading, as a share of the perfect diffuser's.</param>
/// <param name="Relative">Its colour, as XYZ relative to the white.</param>
/// <param name="Error">That colour's ΔE00 from its target.</param>
internal sealed record HeldOutPatch(Triple Balanced, Triple Relative, double Error);

/// <summary>A fit to all patches, with each used patch in turn held out.</summary>
internal sealed record CrossValidatedFit(Solution Solution, HeldOutPatch[] HeldOut)
{
    public double[] Errors => [.. HeldOut.Select(patch => patch.Error)];

    public double MeanError => HeldOut.Average(patch => patch.Error);
}

/// <summary>Leave-one-out errors: what a fit would do to colours that it has not seen.</summary>
internal static class CrossValidation
{
    /// <summary>
    /// Up to this many patches, everything is refitted for each. A judgement: beyond it, one patch hardly moves the
    /// neutral or the corrections, and the time grows with the square.
    /// </summary>
    private const int MostRefits = 60;

    /// <summary>A judgement: a refit starts from the fit to all patches, which is next to its own optimum.</summary>
    private const int RefitIterations = 8;

    /// <param name="solution">The fit to all patches.</param>
    /// <param name="disturbanceWithout">What would have been taken out of the readings without a patch.</param>
    public static CrossValidatedFit Of(Solution solution, Func<FitPatch, Disturbance> disturbanceWithout)
    {
        FitPatch[] used = solution.Problem.Used;
        IEnumerable<Solution> without =
            used.Length > MostRefits
                ? ByOneStepEach(solution)
                : used.Select(patch => ByRefit(solution, patch, disturbanceWithout(patch)));
        return new CrossValidatedFit(solution, [.. without.Zip(used, Predict)]);
    }

    private static HeldOutPatch Predict(Solution others, FitPatch patch)
    {
        Triple balanced = others.SampleOf(patch).Balanced;
        return new HeldOutPatch(balanced * others.Model.Exposure, others.Model.Apply(balanced), others.ErrorOf(patch));
    }

    private static Solution ByRefit(Solution solution, FitPatch heldOut, Disturbance disturbance)
    {
        FitPatch[] others = [.. solution.Problem.Used.Where(patch => patch.Index != heldOut.Index)];
        return solution.Refit(others, disturbance, RefitIterations);
    }

    private static IEnumerable<Solution> ByOneStepEach(Solution solution) =>
        solution.Fitter.WithoutEach(solution.Samples, solution.Model).Select(model => solution with { Model = model });
}
