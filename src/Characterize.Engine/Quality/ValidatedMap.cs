using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Results;

namespace Characterize.Engine.Quality;

/// <summary>A hue-saturation map that beats its matrix on patches that neither has seen, with its errors.</summary>
internal sealed record ValidatedMap(HueSatMap Map, ErrorPair Errors)
{
    /// <summary>In mean ΔE00. A judgement: a smaller gain is within what the refits leave unconverged.</summary>
    private const double LeastGain = 1e-3;

    /// <summary>Null if the matrix alone does as well.</summary>
    /// <param name="matrix">The fitted matrix.</param>
    /// <param name="matrixHeldOutMean">Its mean leave-one-out ΔE00.</param>
    /// <param name="disturbanceWithout">What would have been taken out of the readings without a patch.</param>
    public static ValidatedMap? Find(
        Solution matrix,
        double matrixHeldOutMean,
        Func<FitPatch, Disturbance> disturbanceWithout
    )
    {
        Solution roots = matrix.WithRootTerms();
        ErrorSummary rootsHeldOut = ErrorSummary.Of(CrossValidation.LeaveOneOut(roots, disturbanceWithout));
        if (!(rootsHeldOut.Mean < matrixHeldOutMean - LeastGain))
            return null;

        HueSatMap? map = MapBaker.Bake(matrix, roots);
        if (map is null)
            return null;

        double ErrorThroughMap(FitPatch patch) =>
            ColorDifference.DeltaE2000(patch.Target, MapBaker.Through(map, matrix, roots.Model.Exposure, patch));

        // What fading and baking cost on the fitted patches, they cost on held-out ones too.
        FitPatch[] used = matrix.Problem.Used;
        ErrorSummary fitted = ErrorSummary.Of(used.Select(ErrorThroughMap));
        double bakingCost = Math.Max(0, fitted.Mean - used.Average(roots.ErrorOf));
        var heldOut = new ErrorSummary(rootsHeldOut.Mean + bakingCost, Math.Max(rootsHeldOut.Max, fitted.Max));

        return heldOut.Mean < matrixHeldOutMean ? new ValidatedMap(map, new ErrorPair(fitted, heldOut)) : null;
    }
}
