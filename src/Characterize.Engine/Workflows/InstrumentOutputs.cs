using System.Text.Json;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Instruments;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Workflows;

/// <summary>
/// Writes the instruments' results. An <paramref name="Output"/> that names a file lends its name to the others; in a
/// folder they get the command's name.
/// </summary>
internal sealed record InstrumentOutputs(
    string Output,
    Paper? Report,
    Provenance Provenance,
    CancellationToken Cancel = default
)
{
    /// <summary>One row for each code of an 8-bit picture.</summary>
    private const int InverseTableRows = 256;

    public byte[]? Logo { get; init; }

    public void Write(Oecf oecf) =>
        Write(
            "oecf",
            camera: null,
            () => OecfReport.Of(oecf, Provenance.WithInputs()),
            new TextOutput(".json", JsonSerializer.Serialize(oecf, InstrumentJson.Styled.Oecf) + "\n"),
            new TextOutput("-inverse.csv", InverseTable(oecf))
        );

    public void Write(ScanResult result) =>
        Write(
            "sensitivities",
            result.Camera,
            () => ScanReport.Of(result.Scan, Provenance.WithInputs()),
            new TextOutput(".csv", result.Scan.Csv()),
            new TextOutput(".json", result.Scan.RawtoacesJson(result.Camera))
        );

    public void Write(ColorimeterFit result)
    {
        string json = JsonSerializer.Serialize(result.Calibration, InstrumentJson.Styled.ColorimeterCalibration);
        Write(
            "colorimeter",
            result.Calibration.Camera,
            () => ColorimeterReport.Of(result, Provenance.WithInputs()),
            new TextOutput(".json", json + "\n")
        );
    }

    private static string InverseTable(Oecf oecf)
    {
        Func<double, double>[] inverses = [.. oecf.Channels.Select(curve => curve.Inverse())];
        Cell[] Row(int code)
        {
            double level = code / (InverseTableRows - 1.0);
            return [level, .. inverses.Select(inverse => (Cell)inverse(level))];
        }

        return CsvText.Of(["level", "R", "G", "B"], Enumerable.Range(0, InverseTableRows).Select(Row));
    }

    private void Write(string usualName, string? camera, Func<Document> report, params TextOutput[] files)
    {
        bool namesFile = !Directory.Exists(Output) && Path.GetExtension(Output).ToLowerInvariant() is ".json" or ".csv";
        string folder = namesFile ? Path.GetDirectoryName(Output) ?? "" : Output;
        string name = namesFile ? Path.GetFileNameWithoutExtension(Output) : usualName;

        using var outputs = new OutputSet(Cancel);
        foreach (TextOutput file in files)
            outputs.Add(Path.Combine(folder, name + file.Ending), file.Text);
        ReportFiles.Add(outputs, folder, report, Report, name + "-report", Logo);
        new ResultFolder(folder).Commit(outputs, new ListedResult(ListedResult.Named(name), camera));
    }

    private sealed record TextOutput(string Ending, string Text);
}
