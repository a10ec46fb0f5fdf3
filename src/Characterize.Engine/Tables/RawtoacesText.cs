using System.Text.Json;

namespace Characterize.Engine.Tables;

/// <summary>Writes sensitivities in rawtoaces' schema 1.0.0, and on its grid of 380 to 780 nm by 5.</summary>
internal static class RawtoacesText
{
    /// <param name="camera">The make, a space, and the model.</param>
    /// <param name="description">Where the curves come from.</param>
    /// <param name="curves">Red, green and blue.</param>
    /// <param name="mark">For estimated curves, the JSON of their <see cref="EstimateMark"/>.</param>
    public static string Of(string camera, string description, Spectrum[] curves, string? mark = null)
    {
        string[] makeAndModel = camera.Split(' ', 2);
        string make = Quote(makeAndModel[0]);
        string model = Quote(makeAndModel.ElementAtOrDefault(1) ?? "");
        string today = Invariant($"{DateTime.UtcNow:yyyy-MM-dd}");
        string more = mark is null ? "" : $",\n  \"{EstimateMark.MemberName}\": {mark}";

        return $$"""
            {
              "header": {
                "schema_version": "1.0.0", "manufacturer": {{make}}, "model": {{model}},
                "description": {{Quote(description)}}, "document_creator": "Characterize",
                "license": "As its owner decides", "document_creation_date": "{{today}}T00:00:00Z"
              },
              "spectral_data": {
                "units": "relative", "index": { "main": ["R", "G", "B"] },
                "data": {
                  "main": {
            {{Lines(curves)}}
                  }
                }
              }{{more}}
            }

            """;
    }

    /// <summary>A member for each wavelength.</summary>
    public static string Lines(Spectrum[] curves)
    {
        string LineOf(double nm, int band) =>
            Invariant($"        \"{nm}\": [{curves[0][band]:G7}, {curves[1][band]:G7}, {curves[2][band]:G7}]");

        return string.Join(",\n", Spectrum.Wavelengths.Select(LineOf));
    }

    private static string Quote(string text) => $"\"{JsonEncodedText.Encode(text)}\"";
}
