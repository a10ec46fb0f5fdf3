using System.Text.Json;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>The files in which measured sensitivities are given to other programs.</summary>
internal static class ScanFiles
{
    private const string Description = "Camera spectral sensitivities from a monochromator scan";

    /// <summary>On the scan's own wavelengths.</summary>
    public static string Csv(this MonochromatorScan scan)
    {
        Cell[] RowOf(double wavelength, int band) =>
            [wavelength, .. scan.Sensitivities.Select(curve => (Cell)curve[band])];

        return CsvText.Of(["wavelength", "R", "G", "B"], scan.Wavelengths.Select(RowOf));
    }

    /// <summary>In rawtoaces' schema 1.0.0, and on its grid of 380 to 780 nm by 5.</summary>
    /// <param name="scan">The sensitivities.</param>
    /// <param name="camera">The make, a space, and the model.</param>
    public static string RawtoacesJson(this MonochromatorScan scan, string camera)
    {
        string[] makeAndModel = camera.Split(' ', 2);
        string make = Quote(makeAndModel[0]);
        string model = Quote(makeAndModel.ElementAtOrDefault(1) ?? "");
        string today = Invariant($"{DateTime.UtcNow:yyyy-MM-dd}");

        Spectrum[] curves = scan.OnWorkingGrid();
        string LineOf(double nm, int band) =>
            Invariant($"        \"{nm}\": [{curves[0][band]:G7}, {curves[1][band]:G7}, {curves[2][band]:G7}]");
        string lines = string.Join(",\n", Spectrum.Wavelengths.Select(LineOf));

        return $$"""
            {
              "header": {
                "schema_version": "1.0.0", "manufacturer": {{make}}, "model": {{model}},
                "description": "{{Description}}", "document_creator": "Characterize",
                "license": "As its owner decides", "document_creation_date": "{{today}}T00:00:00Z"
              },
              "spectral_data": {
                "units": "relative", "index": { "main": ["R", "G", "B"] },
                "data": {
                  "main": {
            {{lines}}
                  }
                }
              }
            }

            """;
    }

    private static string Quote(string text) => $"\"{JsonEncodedText.Encode(text)}\"";
}
