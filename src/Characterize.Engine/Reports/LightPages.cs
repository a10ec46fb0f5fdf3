using Characterize.Engine.Results;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>The pages of a profile's report that show one light's calibration.</summary>
internal static class LightPages
{
    /// <summary><paramref name="overlay"/> is the PNG of the capture with its sampled blocks, if any.</summary>
    public static Section[] Of(Calibration calibration, CameraProfile profile, byte[]? overlay)
    {
        Section[] pages = Pages(calibration, profile.Reference, overlay);
        if (profile.ColorMatricesFrom is not { } borrowed)
            return pages;

        var caveat = new Paragraph(
            $"These pages are about the fit. Its ColorMatrix is not in the DCP, which has those of {borrowed.File}.",
            Quiet: true
        );
        return [pages[0] with { Blocks = [caveat, .. pages[0].Blocks] }, .. pages[1..]];
    }

    private static Section[] Pages(Calibration calibration, ReferenceSummary? reference, byte[]? overlay)
    {
        var figures = new ChartFigures(calibration.Patches, calibration.Light, reference, "final matrix");
        if (calibration.IsPredicted())
            return [PredictionPage(calibration, figures)];

        bool isChart = reference is { Rows: > 0 };
        if (!isChart)
            return [TrainingSetPage(calibration, figures)];

        return [ChartPage(calibration, figures, overlay), PatchesPage(calibration, figures)];
    }

    private static string TitleOf(Calibration calibration) => $"Under {calibration.Light.Name}";

    private static Section PredictionPage(Calibration calibration, ChartFigures figures) =>
        new(
            $"Predicted under {calibration.Light.Name}",
            [
                new Paragraph(
                    "No chart was shot under this light. The camera model computed its readings from the shot lights, "
                        + "and all on this page is predicted from those."
                ),
                new SideBySide([figures.HueArrows()], [figures.Errors(), figures.LightnessArrows()]),
                .. RawConversion(calibration),
                .. Uncertainties(calibration),
            ],
            StandAlone: true
        );

    /// <summary>For reflectances that have no layout, and may be too many to list.</summary>
    private static Section TrainingSetPage(Calibration calibration, ChartFigures figures) =>
        new(
            TitleOf(calibration),
            [
                new SideBySide([figures.HueArrows()], [figures.LightnessArrows(), figures.Histogram()]),
                .. RawConversion(calibration),
            ]
        );

    private static Section ChartPage(Calibration calibration, ChartFigures figures, byte[]? overlay) =>
        new(
            TitleOf(calibration),
            [
                new SideBySide([CapturePicture(calibration, figures, overlay)], [figures.Swatches()]),
                new SideBySide([figures.HueArrows()], [figures.Errors(), figures.GreyRamp()]),
                new SideBySide([figures.LightnessArrows()], [.. figures.LightMap(), .. CorrectionList(calibration)]),
            ],
            StandAlone: true
        );

    private static Section PatchesPage(Calibration calibration, ChartFigures figures)
    {
        string note =
            $"Reference L*a*b*, and the final matrix's errors, against the white of {calibration.Light.Name}. "
            + "Held out is the ΔE00 of a fit that never saw the patch. "
            + "SMI is the patch's own index, 100 − 5.5 ΔE*ab; "
            + "the coloured ones average to that of the delivered matrix.";
        return new Section(
            $"{TitleOf(calibration)}: patches",
            [
                figures.Table(),
                new Paragraph(note, Quiet: true),
                .. RawConversion(calibration),
                .. Uncertainties(calibration),
                .. LabMeasures.Noise(calibration),
            ]
        );
    }

    private static Block CapturePicture(Calibration calibration, ChartFigures figures, byte[]? overlay)
    {
        if (overlay is null)
            return new Paragraph("There is no picture of this capture.", Quiet: true);

        return figures.Capture(calibration.Files?.FirstOrDefault() ?? "The capture", overlay);
    }

    private static Block[] CorrectionList(Calibration calibration)
    {
        if (!calibration.Corrections.Any())
            return [];

        return [new Heading("Corrections"), .. calibration.Corrections.Select(text => new Paragraph(text))];
    }

    private static Block[] RawConversion(Calibration calibration)
    {
        ErrorPair? uncorrected = calibration.Uncorrected;
        Grid facts = Grid.Facts(
            ("Raw multipliers", Listed(calibration.Multipliers, 3)),
            ("Noise gain", Listed(calibration.NoiseGain, 2)),
            ("Least squares", $"ΔE00 mean / max {calibration.LeastSquares}"),
            ("Uncorrected", uncorrected is null ? null : $"held-out ΔE00 {uncorrected.CrossValidated}")
        );
        return
        [
            new Heading("Raw conversion"),
            new SideBySide(Matrix("White-balanced raw to linear sRGB", calibration.SrgbRotation), [facts]),
        ];
    }

    private static Block[] Uncertainties(Calibration calibration)
    {
        if (calibration.Uncertainty is not { } uncertainty)
            return [];

        string lamp = uncertainty.LampTolerance is { } mireds
            ? $"a lamp that is {Fixed(mireds, 1)} mireds from its light, and as far in the rest of its spectrum"
            : "an exact lamp";
        string note =
            $"From patch noise, repeat frames, a reference tolerance of {Fixed(uncertainty.ReferenceTolerance, 2)} "
            + $"in each of L*, a* and b*, and {lamp}. Twice these give 95% intervals.";
        if (calibration.IsPredicted())
            note = "From the uncertainty of the estimated sensitivities and of the predicted neutral.";

        return
        [
            new Heading("Standard uncertainties"),
            new SideBySide(
                Matrix("ColorMatrix", uncertainty.ColorMatrix),
                Matrix("ForwardMatrix", uncertainty.ForwardMatrix)
            ),
            new Paragraph(note, Quiet: true),
        ];
    }
}
