using Characterize.Engine.CameraModel;
using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Quality;

/// <summary>Makes the <see cref="Calibration"/> of a light that was not shot, through the camera model.</summary>
internal static class ModelCalibrator
{
    /// <summary>A judgement: n draws give a standard deviation to 1/√(2n), here 12%, and each costs two fits.</summary>
    private const int Draws = 32;

    /// <summary>A judgement: a draw's fit starts from that of the likeliest curves, which is near.</summary>
    private const int Iterations = 4;

    /// <summary>
    /// The standard error, as a share, of a predicted neutral's red and blue beyond what the curves' own uncertainty
    /// gives. From a real camera under five lights that it was not shot under (docs/performance.md).
    /// </summary>
    private const double NeutralError = 0.02;

    /// <summary>
    /// The same under a lamp with spectral lines, which see detail in the curves that no chart shows.
    /// </summary>
    private const double NeutralErrorUnderLines = 0.05;

    /// <summary>Likewise for a predicted SMI, in points, against that of a shot under the same light.</summary>
    public const double SmiError = 1.5;

    /// <exception cref="UnfittableException">The camera is blind to this light in a channel.</exception>
    public static Calibration For(Light light, EstimatedCamera camera)
    {
        IReadOnlyList<ChartFit> fits = camera.Fits;
        VirtualShot shot = VirtualShot.Under(light, camera);
        FitProblem problem = shot.ReadBy(camera.Sensor);
        Disturbance none = Disturbance.None(problem.KnownNeutral!.Value);
        Solution solution = Solution.Of(problem, none);

        ColorModel smiOptimum = CalibrationSmi.OptimumFor(solution);
        Uncertainties uncertainties = UncertaintiesOf(shot, solution, smiOptimum, camera);
        SmiResult smi = CalibrationSmi.OfPrediction(solution, fits[0].Chart, smiOptimum, uncertainties.Smi);

        FitOptions options = fits[0].Options;
        ModelledColors? modelled = options.MatrixOnly ? null : ModelledColors.Under(light, camera);
        Calibration calibration = Calibrator.OfFit(solution, fits[0].Chart.Names, smi, _ => none, options, modelled);
        return calibration with { Source = Calibration.FromModel, Uncertainty = uncertainties.Matrices };
    }

    private static Uncertainties UncertaintiesOf(
        VirtualShot shot,
        Solution solution,
        ColorModel smiOptimum,
        EstimatedCamera camera
    )
    {
        double neutralError = shot.Light.HasLines() ? NeutralErrorUnderLines : NeutralError;

        DrawnFit Shaken(Sensor sensor, int draw)
        {
            FitProblem drawn = shot.ReadBy(sensor);
            Solution refitted = (solution with { Problem = drawn }).Refit(
                drawn.Patches,
                solution.Disturbance,
                Iterations
            );

            // The same balanced readings from a camera with other gains.
            return DrawnFit.Of(refitted) with
            {
                Neutral = refitted.Neutral * NeutralGains(draw, neutralError),
            };
        }

        Uncertainties spread = MonteCarlo.SpreadOf(solution, smiOptimum, camera.Draws(Draws).Select(Shaken), shot.Like);
        return spread with { Smi = double.Hypot(spread.Smi, SmiError) };
    }

    /// <summary>Red and blue go one standard error up and down, in all four combinations in turn.</summary>
    private static Triple NeutralGains(int draw, double error)
    {
        double red = draw % 2 == 0 ? error : -error;
        double blue = draw / 2 % 2 == 0 ? error : -error;
        return new Triple(red, 0, blue).Map(Math.Exp);
    }
}
