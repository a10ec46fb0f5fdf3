using System.Text;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Instruments;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Support;

/// <summary>
/// The <see cref="Fuzzer"/>'s logs, lists and tables that one command or option reads in its own way.
/// </summary>
internal static class FuzzedTables
{
    private const string Weights = "patch,weight\n1,2\n2,0.5\n19,3\n24,0\n";

    private const string SpotreadColors =
        " Result is XYZ: 11.5 10.1 5.2, D50 Lab: 38.0 13.6 14.1\nHit ESC or Q to exit:\n"
        + " Result is XYZ: 39.1 35.2 19.4, D50 Lab: 65.7 18.1 17.8\n";

    private const string Results = """
        { "formatVersion": 1, "results": [{ "kind": "profile", "camera": "Test", "units": ["one"],
          "files": [{ "name": "profile.dcp", "bytes": 1000, "crc32C": 12345 }] }] }
        """;

    public static Dictionary<string, (Func<byte[]> Valid, Action<InputFile> Read)> Parsers =>
        new()
        {
            ["spotread-colors.txt"] = Fuzzer.Text(() => SpotreadColors),
            ["spotread-spectra.txt"] = Fuzzer.Text(SpotreadSpectra),
            ["cameras.txt"] = Fuzzer.Text(Cameras),
            ["weights.csv"] = (() => Encoding.UTF8.GetBytes(Weights), ReadWeights),
            ["exposures.csv"] = Measurements(Exposures, table => ExposureSeries.Read(table)),
            ["scan.csv"] = Measurements(Scan, table => ScanTable.Read(table)),
            ["colors.csv"] = Measurements(Colors, table => ColorimeterTable.Read(table)),
            [ResultList.FileName] = (
                () => Encoding.UTF8.GetBytes(Results),
                file => OnDisk(file, path => RequireResults(path))
            ),
        };

    private static string SpotreadSpectra() =>
        string.Concat(
            Samples
                .Chart.Reflectances.Take(2)
                .Select(patch =>
                    $"Spectrum from 380.000 to 730.000 nm in 36 steps\n{Samples.Line(Samples.At(patch, scale: 100))}"
                )
        );

    private static string Cameras()
    {
        string curves = string.Concat(ModelSensors.Typical.Channels.Select(curve => Samples.Line(Samples.At(curve))));
        return $"380 to 730 nm every 10 nm\nAcme One\n{curves}Acme Two\n{curves}".Replace(',', '\t');
    }

    private static string Exposures() =>
        "seconds,fNumber,R,G,B\n"
        + string.Concat(Enumerable.Range(1, 10).Select(i => Samples.Line($"{i}/100", 8, i / 20.0, i / 12.0, i / 16.0)));

    private static string Scan()
    {
        IEnumerable<object> Readings(int band) =>
            ModelSensors.Typical.Channels.Select(curve => (object)(curve[band] / 2));
        string Row(int band) => Samples.Line([380 + 5 * band, 1, .. Readings(band)]);

        return "wavelength,radiance,R,G,B\n" + string.Concat(Enumerable.Range(0, 36).Select(i => Row(2 * i)));
    }

    private static string Colors()
    {
        string Row(Triple rgb) =>
            Samples.Line(rgb[0] / 2, rgb[1] / 2, rgb[2] / 2, 90 * rgb[0], 100 * rgb[1], 80 * rgb[2], 5.6, "1/50", 100);

        return "R,G,B,X,Y,Z,fNumber,seconds,iso\n" + string.Concat(Samples.Chart.Appearance.Select(Row));
    }

    private static void ReadWeights(InputFile file) =>
        new WeightsFile(patch => int.TryParse(patch, out int number) && number is >= 1 and <= 24).Read(
            TableReader.Read(file)
        );

    /// <summary>A damaged list is passed over in silence, which counts here as its refusal.</summary>
    private static void RequireResults(string path)
    {
        if (ResultList.Read(Path.GetDirectoryName(path)!).Count == 0)
            throw new InputException(path, "it lists nothing");
    }

    private static (Func<byte[]>, Action<InputFile>) Measurements(Func<string> text, Action<MeasurementTable> read) =>
        (() => Encoding.UTF8.GetBytes(text()), file => OnDisk(file, path => read(MeasurementTable.Read(path, new()))));

    /// <summary>For a reader that takes only a path.</summary>
    private static void OnDisk(InputFile file, Action<string> read)
    {
        using var scratch = new Scratch();
        string path = scratch.Write(file.Path, file.Read(0, file.Length));
        try
        {
            read(path);
        }
        catch (InputException error) when (error.Message.StartsWith(path, StringComparison.Ordinal))
        {
            throw file.Error(error.Message);
        }
    }
}
