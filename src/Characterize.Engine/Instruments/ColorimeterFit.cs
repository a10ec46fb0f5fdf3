using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Instruments;

/// <summary>A camera calibrated as a tele-colorimeter, with the colours that it was calibrated on.</summary>
internal sealed record ColorimeterFit(ColorPair[] Pairs, ColorimeterCalibration Calibration)
{
    /// <summary>A quadratic in the f-number has three terms.</summary>
    private const int LeastApertures = 3;

    /// <summary>A judgement: one more than the slope and offset that an aperture's rows must give.</summary>
    private const int LeastRowsAtAperture = 3;

    /// <summary>A judgement: the customary number for cross-validation.</summary>
    private const int Folds = 10;

    /// <summary>In mean ΔE00 on held-out rows. A judgement: the same as warns of a chart's poor fit.</summary>
    private const double PoorColorError = 5;

    /// <summary>A mean share of the luminance, on held-out rows. A judgement: too much for a meter.</summary>
    private const double PoorLuminanceError = 0.1;

    /// <param name="source">The measurements.</param>
    /// <param name="cameraToXyz">The basic profile at a white, in any scale; null to fit it from the table.</param>
    /// <param name="basicProfile">What to call it.</param>
    public static ColorimeterFit Of(
        MeasurementTable source,
        Func<Chromaticity, Matrix3>? cameraToXyz,
        string basicProfile
    )
    {
        (ColorPair[] pairs, Xyz meanColor) = ColorimeterTable.Read(source);
        Matrix3? givenCameraToXyz = cameraToXyz?.Invoke(meanColor.ToChromaticity());
        double medianDuration = pairs.Select(pair => pair.Exposure.Duration()).Order().ElementAt(pairs.Length / 2);
        bool isQuadratic = CountWellMeasuredApertures(pairs) >= LeastApertures;

        var fitter = new ColorimeterFitter(source.Table, givenCameraToXyz, medianDuration, isQuadratic);
        ColorimeterModel model = fitter.Fit(pairs);
        ColorimeterModel staged = fitter.FitInStages(pairs);
        ColorimeterErrors heldOut = CrossValidate(fitter, pairs);

        var calibration = new ColorimeterCalibration(
            ColorimeterCalibration.NewestVersion,
            model,
            FNumbers: [.. pairs.Select(pair => pair.Exposure.FNumber).Distinct().Order()],
            ApertureLaw: isQuadratic ? "quadratic" : "1/N²",
            basicProfile,
            source.Scale.Black,
            source.Scale.FullScale,
            Raw: ErrorsOf(pairs, staged.Raw),
            Compensated: ErrorsOf(pairs, staged.Measure),
            CrossValidated: heldOut,
            Findings: [.. Diagnose(source.Rows, isQuadratic, heldOut)],
            Camera: source.Rows.Select(row => row.Info?.Camera).FirstOrDefault(camera => camera is not null),
            Refined: ErrorsOf(pairs, model.Measure)
        );
        return new ColorimeterFit(pairs, calibration);
    }

    private static int CountWellMeasuredApertures(ColorPair[] pairs) =>
        pairs.GroupBy(ColorimeterFitter.ThirdStopOf).Count(rows => rows.Count() >= LeastRowsAtAperture);

    /// <summary>Reads each row with a model that was fitted without its fold.</summary>
    private static ColorimeterErrors CrossValidate(ColorimeterFitter fitter, ColorPair[] pairs)
    {
        int[] foldOfRow = [.. Enumerable.Range(0, pairs.Length).Select(row => row % Folds)];
        new Random(Seed: 1).Shuffle(foldOfRow);

        var modelWithout = new ColorimeterModel[Math.Min(Folds, pairs.Length)];
        for (int fold = 0; fold < modelWithout.Length; fold++)
            modelWithout[fold] = fitter.Fit([.. pairs.Where((_, row) => foldOfRow[row] != fold)]);

        ColorEstimate[] estimates =
        [
            .. pairs.Zip(foldOfRow, (pair, fold) => Estimate(pair, modelWithout[fold].Measure)),
        ];
        return ColorimeterErrors.Of(estimates);
    }

    private static ColorimeterErrors ErrorsOf(ColorPair[] pairs, Func<Triple, Exposure, Xyz> measure) =>
        ColorimeterErrors.Of(Array.ConvertAll(pairs, pair => Estimate(pair, measure)));

    private static ColorEstimate Estimate(ColorPair pair, Func<Triple, Exposure, Xyz> measure) =>
        new(pair.Xyz, measure(pair.Rgb, pair.Exposure), pair.White);

    private static IEnumerable<Finding> Diagnose(Measurement[] rows, bool isQuadratic, ColorimeterErrors heldOut)
    {
        if (!isQuadratic)
        {
            yield return new Finding(
                "apertures",
                Severity.Note,
                "Fewer than three apertures have three rows or more, which is too few for a quadratic; "
                    + "the 1/N² law is used instead.",
                "Measure at three or more apertures to follow the lens's own transmission."
            );
        }

        int clipped = rows.Count(row => row.Clipped);
        if (clipped > 0)
        {
            yield return new Finding(
                "clipped",
                Severity.Warning,
                $"{clipped} of {rows.Length} rows are clipped and were left out.",
                "Measure those with less exposure."
            );
        }

        if (heldOut.DeltaE2000.Mean > PoorColorError || heldOut.Luminance > PoorLuminanceError)
        {
            yield return new Finding(
                "poor-fit",
                Severity.Warning,
                Invariant($"Held-out rows miss by {heldOut.DeltaE2000.Mean:0.0} ΔE00 ")
                    + Invariant($"and {100 * heldOut.Luminance:0}% in luminance on average."),
                "Check the exposure columns, and that the readings are linear (see --oecf)."
            );
        }
    }
}
