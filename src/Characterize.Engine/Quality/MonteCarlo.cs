using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Results;
using MathNet.Numerics.Distributions;

namespace Characterize.Engine.Quality;

/// <summary>The standard uncertainties of a capture's matrices and of its SMI.</summary>
internal sealed record Uncertainties(MatrixUncertainty Matrices, double Smi);

/// <summary>
/// Standard uncertainties by simulation (docs/methods.md, "Errors and uncertainty"): the readings are shaken by their
/// own noise and by the reference's tolerance, and the corrections, neutral, matrix and SMI follow.
/// </summary>
internal static class MonteCarlo
{
    /// <summary>A judgement: n draws give a standard deviation to 1/√(2n), here 6%, and each costs two fits.</summary>
    private const int Draws = 128;

    /// <summary>Any fixed number serves: it makes the same inputs give the same figures.</summary>
    private const int Seed = 17321;

    /// <summary>A judgement: a shake is so small that one step reaches the new optimum of a sum of squares.</summary>
    private const int MatrixIterations = 1;

    /// <summary>A judgement: the SMI's sum of plain distances needs a few reweightings.</summary>
    private const int SmiIterations = 5;

    /// <param name="fit">The fit to the readings as they are.</param>
    /// <param name="smiOptimum">The matrix that gives them their SMI.</param>
    /// <param name="referenceTolerance">A real patch's standard deviation from its reference, in L*, a* and b*.</param>
    public static Uncertainties Run(ChartFit fit, ColorModel smiOptimum, double referenceTolerance)
    {
        Solution solution = fit.Solution;
        Matrix3 relativeToCamera = Matrix3.Diagonal(solution.Diffuser) * solution.Model.Matrix.Inverse();
        var normal = new Normal(0, 1, new Random(Seed));

        Triple DrawReadingError(FitPatch patch)
        {
            Triple referenceError = relativeToCamera * DrawReferenceError(patch.Target, referenceTolerance, normal);
            Triple noise = patch.Reading.Error * DrawThree(normal);
            return referenceError + noise;
        }

        Figures unshaken = Figures.Of(solution, smiOptimum);
        Figures variances = default;
        for (int draw = 0; draw < Draws; draw++)
        {
            Triple[] errors = Array.ConvertAll(solution.Problem.Used, DrawReadingError);
            Solution shaken = RefitWith(errors, fit);
            ColorModel shakenOptimum = FollowSmiOptimum(smiOptimum, solution, shaken);

            Figures deviations = Figures.Of(shaken, shakenOptimum).Minus(unshaken);
            variances = variances.Plus(deviations.Map(deviation => deviation * deviation / Draws));
        }

        Figures standard = variances.Map(Math.Sqrt);
        var matrices = new MatrixUncertainty(
            standard.Neutral,
            standard.CameraToXyz,
            standard.ColorMatrix,
            standard.ForwardMatrix,
            referenceTolerance
        );
        return new Uncertainties(matrices, standard.Smi);
    }

    private static Triple DrawThree(Normal normal) => new(normal.Sample(), normal.Sample(), normal.Sample());

    /// <summary>How a real patch might differ from its reference, in XYZ relative to the white.</summary>
    private static Triple DrawReferenceError(Lab reference, double tolerance, Normal normal)
    {
        (double lightness, double a, double b) = reference.Vector + DrawThree(normal) * tolerance;
        return FitSample.RelativeXyzOf(new Lab(lightness, a, b)) - FitSample.RelativeXyzOf(reference);
    }

    /// <summary>The corrections, neutral and matrix with an error added to the reading of each used patch.</summary>
    private static Solution RefitWith(Triple[] errors, ChartFit fit)
    {
        FitPatch[] used = fit.Solution.Problem.Used;
        var shaken = new FitPatch[used.Length];
        var changes = new List<ReadingChange>(used.Length);
        for (int i = 0; i < used.Length; i++)
        {
            FitPatch patch = used[i];
            CameraRgb rgb = CameraRgb.From(patch.Reading.Rgb + errors[i]);
            shaken[i] = patch with { Reading = patch.Reading with { Rgb = rgb } };

            if (fit.ObservationOf(patch) is { } observation)
                changes.Add(new ReadingChange(observation, errors[i]));
        }
        return fit.Solution.Refit(shaken, fit.Correction.After(changes), MatrixIterations);
    }

    /// <summary>
    /// The SMI's optimum passes through a few patches exactly, where reweighting would stick. So it first moves as the
    /// profile's matrix did, and is fitted from there.
    /// </summary>
    private static ColorModel FollowSmiOptimum(ColorModel optimum, Solution unshaken, Solution shaken)
    {
        var start = new double[optimum.Coefficients.Length];
        for (int i = 0; i < start.Length; i++)
            start[i] = optimum.Coefficients[i] + shaken.Model.Coefficients[i] - unshaken.Model.Coefficients[i];

        return SmiCalculator.Optimum(shaken.ColoredSamples, new ColorModel(start), SmiIterations);
    }

    /// <summary>Every number that is given an uncertainty, with arithmetic term by term.</summary>
    private readonly record struct Figures(
        Triple Neutral,
        Matrix3 CameraToXyz,
        Matrix3 ColorMatrix,
        Matrix3 ForwardMatrix,
        double Smi
    )
    {
        public static Figures Of(Solution solution, ColorModel smiOptimum)
        {
            Matrix3 cameraToXyz = solution.CameraToXyz;
            return new Figures(
                solution.UnitNeutral,
                cameraToXyz,
                Calibration.ColorMatrixOf(cameraToXyz),
                Calibration.ForwardMatrixOf(cameraToXyz, solution.UnitNeutral),
                SmiCalculator.Of(solution.ColoredSamples, smiOptimum)
            );
        }

        public Figures Plus(Figures other) =>
            new(
                Neutral + other.Neutral,
                CameraToXyz.Plus(other.CameraToXyz),
                ColorMatrix.Plus(other.ColorMatrix),
                ForwardMatrix.Plus(other.ForwardMatrix),
                Smi + other.Smi
            );

        public Figures Minus(Figures other) => Plus(other.Map(term => -term));

        public Figures Map(Func<double, double> function) =>
            new(
                Neutral.Map(function),
                CameraToXyz.Map(function),
                ColorMatrix.Map(function),
                ForwardMatrix.Map(function),
                function(Smi)
            );
    }
}
