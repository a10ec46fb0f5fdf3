using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Instruments;
using Characterize.Engine.Rendering;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Workflows;

/// <summary>Writes a measured capture as an XYZ picture, a luminance map, a table and a report.</summary>
internal sealed record MeasurementOutputs(ColorimeterCalibration Calibration, Capture Capture, ColorMeasurement Result)
{
    /// <summary>In pixels: about as wide as the map is drawn.</summary>
    private const int MapSize = 600;

    /// <summary>A share of full scale, a little under 1 since a pixel of the map is a mean of several.</summary>
    private const double MapClipLevel = 0.99;

    public void Write(OutputSettings output, Provenance provenance, CancellationToken cancel = default)
    {
        // At one exposure the whole model is a matrix and an offset.
        Triple offset = Calibration.Model.Measure(default, Result.Exposure);
        Triple Column(int channel) => Calibration.Model.Measure(Triple.Axis(channel), Result.Exposure) - offset;
        Matrix3 cameraToXyz = new Matrix3(Column(0), Column(1), Column(2)).Transpose();

        Figure map = LuminanceFigure.Of(Luminances(cameraToXyz, Xyz.From(offset), cancel));
        Developer developer = XyzDeveloper(cameraToXyz, offset);
        string table = CsvText.Of("region X Y Z x y cct duv flags".Split(' '), Result.Readings.Select(Row));
        Document Report() => MeasurementReport.Of(Result, Calibration, map, provenance.WithInputs());

        using var outputs = new OutputSet(cancel);
        outputs.Add(output.PathOf("xyz.tif"), file => developer.WriteTiff(Capture, file, cancel));
        outputs.Add(output.PathOf("luminance.png"), Drawings.Png(map));
        outputs.Add(output.PathOf("measurements.csv"), table);
        ReportFiles.Add(outputs, output.Folder, Report, output.Report, "measurement-report", output.Logo);

        var listed = new ListedResult(ListedResult.Named("measurement"), Capture.Image.Info.Camera);
        new ResultFolder(output.Folder).Commit(outputs, listed);
    }

    private static Developer XyzDeveloper(Matrix3 cameraToXyz, Triple offset) =>
        new(Triple.One, float.MaxValue, [RowOperations.Affine(cameraToXyz, offset)], RgbSpace.PcsXyz)
        {
            Bits = 32,
            Linear = true,
            Description = "CIE 1931 XYZ in cd/m2, not adapted",
        };

    private static Cell[] Row(ColorimeterReading reading) =>
        [
            reading.Name,
            .. CsvText.Cells(reading.Xyz),
            reading.Xy?.X ?? double.NaN,
            reading.Xy?.Y ?? double.NaN,
            reading.Cct ?? double.NaN,
            reading.Duv ?? double.NaN,
            string.Join(' ', reading.Flags),
        ];

    /// <summary>In cd/m², by row and column; not a number where the capture is clipped.</summary>
    private double[,] Luminances(Matrix3 cameraToXyz, Xyz offset, CancellationToken cancel)
    {
        Preview preview = Preview.Of(Capture, Preview.FactorFor(Capture, MapSize), sparse: false, cancel);
        var luminances = new double[Math.Max(1, preview.Height), Math.Max(1, preview.Width)];
        for (int y = 0; y < preview.Height; y++)
        {
            for (int x = 0; x < preview.Width; x++)
            {
                Triple rgb = preview[x, y];
                luminances[y, x] = rgb.Max >= MapClipLevel ? double.NaN : cameraToXyz.Row1.Dot(rgb) + offset.Y;
            }
        }
        return luminances;
    }
}
