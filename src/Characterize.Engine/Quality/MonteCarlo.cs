using Characterize.Engine.Fitting;
using Characterize.Engine.Results;
using MathNet.Numerics.Distributions;

namespace Characterize.Engine.Quality;

/// <summary>
/// Standard uncertainties by simulation: the readings are shaken by their own noise and by the reference's tolerance,
/// and the corrections, neutral, matrix and SMI follow. The draws are seeded, so the same inputs give the same figures.
/// </summary>
internal static class MonteCarlo
{
    private const int Draws = 128,
        Seed = 17321;

    public static (MatrixUncertainty Matrices, double Smi) Run(
        ChartFit fit,
        ColorModel smiModel,
        double referenceTolerance
    )
    {
        Solution solution = fit.Solution;
        FitPatch[] used = solution.Problem.Used;
        int[] observations = Array.ConvertAll(used, fit.ObservationOf);
        Matrix3 relativeToRaw = Matrix3.Diagonal(solution.Diffuser) * solution.Model.Matrix.Inverse();
        var normal = new Normal(0, 1, new Random(Seed));
        Triple Gaussian() => new(normal.Sample(), normal.Sample(), normal.Sample());
        Triple Shake(FitPatch patch)
        {
            var (l, a, b) = patch.Target.Vector + Gaussian() * referenceTolerance;
            return relativeToRaw
                    * (new Lab(l, a, b).ToXyz(Xyz.From(Triple.One)).Vector - patch.Target.ToXyz(Xyz.From(Triple.One)))
                + patch.Reading.Error * Gaussian();
        }
        double[] Figures(Solution fitted, ColorModel forSmi)
        {
            Triple neutral = fitted.Neutral / fitted.Neutral.Max;
            Matrix3 cameraToXyz = fitted.CameraToXyz;
            return
            [
                .. cameraToXyz.ToRowMajor(),
                .. Calibration.ColorMatrixOf(cameraToXyz).ToRowMajor(),
                .. Calibration.ForwardMatrixOf(cameraToXyz, neutral).ToRowMajor(),
                .. neutral.ToArray(),
                SmiCalculator.Of(fitted.ColoredSamples, forSmi),
            ];
        }
        double[] center = Figures(solution, smiModel),
            squares = new double[center.Length];
        for (int draw = 0; draw < Draws; draw++)
        {
            Triple[] changes = Array.ConvertAll(used, Shake);
            Solution shaken = solution.Refit(
                [
                    .. used.Select(
                        (patch, i) =>
                            patch with
                            {
                                Reading = patch.Reading with { Rgb = CameraRgb.From(patch.Reading.Rgb + changes[i]) },
                            }
                    ),
                ],
                fit.Correction.After(observations.Zip(changes).Where(change => change.First >= 0)),
                iterations: 1
            );
            // The SMI's optimum passes through a few patches exactly, where reweighting would stick; so it restarts between the two fits.
            var start = new ColorModel([
                .. smiModel.Coefficients.Select(
                    (value, i) => value + shaken.Model.Coefficients[i] - solution.Model.Coefficients[i]
                ),
            ]);
            double[] figures = Figures(shaken, SmiCalculator.Optimum(shaken.ColoredSamples, start, iterations: 5));
            for (int i = 0; i < squares.Length; i++)
                squares[i] += Math.Pow(figures[i] - center[i], 2) / Draws;
        }
        double[] errors = Array.ConvertAll(squares, Math.Sqrt);
        Matrix3 From(int first) => Matrix3.FromRowMajor(errors.AsSpan(first, 9));
        return (
            new(new(errors[27], errors[28], errors[29]), From(0), From(9), From(18), referenceTolerance),
            errors[30]
        );
    }
}
