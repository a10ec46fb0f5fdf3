using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;
using MathNet.Numerics.Distributions;

namespace Characterize.Engine.Quality;

/// <summary>The standard uncertainties of a capture's matrices and of its SMI.</summary>
internal sealed record Uncertainties(MatrixUncertainty Matrices, double Smi);

/// <summary>A fit that could as well have come out, with the samples of its coloured patches.</summary>
internal sealed record DrawnFit(Triple Neutral, ColorModel Model, FitSample[] Colored)
{
    public static DrawnFit Of(Solution solution) => new(solution.Neutral, solution.Model, solution.ColoredSamples);
}

/// <summary>
/// Standard uncertainties by simulation (docs/methods.md, "Errors and uncertainty"): the readings are shaken by their
/// own noise, by the reference's tolerance and by the lamp's likely error, and the corrections, neutral, matrix and SMI
/// follow.
/// </summary>
internal static class MonteCarlo
{
    /// <summary>A judgement: n draws give a standard deviation to 1/√(2n), here 6%, and each costs two fits.</summary>
    private const int Draws = 128;

    /// <summary>Any fixed number serves: it makes the same inputs give the same figures.</summary>
    private const int Seed = 17321;

    /// <summary>The lamp has a stream of its own, so that its tolerance does not reshuffle the other errors.</summary>
    private const int LampSeed = 23603;

    /// <summary>A judgement: a shake is so small that one step reaches the new optimum of a sum of squares.</summary>
    private const int MatrixIterations = 1;

    /// <summary>A judgement: the SMI's sum of plain distances needs a few reweightings.</summary>
    private const int SmiIterations = 5;

    /// <param name="fit">The fit to the readings as they are.</param>
    /// <param name="smiOptimum">The matrix that gives them their SMI.</param>
    public static Uncertainties Run(ChartFit fit, ColorModel smiOptimum)
    {
        Solution solution = fit.Solution;
        Matrix3 relativeToCamera = Matrix3.Diagonal(solution.Diffuser) * solution.Model.Matrix.Inverse();
        var normal = new Normal(0, 1, new Random(Seed));
        var lampNormal = new Normal(0, fit.LampError, new Random(LampSeed));
        FitPatch[] used = solution.Problem.Used;
        Spectrum[] lampChanges = [.. LampDepartures.Shapes.Select(fit.Light.Spectrum.Times)];
        Triple[][] lampSlopes = Array.ConvertAll(used, patch => LampSlopes(fit, patch, lampChanges));

        Triple DrawReadingError(FitPatch patch)
        {
            Triple referenceError = relativeToCamera * DrawReferenceError(patch.Target, fit.ReferenceTolerance, normal);
            Triple noise = patch.Reading.Error * DrawThree(normal);
            return referenceError + noise;
        }

        var errors = new Triple[used.Length];
        var corrected = new Triple[solution.Problem.Patches.Length];
        DrawnFit Shaken(int draw)
        {
            double[] lamp = [.. lampNormal.Samples().Take(lampChanges.Length)];
            for (int patch = 0; patch < errors.Length; patch++)
            {
                errors[patch] = DrawReadingError(used[patch]);
                for (int shape = 0; shape < lamp.Length; shape++)
                    errors[patch] += lampSlopes[patch][shape] * lamp[shape];
            }

            Correct(errors, fit, corrected);
            return RefitTo(corrected, solution);
        }

        return SpreadOf(solution, smiOptimum, Enumerable.Range(0, Draws).Select(Shaken), fit);
    }

    /// <summary>The RMS difference of each figure from that of the fit as it is.</summary>
    /// <param name="solution">The fit as it is.</param>
    /// <param name="smiOptimum">The matrix that gives it its SMI.</param>
    /// <param name="draws">Fits that could as well have come out.</param>
    /// <param name="assumed">The shot whose tolerances lie behind the draws.</param>
    public static Uncertainties SpreadOf(
        Solution solution,
        ColorModel smiOptimum,
        IEnumerable<DrawnFit> draws,
        ChartFit assumed
    )
    {
        Figures unshaken = Figures.Of(solution, solution.ColoredSamples, smiOptimum);
        Figures squares = default;
        int count = 0;
        foreach (DrawnFit draw in draws)
        {
            Solution shaken = solution with { Neutral = draw.Neutral, Model = draw.Model };
            ColorModel shakenOptimum = FollowSmiOptimum(smiOptimum, solution, draw);
            Figures deviations = Figures.Of(shaken, draw.Colored, shakenOptimum).Minus(unshaken);
            squares = squares.Plus(deviations.Map(deviation => deviation * deviation));
            count++;
        }

        Figures standard = squares.Map(sum => Math.Sqrt(sum / count));
        var matrices = new MatrixUncertainty(
            standard.Neutral,
            standard.CameraToXyz,
            standard.ColorMatrix,
            standard.ForwardMatrix,
            assumed.ReferenceTolerance,
            LampTolerance: assumed.LampError * LampDepartures.TemperatureSpread
        );
        return new Uncertainties(matrices, standard.Smi);
    }

