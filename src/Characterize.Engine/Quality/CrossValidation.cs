using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Quality;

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

    /// <summary>Each used patch's ΔE00 under a fit that never saw it.</summary>
    /// <param name="solution">The fit to all patches.</param>
    /// <param name="disturbanceWithout">What would have been taken out of the readings without a patch.</param>
    public static double[] LeaveOneOut(Solution solution, Func<FitPatch, Disturbance> disturbanceWithout)
    {
        FitPatch[] used = solution.Problem.Used;
        if (used.Length > MostRefits)
            return ByOneStepEach(solution);

        return Array.ConvertAll(used, patch => ByRefit(solution, patch, disturbanceWithout(patch)));
    }

    private static double ByRefit(Solution solution, FitPatch heldOut, Disturbance disturbance)
    {
        FitPatch[] others = [.. solution.Problem.Used.Where(patch => patch.Index != heldOut.Index)];
        return solution.Refit(others, disturbance, RefitIterations).ErrorOf(heldOut);
    }

    private static double[] ByOneStepEach(Solution solution)
    {
        double ErrorUnder(ColorModel model, FitPatch heldOut) => (solution with { Model = model }).ErrorOf(heldOut);

        IEnumerable<ColorModel> models = solution.Fitter.WithoutEach(solution.Samples, solution.Model);
        return [.. models.Zip(solution.Problem.Used, ErrorUnder)];
    }
}
