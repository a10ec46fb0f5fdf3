using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Instruments;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Workflows;

/// <summary>
/// Where a colorimeter's basic profile comes from: <paramref name="Sensitivities"/> by <paramref name="Method"/>, or a
/// DNG <paramref name="Profile"/>. With neither it is fitted from the table.
/// </summary>
internal sealed record BasicProfileSource(
    string? Sensitivities = null,
    BasicMethod Method = BasicMethod.APriori,
    string? Profile = null
)
{
    /// <summary>What the user says of the white balance that the sensitivities should have.</summary>
    public IReadOnlyList<MeasuredNeutral> Neutrals { get; init; } = [];
}

/// <summary>A monochromator scan, and the camera that the table's captures or its own name give.</summary>
internal sealed record ScanResult(MonochromatorScan Scan, string Camera);

/// <summary>The three calibrations that start from a table of measurements.</summary>
internal sealed record InstrumentCalibrating(CaptureOptions Capture, CancellationToken Cancel = default)
{
    public Oecf MeasureOecf(string path) => Oecf.Of(ReadTable(path)) with { Findings = Remarks.SoFar };

    public ScanResult MeasureSensitivities(string path)
    {
        MeasurementTable table = ReadTable(path);
        MonochromatorScan scan = MonochromatorScan.Of(table);
        scan = scan with { Findings = [.. Remarks.SoFar, .. scan.Findings] };
        return new ScanResult(scan, table.Rows[0].Info?.Camera ?? Path.GetFileNameWithoutExtension(path));
    }

    public ColorimeterFit Calibrate(string path, BasicProfileSource basic, Provenance provenance)
    {
        ColorimeterFit fit = Fit(ReadTable(path), basic);
        ColorimeterCalibration calibration = fit.Calibration with
        {
            Transfer = Capture.Transfer?.Name,
            Findings = [.. Remarks.SoFar, .. fit.Calibration.Findings],
            Provenance = provenance.WithInputs(),
        };
        return fit with { Calibration = calibration };
    }

    private static ColorimeterFit Fit(MeasurementTable table, BasicProfileSource basic)
    {
        if (basic.Sensitivities is { } sensitivities)
        {
            SensitivityFile file = SensitivityBalance.Settle(SensitivityFile.Read(sensitivities), basic.Neutrals);
            Sensor sensor = file.RequireThreeChannels();
            BasicProfile profile = BasicProfile.Fit(
                basic.Method,
                sensor,
                Observer.Cie1931,
                StandardReflectances.Training
            );
            Matrix3 cameraToBalanced = Matrix3.Diagonal(Triple.Of(channel => 1 / sensor.Channels[channel].Sum));
            Matrix3 cameraToXyz = profile.BalancedToXyz * cameraToBalanced;
            string origin = file.Estimate is null ? "" : "the estimated sensitivities in ";
            return ColorimeterFit.Of(
                table,
                _ => cameraToXyz,
                $"{basic.Method}, from {origin}{Path.GetFileName(sensitivities)}"
            );
        }

        if (basic.Profile is { } path)
        {
            DngProfile profile = ProfileReader.Read(path);
            Matrix3 CameraToXyzAt(Chromaticity white) => new DngColorModel(profile, white).XyzToCamera.Inverse();
            return ColorimeterFit.Of(table, CameraToXyzAt, Path.GetFileName(path));
        }

        return ColorimeterFit.Of(table, null, "fitted from the table");
    }

    private MeasurementTable ReadTable(string path)
    {
        MeasurementTable table = MeasurementTable.Read(path, Capture, Cancel);
        InputAccount.Current.PutFirst(table.Files);
        return table;
    }
}
