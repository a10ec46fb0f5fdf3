using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Instruments;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Quality;

/// <summary>Makes a <see cref="Calibration"/> from a chart or from sensitivities: the matrix, the map, cross-validation and the SMI.</summary>
internal static class Calibrator
{
    /// <summary>Charts of one edition differ by about 0.8 ΔE*ab; an owner's own measurement is closer.</summary>
    private const double EditionTolerance = 0.5,
        MeasuredTolerance = 0.2;

    /// <summary>The RMS error of an SMI from reconstructed spectra, as a share of 100 − SMI: 39 cameras, against three measured charts.</summary>
    private const double ReconstructionShare = 0.13;

    private const int LeastSmiPatches = 6;

    public static Calibration FromChart(ChartFit fit)
    {
        Solution solution = fit.Solution;
        FitSample[] colored = solution.ColoredSamples;
        if (colored.Length < LeastSmiPatches)
            throw new UnfittableException($"only {colored.Length} coloured patches can be used");
        ColorModel smiModel = SmiCalculator.Optimum(colored, solution.Model);
        var (uncertainty, smiUncertainty) = MonteCarlo.Run(
            fit,
            smiModel,
            fit.Options.ReferenceTolerance ?? (fit.Chart.Edition is null ? MeasuredTolerance : EditionTolerance)
        );
        var smi = new SmiResult(
            SmiCalculator.Of(colored, smiModel),
            smiUncertainty,
            SmiCalculator.Of(colored, solution.Model),
            colored.Length,
            SmiDefinition($"{colored.Length} coloured patches of the captured {fit.Chart.Layout.Name}", fit.Light)
        );
        Disturbance applied = fit.Correction.Disturbance,
            none = Disturbance.None(applied.Scale);
        Calibration calibration = Assemble(
            solution,
            fit.Chart.Names,
            smi,
            patch => fit.Correction.Without(fit.ObservationOf(patch)),
            fit.Options.MatrixOnly
        );
        Solution? plain = fit.Correction.Kinds == Effects.None ? null : Solution.Of(solution.Problem, none);
        return calibration with
        {
            Flare = fit.FlareShare(applied),
            UnevenLight = fit.Unevenness(applied),
            BlackOffset = applied.Black,
            Uncorrected = plain is null
                ? null
                : new(
                    ErrorSummary.Of(plain.Problem.Used.Select(plain.ErrorOf)),
                    ErrorSummary.Of(plain.LeaveOneOut(_ => none))
                ),
            Uncertainty = uncertainty,
            Corrections = [.. fit.Readings.Corrections, .. Describe(fit)],
            Files = [.. fit.Readings.Paths.Select(path => Path.GetFileName(path))],
            Capture = fit.Readings.Info,
            Patches =
            [
                .. calibration.Patches.Zip(solution.Problem.Patches, (result, patch) =>
                    result with
                    {
                        Shade = fit.Disturbances.Found.ShadeAt(patch.Position),
                    }
                ),
            ],
        };
    }

    /// <summary><paramref name="balancedToXyz"/> puts a given matrix, from equal-energy-balanced values, in place of the fitted one.</summary>
    public static Calibration FromSensor(
        Sensor sensor,
        Light light,
        Training training,
        Chart chart,
        FitOptions options,
        Matrix3? balancedToXyz = null
    )
    {
        FitProblem problem = FitProblem.Of(sensor, light, training.Reflectances, options);
        Disturbance none = Disturbance.None(problem.KnownNeutral!.Value);
        Solution solution = Solution.Of(problem, none);
        if (balancedToXyz is { } given)
        {
            // DNG always takes the neutral to the white, so the rows are scaled to do the same here.
            Matrix3 matrix = given * Matrix3.Diagonal(solution.Neutral / Triple.Of(k => sensor.Channels[k].Sum));
            solution = solution with { Model = ColorModel.Of(matrix.WithRowSums(Triple.One)) };
        }
        FitSample[] colored = SmiCalculator.Samples(
            sensor,
            Colored(chart.Reflectances),
            light.Spectrum,
            options.Observer
        );
        double value = SmiCalculator.Of(colored)
            ?? throw new UnfittableException("the chart has too few colours for an SMI");
        var smi = new SmiResult(
            value,
            chart.IsMeasured ? 0 : ReconstructionShare * (100 - value),
            SmiCalculator.Of(colored, solution.Model),
            colored.Length,
            SmiDefinition(
                $"{colored.Length} coloured patches of the {chart.Layout.Name}, computed from {(chart.IsMeasured ? "measured" : "reconstructed")} spectra",
                light
            )
        );
        return Assemble(solution, training.Names, smi, balancedToXyz is null ? _ => none : null, options.MatrixOnly);
    }

    public static Spectrum[] Colored(IEnumerable<Spectrum> reflectances) =>
        [.. reflectances.Where(reflectance => !SmiCalculator.IsGrey(reflectance))];

