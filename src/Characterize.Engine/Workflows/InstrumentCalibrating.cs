using System.Text.Json;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Instruments;
using Characterize.Engine.Profiles;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Workflows;

/// <summary>Runs the three calibrations that start from a table of measurements, and writes their files.</summary>
internal sealed record InstrumentCalibrating(
    CaptureOptions Capture,
    Provenance Provenance,
    Paper? Report,
    CancellationToken Cancel = default
)
{
    public Oecf MeasureOecf(string path, string? output)
    {
        var table = new MeasurementTable(path, Capture, Cancel);
        Oecf oecf = Oecf.Of(table);
        Func<double, double>[] inverses = Array.ConvertAll(oecf.Channels, curve => curve.Inverse());
        Write(
            output,
            "oecf",
            table.Files,
            provenance => OecfReport.Of(oecf, provenance),
            (".json", JsonSerializer.Serialize(oecf, InstrumentJson.Styled.Oecf) + "\n"),
            (
                "-inverse.csv",
                CsvText.Of(
                    ["level", "R", "G", "B"],
                    Enumerable
                        .Range(0, 256)
                        .Select(step => step / 255.0)
                        .Select(level => (Cell[])[level, .. inverses.Select(inverse => (Cell)inverse(level))])
                )
            )
        );
        return oecf;
    }

    public MonochromatorScan MeasureSensitivities(string path, string? camera, string? output)
    {
        var table = new MeasurementTable(path, Capture, Cancel);
        MonochromatorScan scan = MonochromatorScan.Of(table);
        camera ??= table.Rows[0].Info?.Camera ?? Path.GetFileNameWithoutExtension(path);
        Write(
            output,
            "sensitivities",
            table.Files,
            provenance => ScanReport.Of(scan, provenance),
            (".csv", scan.Csv()),
            (".json", scan.RawtoacesJson(camera))
        );
        return scan;
    }

    /// <summary>The basic profile is by <paramref name="method"/> from <paramref name="sensitivities"/>, or <paramref name="profile"/>'s, or else fitted.</summary>
    public ColorimeterCalibration Calibrate(
        string path,
        string? sensitivities,
        BasicMethod method,
        string? profile,
        string? output
    )
    {
        var table = new MeasurementTable(path, Capture, Cancel);
        ColorimeterFit fit;
        if (sensitivities is not null)
        {
            Sensor sensor = SensitivityFile.Read(sensitivities).RequireThreeChannels();
            Matrix3 matrix =
                new BasicProfile(method, sensor, Observer.Cie1931, StandardReflectances.Training).BalancedToXyz
                * Matrix3.Diagonal(Triple.Of(k => 1 / sensor.Channels[k].Sum));
            fit = new(table, _ => matrix, $"{method}, from {Path.GetFileName(sensitivities)}");
        }
        else
        {
            fit = profile is null
                ? new(table, null, "fitted from the table")
                : new(
                    table,
                    white => new DngColorModel(ProfileReader.Read(profile), white).XyzToCamera.Inverse(),
                    Path.GetFileName(profile)
                );
        }
        string[] inputs = [.. table.Files, .. new[] { sensitivities, profile }.OfType<string>()];
        ColorimeterCalibration calibration = fit.Calibration with
        {
            Transfer = Capture.Transfer?.Name,
            Provenance = Provenance.WithInputs(inputs),
        };
        Write(
            output,
            "colorimeter",
            inputs,
            provenance => ColorimeterReport.Of(fit, provenance),
            (".json", JsonSerializer.Serialize(calibration, InstrumentJson.Styled.ColorimeterCalibration) + "\n")
        );
        return calibration;
    }

    /// <summary>An output that names a file lends its name to the others; one that names a folder gets <paramref name="usualName"/>.</summary>
    private void Write(
        string? output,
        string usualName,
        IEnumerable<string> inputs,
        Func<Provenance, Document> report,
        params (string Ending, string Text)[] files
    )
    {
        if (output is null)
            return;
        bool named = !Directory.Exists(output) && Path.GetExtension(output).ToLowerInvariant() is ".json" or ".csv";
        var (folder, name) = named
            ? (Path.GetDirectoryName(output) ?? "", Path.GetFileNameWithoutExtension(output))
            : (output, usualName);
        using var outputs = new OutputSet(inputs, Cancel);
        foreach (var (ending, text) in files)
            outputs.Add(Path.Combine(folder, name + ending), text);
        ReportFiles.Add(outputs, folder, () => report(Provenance.WithInputs(inputs)), Report, name + "-report");
        outputs.Commit();
    }
}
