using Characterize.Engine.Captures;
using Characterize.Engine.Checks;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Instruments;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Workflows;

/// <summary>
/// Measures with a calibrated camera. The settings in <paramref name="Given"/> override a capture's own.
/// </summary>
internal sealed record ColorMeasuring(ColorimeterCalibration Calibration, CaptureInfo Given, SamplingOptions Sampling)
{
    public static ColorMeasuring Load(string calibrationPath, CaptureInfo given, SamplingOptions sampling)
    {
        using InputFile file = InputFile.Open(calibrationPath);
        InputAccount.Current.PutFirst([calibrationPath]);
        ColorimeterCalibration calibration = ColorimeterCalibration.Read(file);

        bool linearizes = sampling.Capture.Transfer is not null;
        if (calibration.Transfer is null && linearizes)
        {
            throw file.Error(
                "it was calibrated on values as they were stored, so --oecf and --transfer cannot be used with it"
            );
        }
        if (calibration.Transfer is not null && !linearizes)
        {
            throw file.Error(
                $"it was calibrated on values linearised by {calibration.Transfer}; give the same --oecf or --transfer"
            );
        }

        return new ColorMeasuring(calibration, given, sampling);
    }

    /// <summary>A reading in the units of the calibration's table.</summary>
    public ColorMeasurement OfReading(Triple reading)
    {
        Exposure exposure = ExposureOf(new CaptureInfo(), "--rgb");
        Triple level = (reading - Triple.One * Calibration.Black) / (Calibration.FullScale - Calibration.Black);
        Triple linear = Triple.Of(channel =>
            Sampling.Capture.Transfer?.ToLinear(channel, level[channel]) ?? level[channel]
        );
        bool isClipped = level.Max >= MeasurementTable.ClipLevel;

        ColorimeterReading[] readings = [Calibration.Measure("the reading", linear, exposure, isClipped)];
        return ColorMeasurement.Of(
            readings,
            exposure,
            [.. Remarks.SoFar, .. Calibration.FindingsOn(readings, exposure)]
        );
    }

    /// <summary>The regions, and the chart's patches if asked; with neither, the middle of the frame.</summary>
    public ColorMeasurement OfCapture(
        Capture capture,
        IReadOnlyList<Region> regions,
        bool patches,
        CancellationToken cancel = default
    )
    {
        Exposure exposure = ExposureOf(capture.Image.Info, capture.Path);
        if (regions.Count == 0 && !patches)
            regions = [Region.Middle(capture.Width, capture.Height)];

        List<ColorimeterReading> readings = [.. regions.Select(region => OfRegion(capture, region, exposure))];
        if (patches)
            readings.AddRange(OfPatches(capture, exposure, cancel));

        Finding[] findings =
        [
            .. Remarks.SoFar,
            .. Calibration.FindingsOn([.. readings], exposure),
            .. CameraCheck.Of(capture.Path, capture.Image.Info.Camera, "calibration", Calibration.Camera),
        ];
        return ColorMeasurement.Of(readings, exposure, findings);
    }

    private ColorimeterReading OfRegion(Capture capture, Region region, Exposure exposure)
    {
        RegionStatistics block = RegionStatistics.Of(capture, region);
        return Calibration.Measure($"{region}", block.Mean, exposure, block.IsClipped, block.Error);
    }

    private IEnumerable<ColorimeterReading> OfPatches(Capture capture, Exposure exposure, CancellationToken cancel)
    {
        foreach (var (index, patch) in ChartSampler.Read(capture, Sampling, cancel).Patches.Index())
        {
            string name = $"{index + 1} {Sampling.Chart.Names[index]}";
            yield return Calibration.Measure(name, patch.Rgb, exposure, patch.IsClipped, patch.Error);
        }
    }

    private Exposure ExposureOf(CaptureInfo stated, string source)
    {
        double Require(double? setting, string name, string option) =>
            setting ?? throw new InputException(source, $"its {name} is not known; give {option}");

        return new Exposure(
            Require(Given.FNumber ?? stated.FNumber, "f-number", "--f-number"),
            Require(Given.Seconds ?? stated.Seconds, "exposure time", "--seconds"),
            Require(Given.Iso ?? stated.Iso, "ISO speed", "--iso")
        );
    }
}