    public static IEnumerable<string> Describe(ChartFit fit)
    {
        var (disturbance, kinds, _, _) = fit.Correction;
        if (kinds.HasFlag(Effects.Gradient))
            yield return Invariant(
                $"uneven light fitted from the chart ({100 * fit.Unevenness(disturbance):0.0}% from darkest to brightest)"
            );
        if (kinds.HasFlag(Effects.Flare))
        {
            yield return Invariant(
                $"{(kinds.HasFlag(Effects.Tint) ? "coloured " : "")}flare fitted from the chart ({100 * fit.FlareShare(disturbance):0.00}% of white"
            )
                + (
                    kinds.HasFlag(Effects.Glare)
                        ? Invariant($", and up to {100 * fit.PeakFlareShare(disturbance):0.00}% where there is glare)")
                        : ")"
                );
        }
        if (kinds.HasFlag(Effects.Black))
            yield return Invariant(
                $"black offset fitted from the chart ({100 * disturbance.Black:+0.00;-0.00}% of full scale)"
            );
        if (
            fit.Solution.Problem.Patches.Where(patch => patch.Weight == 0).Select(patch => patch.Index + 1).ToArray() is
            { Length: > 0 } ids
        )
            yield return $"patches left out: {string.Join(", ", ids)}";
        if (fit.Solution.Problem.Used.Any(patch => Math.Abs(patch.Weight - 1) > 1e-9))
            yield return "patches weighted as asked";
    }

    private static string SmiDefinition(string patches, Light light) =>
        $"after ISO 17321-1: 100 − 5.5 × mean ΔE*ab on {patches}, under {light.Name}, with a white-preserving matrix optimised for that mean";

    /// <summary><paramref name="disturbanceWithout"/> is null for a matrix that was not fitted, which has nothing to cross-validate.</summary>
    private static Calibration Assemble(
        Solution solution,
        string[] names,
        SmiResult smi,
        Func<FitPatch, Disturbance>? disturbanceWithout,
        bool matrixOnly
    )
    {
        FitProblem problem = solution.Problem;
        Matrix3 start = solution.LeastSquares,
            cameraToXyz = solution.CameraToXyz;
        double StartError(FitPatch patch) =>
            ColorDifference.DeltaE2000(patch.Target, Lab.FromRelative(start * solution.SampleOf(patch).Balanced));
        double[] heldOut = disturbanceWithout is null
            ? [.. problem.Used.Select(solution.ErrorOf)]
            : solution.LeaveOneOut(disturbanceWithout);
        Dictionary<int, double> heldOutByPatch = problem
            .Used.Zip(heldOut)
            .ToDictionary(pair => pair.First.Index, pair => pair.Second);
        var (map, withMap) =
            matrixOnly || disturbanceWithout is null
                ? default
                : MapIfBetter(solution, disturbanceWithout, heldOut.Average());
        Triple neutral = solution.Neutral / solution.Neutral.Max;
        return new Calibration
        {
            Light = LightSummary.Of(problem.Light),
            Neutral = CameraRgb.From(neutral),
            CameraToXyz = cameraToXyz,
            ColorMatrix = Calibration.ColorMatrixOf(cameraToXyz),
            ForwardMatrix = Calibration.ForwardMatrixOf(cameraToXyz, neutral),
            LeastSquares = ErrorSummary.Of(problem.Used.Select(StartError)),
            DeltaE2000 = ErrorSummary.Of(problem.Used.Select(solution.ErrorOf)),
            CrossValidated = ErrorSummary.Of(heldOut),
            Smi = smi,
            Exposure = solution.Diffuser.Max,
            WithMap = withMap,
            HueSatMap = map,
            Corrections = [],
            Patches =
            [
                .. problem.Patches.Select(patch => new PatchResult(
                    patch.Index + 1,
                    names[patch.Index],
                    patch.Reading.Rgb,
                    patch.Target,
                    solution.LabOf(patch)
                )
                {
                    LeastSquares = StartError(patch),
                    CrossValidated = heldOutByPatch.TryGetValue(patch.Index, out double error) ? error : null,
                    Clipped = patch.Reading.IsClipped,
                    Weight = patch.Weight,
                    Grey = patch.IsGrey,
                    Balanced = solution.SampleOf(patch).Balanced * solution.Model.Exposure,
                    Center = patch.Reading.Center is { } center ? [center.X, center.Y] : null,
                }),
            ],
        };
    }

    private static (HueSatMap?, ErrorPair?) MapIfBetter(
        Solution matrix,
        Func<FitPatch, Disturbance> disturbanceWithout,
        double matrixHeldOut
    )
    {
        Solution roots = matrix.WithRootTerms();
        ErrorSummary heldOut = ErrorSummary.Of(roots.LeaveOneOut(disturbanceWithout));
        if (!(heldOut.Mean < matrixHeldOut - 1e-3) || MapBaker.Bake(matrix, roots) is not { } map)
            return default;
        ErrorSummary fitted = ErrorSummary.Of(
            matrix.Problem.Used.Select(patch =>
                ColorDifference.DeltaE2000(patch.Target, MapBaker.Through(map, matrix, roots.Model.Exposure, patch))
            )
        );
        // What fading and baking cost on the fitted patches, they cost on held-out ones too.
        double lost = Math.Max(0, fitted.Mean - matrix.Problem.Used.Average(roots.ErrorOf));
        return heldOut.Mean + lost < matrixHeldOut
            ? (map, new(fitted, new(heldOut.Mean + lost, Math.Max(heldOut.Max, fitted.Max))))
            : default;
    }
}
