using Characterize.Engine.Fitting;
using Characterize.Engine.Results;

namespace Characterize.Engine.Quality;

/// <summary>Puts every patch, used or not, through the preliminary matrix and the final one.</summary>
internal static class PatchResults
{
    /// <summary><paramref name="heldOutErrors"/> has one ΔE00 for each used patch.</summary>
    public static PatchResult[] Of(Solution solution, string[] names, double[] heldOutErrors)
    {
        FitProblem problem = solution.Problem;
        Matrix3 preliminary = solution.LeastSquares;

        var heldOutByPatch = new double?[problem.Patches.Length];
        for (int i = 0; i < problem.Used.Length; i++)
            heldOutByPatch[problem.Used[i].Index] = heldOutErrors[i];

        PatchResult ResultOf(FitPatch patch)
        {
            Triple balanced = solution.SampleOf(patch).Balanced;
            Lab result = solution.Model.LabOf(balanced);
            Lab preliminaryResult = Lab.FromRelative(preliminary * balanced);

            return new PatchResult(patch.Index + 1, names[patch.Index], patch.Reading.Rgb, patch.Target, result)
            {
                LeastSquares = ColorDifference.DeltaE2000(patch.Target, preliminaryResult),
                CrossValidated = heldOutByPatch[patch.Index],
                Clipped = patch.Reading.IsClipped,
                Weight = patch.Weight,
                Grey = patch.IsGrey,
                Balanced = balanced * solution.Model.Exposure,
                Center = patch.Reading.Center is { } center ? [center.X, center.Y] : null,
            };
        }

        return Array.ConvertAll(problem.Patches, ResultOf);
    }
}
