using Characterize.Engine.CameraModel;
using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Quality;

/// <summary>
/// Makes the <see cref="Calibration"/> of one light, from a chart or from sensitivities: DNG's matrices, and the
/// figures that say how far to trust them.
/// </summary>
internal static class Calibrator
{
    /// <summary>
    /// The matrices are the chart's own. A <paramref name="camera"/> that was estimated with this fit improves the map.
    /// </summary>
    public static Calibration FromChart(ChartFit fit, EstimatedCamera? camera = null)
    {
        Solution solution = fit.Solution;

        ColorModel smiOptimum = CalibrationSmi.OptimumFor(solution);
        Uncertainties uncertainties = MonteCarlo.Run(fit, smiOptimum);
        SmiResult smi = CalibrationSmi.OfCapture(fit, smiOptimum, uncertainties.Smi);

        ModelledColors? modelled =
            camera is null || fit.Options.MatrixOnly ? null : ModelledColors.ForShot(fit, camera);
        Calibration calibration = OfFit(solution, fit.Chart.Names, smi, fit.DisturbanceWithout, fit.Options, modelled);

        Disturbance takenOut = fit.Correction.Disturbance;
        return calibration with
        {
            Source = Calibration.FromChart,
            LampMeasured = fit.Light.Path is not null,
            Flare = fit.FlareShare(takenOut),
            UnevenLight = fit.Unevenness(takenOut),
            BlackOffset = takenOut.Black,
            Uncorrected = ErrorsWithoutCorrection(fit),
            Unconstrained = UnconstrainedFitter.Fit(solution),
            SignalToNoise = SignalToNoise.OfGreys(fit, calibration),
            Uncertainty = uncertainties.Matrices,
            Corrections = [.. fit.Readings.Corrections, .. CorrectionNotes.Of(fit)],
            Files = [.. fit.Readings.Paths.Select(path => Path.GetFileName(path))],
            Capture = fit.Readings.Info,
            Patches = WithShades(calibration.Patches, fit),
        };
    }

    /// <param name="sensor">The camera's three sensitivities.</param>
    /// <param name="light">The light.</param>
    /// <param name="training">The reflectances that the matrix is fitted to and judged on.</param>
    /// <param name="chart">Its coloured patches give the SMI.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="method">A basic profile to deliver in place of the fitted matrix.</param>
    public static Calibration FromSensor(
        Sensor sensor,
        Light light,
        Training training,
        Chart chart,
        FitOptions options,
        BasicMethod? method = null
    )
    {
        FitProblem problem = FitProblem.Of(sensor, light, training.Reflectances, options);
        Disturbance none = Disturbance.None(problem.KnownNeutral!.Value);
        Solution solution = Solution.Of(problem, none);
        BasicSolutions? basic = method is { } chosen
            ? new(chosen, sensor, options.Observer, training.Reflectances)
            : null;
        solution = basic?.InPlaceOf(solution) ?? solution;

        SmiResult smi = CalibrationSmi.OfSensor(sensor, chart, light, options.Observer, solution.Model);
        if (basic is null)
        {
            Calibration fitted = OfFit(solution, training.Names, smi, _ => none, options);
            return fitted with { Unconstrained = UnconstrainedFitter.Fit(solution) };
        }

        return Assemble(solution, training.Names, smi, basic.HeldOutErrors(solution));
    }

    /// <summary>Cross-validates a fitted matrix, and adds a hue-saturation map if one is wanted and helps.</summary>
    public static Calibration OfFit(
        Solution solution,
        string[] names,
        SmiResult smi,
        Func<FitPatch, Disturbance> disturbanceWithout,
        FitOptions options,
        ModelledColors? modelled = null
    )
    {
        CrossValidatedFit matrix = CrossValidation.Of(solution, disturbanceWithout);
        Calibration calibration = Assemble(solution, names, smi, matrix.Errors);
        if (options.MatrixOnly)
            return calibration;

        ValidatedMap? map = ValidatedMap.Find(matrix, disturbanceWithout, modelled);
        return calibration with
        {
            HueSatMap = map?.Map,
            WithMap = map?.Errors,
            ModelShare = modelled is null ? null : map?.ModelShare,
        };
    }

    /// <summary>
    /// What every calibration has. <paramref name="heldOutErrors"/> has one ΔE00 for each used patch.
    /// </summary>
    private static Calibration Assemble(Solution solution, string[] names, SmiResult smi, double[] heldOutErrors)
    {
        Matrix3 cameraToXyz = solution.CameraToXyz;
        PatchResult[] patches = PatchResults.Of(solution, names, heldOutErrors);
        PatchResult[] used = [.. solution.Problem.Used.Select(patch => patches[patch.Index])];

        return new Calibration
        {
            Light = LightSummary.Of(solution.Problem.Light),
            Neutral = CameraRgb.From(solution.UnitNeutral),
            CameraToXyz = cameraToXyz,
            ColorMatrix = Calibration.ColorMatrixOf(cameraToXyz),
            ForwardMatrix = Calibration.ForwardMatrixOf(cameraToXyz, solution.UnitNeutral),
            LeastSquares = ErrorSummary.Of(used.Select(patch => patch.LeastSquares!.Value)),
            DeltaE2000 = ErrorSummary.Of(used.Select(patch => patch.DeltaE2000)),
            CrossValidated = ErrorSummary.Of(heldOutErrors),
            Smi = smi,
            Exposure = solution.Diffuser.Max,
            Corrections = [],
            Patches = patches,
        };
    }

    /// <summary>The errors of a matrix for the same patches as they were read; null if nothing was taken out.</summary>
    private static ErrorPair? ErrorsWithoutCorrection(ChartFit fit)
    {
        if (fit.Correction.Kinds == Effects.None)
            return null;

        Disturbance none = Disturbance.None(fit.Correction.Disturbance.Scale);
        Solution plain = Solution.Of(fit.Solution.Problem, none);
        return new ErrorPair(
            DeltaE2000: ErrorSummary.Of(plain.Problem.Used.Select(plain.ErrorOf)),
            CrossValidated: ErrorSummary.Of(CrossValidation.Of(plain, _ => none).Errors)
        );
    }

    /// <summary>Adds the light that was found on each patch, whether or not it was evened out.</summary>
    private static PatchResult[] WithShades(PatchResult[] results, ChartFit fit)
    {
        PatchResult WithShade(FitPatch patch) =>
            results[patch.Index] with
            {
                Shade = fit.Disturbances.Found.ShadeAt(patch.Site),
            };

        return Array.ConvertAll(fit.Solution.Problem.Patches, WithShade);
    }
}
