using Characterize.Engine.Instruments;
using Characterize.Engine.Results;
using ScottPlot;
using static Characterize.Engine.Reports.Blocks;
using static Characterize.Engine.Reports.InstrumentPages;

namespace Characterize.Engine.Reports;

/// <summary>
/// The reports of a colorimeter's calibration and readings. Their summaries are also what the terminal shows.
/// </summary>
internal static class ColorimeterReport
{
    private const string MethodText =
        "XYZ = A + B M (m(N) rgb + h(N)) in cd/m², after Martínez-Verdú et al., Eq. 27-30, "
        + "with rgb grey-balanced and m and h quadratic in the f-number. "
        + "Other times and ISO speeds follow by reciprocity.";

    private const string ErrorsNote =
        "Means over the table. A row's white has the table's mean chromaticity and the exposure of its brightest row. "
        + "Raw and compensated are the paper's stages: m and h from the greys, then without and with the offset A. "
        + "Refined is the stored model, whose m and h are fitted to all rows and so take up A. "
        + "It is cross-validated tenfold.";

    public static Document Of(ColorimeterFit fit, Provenance provenance)
    {
        ColorimeterCalibration calibration = fit.Calibration;
        ColorimeterModel model = calibration.Model;
        Block[] blocks =
        [
            .. Summary(calibration),
            new SideBySide([EstimatesFigure(fit)], [AdaptationFigure(calibration)]),
            AdaptationTable(model),
            new SideBySide(Matrix("Basic profile M", model.Matrix), [LinearCorrection(model)]),
            .. Findings(calibration.Findings),
        ];
        return Report("Colorimeter calibration", provenance, blocks, MethodText);
    }

    public static Block[] Summary(ColorimeterCalibration calibration) =>
        [
            Grid.Facts(
                ("Camera", calibration.Camera),
                ("Basic profile", calibration.BasicProfile),
                ("Grey balance", Listed(calibration.Model.GreyBalance, 4)),
                ("Apertures", $"{Apertures(calibration.FNumbers)} ({calibration.ApertureLaw})")
            ),
            ErrorTable(calibration),
            new Paragraph(ErrorsNote, Quiet: true),
        ];

    public static Grid Summary(IReadOnlyList<ColorimeterReading> readings)
    {
        string[] headings = ["Region", "Flags", "X", "Y (cd/m²)", "Z", "x", "y", "CCT (K)", "Duv"];
        return new Grid(headings, [.. readings.Select(ReadingRow)], TextColumns: 2);
    }

    private static string[] ReadingRow(ColorimeterReading reading) =>
        [
            reading.Name,
            string.Join(", ", reading.Flags),
            .. Cells(reading.Xyz, 2),
            Fixed(reading.Xy?.X, 4),
            Fixed(reading.Xy?.Y, 4),
            Fixed(WhitePoint.LooksWhite(reading.Cct, reading.Duv) ? reading.Cct : null, 0),
            Fixed(reading.Duv, 4),
        ];

    private static Grid ErrorTable(ColorimeterCalibration calibration)
    {
        (string Name, ColorimeterErrors Errors)[] stages =
        [
            ("Raw", calibration.Raw),
            ("Compensated", calibration.Compensated),
            ("Refined", calibration.Refined ?? calibration.Compensated),
            ("Cross-validated", calibration.CrossValidated),
        ];
        return Compare(
            stages,
            stage => stage.Name,
            ("|ΔL*|", stage => Fixed(stage.Errors.DeltaL, 2)),
            ("|Δa*|", stage => Fixed(stage.Errors.DeltaA, 2)),
            ("|Δb*|", stage => Fixed(stage.Errors.DeltaB, 2)),
            ("|ΔC*|", stage => Fixed(stage.Errors.DeltaC, 2)),
            ("|ΔH*|", stage => Fixed(stage.Errors.DeltaH, 2)),
            ("ΔE*ab", stage => Fixed(stage.Errors.DeltaE76, 2)),
            ("ΔE94", stage => Fixed(stage.Errors.DeltaE94, 2)),
            ("ΔE00 mean / max", stage => $"{stage.Errors.DeltaE2000}"),
            ("Luminance", stage => Percent(stage.Errors.Luminance))
        );
    }

    private static Figure EstimatesFigure(ColorimeterFit fit) =>
        ByChannel(
            "The camera's X, Y and Z against the measured ones, in cd/m². "
                + "The line marks where the two would be equal.",
            "Measured",
            "Estimated",
            (plot, channel) => DrawEstimates(plot, fit, channel)
        );

    private static void DrawEstimates(Plot plot, ColorimeterFit fit, int channel)
    {
        ColorimeterModel model = fit.Calibration.Model;
        IEnumerable<double> measured = fit.Pairs.Select(pair => pair.Xyz.Vector[channel]);
        IEnumerable<double> estimated = fit.Pairs.Select(pair =>
            model.Measure(pair.Rgb, pair.Exposure).Vector[channel]
        );
        plot.Dots(measured, estimated, channel, XyzLetter(channel));

        double largest = fit.Pairs.Max(pair => pair.Xyz.Vector.Max);
        plot.Guide(0, 0, largest, largest);
    }

    private static Figure AdaptationFigure(ColorimeterCalibration calibration) =>
        ByChannel(
            "Luminance adaptation: the slope m at each aperture.",
            "f-number",
            "cd/m² at full scale",
            (plot, channel) => DrawAdaptation(plot, calibration, channel)
        );

    private static void DrawAdaptation(Plot plot, ColorimeterCalibration calibration, int channel)
    {
        Adaptation adaptation = calibration.Model.Adaptations[channel];
        IEnumerable<double> slopes = calibration.FNumbers.Select(fNumber =>
            adaptation.At(1, fNumber) - adaptation.At(0, fNumber)
        );
        plot.Curve(calibration.FNumbers, slopes, channel, RgbLetter(channel));
    }

    private static Grid AdaptationTable(ColorimeterModel model)
    {
        List<string[]> rows = [];
        foreach ((int channel, Adaptation adaptation) in model.Adaptations.Index())
            rows.Add([RgbLetter(channel), .. Cells(adaptation.Slope, 3), .. Cells(adaptation.Offset, 3)]);
        return new Grid(["Channel", "m0", "m1", "m2", "h0", "h1", "h2"], rows);
    }

    private static Grid LinearCorrection(ColorimeterModel model) =>
        Grid.Facts(
            ("Slopes B", Listed(model.Scale, 4)),
            ("Offsets A", Listed(model.Offset, 3)),
            ("At ISO 100", Invariant($"{model.Duration:G4} s"))
        );
}
