using Characterize.Engine.CameraModel;
using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Results;

namespace Characterize.Engine.Quality;

/// <summary>
/// A hue-saturation map, with its errors on the patches that made it and on patches that it has not seen.
/// </summary>
/// <param name="Map">The map.</param>
/// <param name="Errors">Its errors.</param>
/// <param name="ModelShare">
/// How much of it comes from the camera model; the rest is from the chart's patches alone.
/// </param>
internal sealed record ValidatedMap(HueSatMap Map, ErrorPair Errors, double ModelShare)
{
    /// <summary>In mean ΔE00. A judgement: a smaller gain is within what the refits leave unconverged.</summary>
    private const double LeastGain = 1e-3;

    /// <summary>
    /// How much the camera model may raise the chart's mean leave-one-out ΔE00. A judgement: it is about what 24
    /// patches can tell apart, and the model's gain is on colours that they don't have.
    /// </summary>
    private const double LargestLoss = 0.04;

    /// <summary>The camera model's share is lowered in this many steps, where the patches speak against it.</summary>
    private const int ShareSteps = 4;

    private double HeldOutMean => Errors.CrossValidated.Mean;

    /// <summary>Null if the matrix alone does as well.</summary>
    /// <param name="matrix">The fitted matrix, with each patch's colour under a fit that never saw it.</param>
    /// <param name="disturbanceWithout">What would have been taken out of the readings without a patch.</param>
    /// <param name="modelled">What the camera model has learnt under this light, if there is one.</param>
    public static ValidatedMap? Find(
        CrossValidatedFit matrix,
        Func<FitPatch, Disturbance> disturbanceWithout,
        ModelledColors? modelled
    )
    {
        CrossValidatedFit roots = CrossValidation.Of(matrix.Solution.WithRootTerms(), disturbanceWithout);
        bool rootsHelp = roots.MeanError < matrix.MeanError - LeastGain;

        ValidatedMap? fromChart = rootsHelp ? Bake(matrix.Solution, new MapBlend(roots)) : null;
        if (!(fromChart?.HeldOutMean < matrix.MeanError))
            fromChart = null;
        if (modelled is null)
            return fromChart;

        var trusting = new MapBlend(rootsHelp ? roots : matrix, modelled, modelled.Trust);
        double limit = (fromChart?.HeldOutMean ?? matrix.MeanError) + LargestLoss;
        return WithMostOfModel(matrix.Solution, trusting, limit) ?? fromChart;
    }

    /// <summary>The largest share of the model, up to its trust, whose held-out error is within the limit.</summary>
    private static ValidatedMap? WithMostOfModel(Solution matrix, MapBlend trusting, double limit)
    {
        for (int step = ShareSteps; step > 0; step--)
        {
            MapBlend blend = trusting with { ModelShare = trusting.ModelShare * step / ShareSteps };
            ValidatedMap? map = blend.HeldOutErrors().Average() <= limit ? Bake(matrix, blend) : null;
            if (map?.HeldOutMean <= limit)
                return map;
        }
        return null;
    }

    private static ValidatedMap? Bake(Solution matrix, MapBlend blend)
    {
        HueSatMap? map = MapBaker.Bake(matrix, blend.Apply, blend.Samples);
        if (map is null)
            return null;

        Triple Rendered(FitPatch patch) => MapBaker.Through(map, matrix, blend.Exposure, patch);
        double ErrorAt(FitPatch patch, double exposure) =>
            ColorDifference.DeltaE2000(patch.Target, Lab.FromRelative(Rendered(patch) * exposure));

        FitPatch[] used = matrix.Problem.Used;
        double bestExposure = BestExposure.Of(used, Rendered);
        ErrorSummary fitted = ErrorSummary.Of(used.Select(patch => ErrorAt(patch, bestExposure)));

        // What fading and baking cost on the fitted patches, they cost on held-out ones too.
        double bakingCost = Math.Max(0, used.Average(patch => ErrorAt(patch, exposure: 1) - blend.ErrorOf(patch)));
        ErrorSummary unbaked = ErrorSummary.Of(blend.HeldOutErrors());
        var heldOut = new ErrorSummary(unbaked.Mean + bakingCost, Math.Max(unbaked.Max, fitted.Max));

        return new ValidatedMap(map, new ErrorPair(fitted, heldOut), blend.ModelShare);
    }
}
