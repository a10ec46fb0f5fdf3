using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Instruments;
using Characterize.Engine.Profiles;
using Characterize.Engine.Rendering;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Workflows;

/// <summary>Absolute colours. The first one's figures are repeated at the top, for scripts that ask for one.</summary>
internal sealed record ColorMeasurement(
    Xyz Xyz,
    Chromaticity? Xy,
    double? Cct,
    double? Duv,
    Exposure Exposure,
    IReadOnlyList<ColorimeterReading> Readings,
    IReadOnlyList<Finding> Findings
);

/// <summary>Measures with a calibrated camera. Settings that are given override a capture's own.</summary>
internal sealed class ColorMeasuring
{
    private readonly string path;
    private readonly ColorimeterCalibration calibration;
    private readonly CaptureInfo given;
    private readonly SamplingOptions sampling;

    public ColorMeasuring(string path, CaptureInfo given, SamplingOptions sampling)
    {
        using InputFile file = InputFile.Open(path);
        (this.path, calibration, this.given, this.sampling) = (
            path,
            ColorimeterCalibration.Read(file),
            given,
            sampling
        );
        if ((calibration.Transfer is null) != (sampling.Capture.Transfer is null))
            throw file.Error(
                calibration.Transfer is null
                    ? "it was calibrated on values as they were stored, so --oecf and --transfer cannot be used with it"
                    : $"it was calibrated on values linearised by {calibration.Transfer}; give the same --oecf or --transfer"
            );
    }

    /// <summary>A reading in the units of the calibration's table.</summary>
    public ColorMeasurement OfReading(Triple reading)
    {
        Exposure exposure = ExposureOf(new(), "--rgb");
        Triple level = (reading - Triple.One * calibration.Black) / (calibration.FullScale - calibration.Black);
        return Result(
            [
                calibration.Measure(
                    "the reading",
                    Triple.Of(k => sampling.Capture.Transfer?.ToLinear(k, level[k]) ?? level[k]),
                    exposure,
                    level.Max >= MeasurementTable.ClipLevel
                ),
            ],
            exposure,
            []
        );
    }

    /// <summary>The chart's patches if asked, and the regions; with neither, the middle of the frame.</summary>
    public ColorMeasurement OfCapture(
        string file,
        IReadOnlyList<Region> regions,
        bool patches,
        OutputSettings? output,
        Provenance provenance,
        CancellationToken cancel = default
    )
    {
        using Capture capture = CaptureReader.Open(file, sampling.Capture);
        Exposure exposure = ExposureOf(capture.Image.Info, file);
        ColorimeterReading[] readings =
        [
            .. (regions.Count > 0 || patches ? regions : [Region.Middle(capture.Width, capture.Height)])
                .Select(region => (Name: $"{region}", Block: RegionStatistics.Of(capture, region)))
                .Select(region =>
                    calibration.Measure(
                        region.Name,
                        region.Block.Mean,
                        exposure,
                        region.Block.IsClipped,
                        region.Block.Error
                    )
                ),
            .. patches
                ? ChartSampler
                    .Read(capture, sampling, cancel)
                    .Patches.Select(
                        (patch, i) =>
                            calibration.Measure(
                                $"{i + 1} {sampling.Chart.Names[i]}",
                                patch.Rgb,
                                exposure,
                                patch.IsClipped,
                                patch.Error
                            )
                    )
                : [],
        ];
        ColorMeasurement result = Result(
            readings,
            exposure,
            capture.Image.Info.Camera is { } camera && (calibration.Camera ?? camera) != camera
                ?
                [
                    new(
                        "camera",
                        Severity.Warning,
                        $"The capture is from a {camera}, and the calibration is for a {calibration.Camera}.",
                        "Use that camera's own calibration."
                    ),
                ]
                : []
        );
        if (output is not null)
            Write(capture, result, output, provenance, cancel);
        return result;
    }

