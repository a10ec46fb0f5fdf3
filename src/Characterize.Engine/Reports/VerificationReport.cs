using Characterize.Engine.Charts;
using Characterize.Engine.Results;

namespace Characterize.Engine.Reports;

/// <summary>A profile's score on a capture, for the terminal and for print.</summary>
internal static class VerificationReport
{
    private const string Method =
        "The profile is evaluated at the capture's neutral as the DNG SDK evaluates it, with its hue-saturation map "
        + "but without its look table or tone curve. Its XYZ is adapted from D50 to the light by Bradford.";

    public static Block[] Summary(Verification result) =>
        [
            Grid.Facts(
                ("Profile", result.Profile + (result.MapApplied ? ", with its hue-saturation map" : ", matrix alone")),
                ("Light", result.Light.Name),
                ("Raw neutral", Blocks.Listed(result.Neutral, 4)),
                ("ΔE00 mean / max", $"{result.DeltaE2000}"),
                ("Best matrix here", $"{result.BestMatrix}")
            ),
            new Paragraph(
                $"CIEDE2000 against the white of {result.Light.Name}, with the white balance from the greys and "
                    + "exposure fitted. The best matrix is one fitted to this very capture.",
                Quiet: true
            ),
            .. Blocks.Tolerances(result.Tolerances),
        ];

    public static Document Of(Verification result, Chart chart, byte[]? overlay, Provenance provenance)
    {
        var grid = new ReferenceSummary("", "", chart.Layout.Rows, chart.Layout.Columns);
        var figures = new ChartFigures(result.Patches, result.Light, grid, "profile");

        Block[] firstPage =
        [
            Blocks.Verdict($"Capture under {result.Light.Name}", result.Findings),
            .. Summary(result),
            new SideBySide([figures.Errors()], [figures.Swatches()]),
            .. Blocks.Findings(result.Findings),
            new Signature(),
        ];

        Block[] picture = overlay is null ? [] : [new Picture("The capture, with the sampled blocks.", overlay)];
        Block[] patches = [new SideBySide(picture, [figures.HueArrows()]), figures.Table()];

        string corrections = result.Corrections.Count == 0 ? "none" : string.Join("; ", result.Corrections);
        return new Document(
            $"Verification of {result.Profile}",
            [
                new("Profile verification", firstPage, StandAlone: true),
                new("Patches", patches),
                Blocks.Method([Method], provenance, ("Reference", chart.Description), ("Corrections", corrections)),
            ]
        );
    }
}