    /// <summary>
    /// How a patch's reading moves with each of the lamp's departures. As a share, that depends so little on the camera
    /// that a typical one serves. The lamp's level is left out, since exposure is free.
    /// </summary>
    private static Triple[] LampSlopes(ChartFit fit, FitPatch patch, Spectrum[] lampChanges)
    {
        Sensor camera = ModelSensors.Typical;
        Spectrum lamp = fit.Light.Spectrum;
        Spectrum reflectance = fit.Chart.Reflectances[patch.Index];
        Triple typical = camera.See(reflectance, lamp).Vector.Map(response => Math.Max(response, double.Epsilon));

        Disturbance disturbance = fit.Solution.Disturbance;
        Triple reflected = patch.CorrectedFor(disturbance) * disturbance.LightAt(patch.Site);

        Triple SlopeWith(Spectrum change)
        {
            double levelShare = camera.Neutral(change).G / camera.Neutral(lamp).G;
            Triple share = camera.See(reflectance, change).Vector / typical;
            return reflected * (share - Triple.One * levelShare);
        }

        return Array.ConvertAll(lampChanges, SlopeWith);
    }

    private static Triple DrawThree(Normal normal) => new(normal.Sample(), normal.Sample(), normal.Sample());

    /// <summary>How a real patch might differ from its reference, in XYZ relative to the white.</summary>
    private static Triple DrawReferenceError(Lab reference, double tolerance, Normal normal)
    {
        (double lightness, double a, double b) = reference.Vector + DrawThree(normal) * tolerance;
        return FitSample.RelativeXyzOf(new Lab(lightness, a, b)) - FitSample.RelativeXyzOf(reference);
    }

    /// <summary>By patch index, each used patch's reading with its error added, and corrected anew.</summary>
    private static void Correct(Triple[] errors, ChartFit fit, Triple[] corrected)
    {
        FitPatch[] used = fit.Solution.Problem.Used;
        Disturbance disturbance = fit.Correction.After(ChangesOf(errors, fit));
        for (int i = 0; i < used.Length; i++)
            corrected[used[i].Index] = disturbance.Correct(used[i].Reading.Rgb + errors[i], used[i].Site);
    }

    private static DrawnFit RefitTo(Triple[] corrected, Solution solution)
    {
        FitPatch[] used = solution.Problem.Used;
        Refitted refitted = solution.Refit(solution.Problem, patch => corrected[patch.Index], MatrixIterations);
        FitSample[] colored = refitted.Samples.Where((_, i) => !used[i].IsGrey).ToArray();
        return new DrawnFit(refitted.Neutral, refitted.Model, colored);
    }

    private static IEnumerable<ReadingChange> ChangesOf(Triple[] errors, ChartFit fit)
    {
        for (int i = 0; i < errors.Length; i++)
        {
            if (fit.ObservationOf(fit.Solution.Problem.Used[i]) is { } observation)
                yield return new ReadingChange(observation, errors[i]);
        }
    }

    /// <summary>
    /// The SMI's optimum passes through a few patches exactly, where reweighting would stick. So it first moves as the
    /// profile's matrix did, and is fitted from there.
    /// </summary>
    private static ColorModel FollowSmiOptimum(ColorModel optimum, Solution unshaken, DrawnFit shaken)
    {
        var start = new double[optimum.Coefficients.Length];
        for (int i = 0; i < start.Length; i++)
            start[i] = optimum.Coefficients[i] + shaken.Model.Coefficients[i] - unshaken.Model.Coefficients[i];

        return SmiCalculator.Optimum(shaken.Colored, new ColorModel(start), SmiIterations);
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
        public static Figures Of(Solution solution, FitSample[] colored, ColorModel smiOptimum)
        {
            Matrix3 cameraToXyz = solution.CameraToXyz;
            return new Figures(
                solution.UnitNeutral,
                cameraToXyz,
                Calibration.ColorMatrixOf(cameraToXyz),
                Calibration.ForwardMatrixOf(cameraToXyz, solution.UnitNeutral),
                SmiCalculator.Of(colored, smiOptimum)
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