    private ColorMeasurement Result(ColorimeterReading[] readings, Exposure exposure, Finding[] more) =>
        new(
            readings[0].Xyz,
            readings[0].Xy,
            readings[0].Cct,
            readings[0].Duv,
            exposure,
            readings,
            [.. calibration.FindingsOn(readings, exposure), .. more]
        );

    private Exposure ExposureOf(CaptureInfo stated, string source) =>
        new(
            given.FNumber
                ?? stated.FNumber
                ?? throw new InputException(source, "its f-number is not known; give --f-number"),
            given.Seconds
                ?? stated.Seconds
                ?? throw new InputException(source, "its exposure time is not known; give --seconds"),
            given.Iso ?? stated.Iso ?? throw new InputException(source, "its ISO speed is not known; give --iso")
        );

    private void Write(
        Capture capture,
        ColorMeasurement result,
        OutputSettings output,
        Provenance provenance,
        CancellationToken cancel
    )
    {
        // At one exposure the whole model is a matrix and an offset.
        Triple offset = calibration.Model.Measure(default, result.Exposure);
        Triple Column(int k) => calibration.Model.Measure(Triple.Axis(k), result.Exposure) - offset;
        Matrix3 matrix = new Matrix3(Column(0), Column(1), Column(2)).Transpose();
        Preview preview = Preview.Of(capture, Preview.FactorFor(capture, 600), sparse: false, cancel);
        var luminances = new double[Math.Max(1, preview.Height), Math.Max(1, preview.Width)];
        for (int i = 0; i < preview.Width * preview.Height; i++)
            luminances[i / preview.Width, i % preview.Width] =
                preview[i % preview.Width, i / preview.Width] is var rgb && rgb.Max >= 0.99
                    ? double.NaN
                    : matrix.Row1.Dot(rgb) + offset.Second;
        Figure map = ColorimeterReport.LuminanceMap(luminances);
        var developer = new Developer(
            Triple.One,
            float.MaxValue,
            [RowOperations.Affine(matrix, offset)],
            RgbSpace.PcsXyz
        )
        {
            Bits = 32,
            Linear = true,
            Description = "CIE 1931 XYZ in cd/m2, not adapted",
        };
        using var outputs = new OutputSet([path, capture.Path], cancel);
        outputs.Add(Path.Combine(output.Folder, "xyz.tif"), file => developer.WriteTiff(capture, file, cancel));
        outputs.Add(Path.Combine(output.Folder, "luminance.png"), Drawings.Png(map));
        outputs.Add(
            Path.Combine(output.Folder, "measurements.csv"),
            CsvText.Of(
                "region X Y Z x y cct duv flags".Split(' '),
                result.Readings.Select(reading =>
                    (Cell[])
                        [
                            reading.Name,
                            .. CsvText.Cells(reading.Xyz),
                            .. new[] { reading.Xy?.X, reading.Xy?.Y, reading.Cct, reading.Duv }.Select(value =>
                                (Cell)(value ?? double.NaN)
                            ),
                            string.Join(' ', reading.Flags),
                        ]
                )
            )
        );
        ReportFiles.Add(
            outputs,
            output.Folder,
            () =>
                InstrumentPages.Report(
                    "Colorimeter measurement",
                    provenance.WithInputs([path, capture.Path]),
                    [map, ColorimeterReport.Summary(result.Readings), .. Blocks.Findings(result.Findings)],
                    Invariant(
                        $"Measured at f/{result.Exposure.FNumber:0.#}, {result.Exposure.Seconds:G4} s and ISO {result.Exposure.Iso:0}. On rows held out of its calibration, the camera missed by {calibration.CrossValidated.DeltaE2000.Mean:0.0} ΔE00 "
                    )
                        + Invariant(
                            $"and {100 * calibration.CrossValidated.Luminance:0.0}% in luminance on average. The lens's fall-off is not corrected, unless a DNG's gain map does so."
                        )
                ),
            output.Report,
            "measurement-report"
        );
        outputs.Commit();
    }
}
