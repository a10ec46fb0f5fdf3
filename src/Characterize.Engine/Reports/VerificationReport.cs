using Characterize.Engine.Charts;
using Characterize.Engine.Results;

namespace Characterize.Engine.Reports;

/// <summary>A profile's score on a capture, for the terminal and for print.</summary>
internal static class VerificationReport
{
    private const string Title = "Profile verification";

    private const string Method =
        "A DNG profile is evaluated at the capture's neutral as the DNG SDK evaluates it, with its hue-saturation map "
        + "but without its look table or tone curve. An ICC profile is given white-balanced values, which go through "
        + "its look-up table, or else its curves and matrix; a white balance that is built into it is undone first. "
        + "Where the profile is marked \"matrix alone\", no map or table was used. "
        + "The XYZ of either kind is adapted from D50 to the light by Bradford.";

    public static Block[] Summary(Verification result) =>
        [
            Grid.Facts(
                ("Profile", NameOfProfile(result)),
                ("Light", result.Light.Name),
                ("Lamp, by the maker's matrices", result.EstimatedLight?.Rounded()),
                ("Raw neutral", Blocks.Listed(result.Neutral, 4)),
                ("ΔE00 mean / max", $"{result.DeltaE2000}"),
                ("Best matrix here", $"{result.BestMatrix}")
            ),
            Definition(result.Light.Name),
            .. Blocks.Tolerances(result.Tolerances),
        ];

    /// <summary>Several lights, one a row.</summary>
    public static Block[] Summary(Verifications all)
    {
        static string[] Row(Verification one) =>
            [one.Light.Name, $"{one.DeltaE2000}", $"{one.BestMatrix}", Blocks.Listed(one.Neutral, 4)];

        static Paragraph Lamp(Verification one) =>
            new($"By the maker's matrices, the lamp for {one.Light.Name} is {one.EstimatedLight!.Rounded()}.");

        return
        [
            Grid.Facts(("Profile", NameOfProfile(all.Lights[0]))),
            new Grid(["Light", "ΔE00 mean / max", "Best matrix here", "Raw neutral"], [.. all.Lights.Select(Row)]),
            .. all.Lights.Where(one => one.EstimatedLight is not null).Select(Lamp),
            Definition("each light"),
            .. Blocks.Tolerances(all.Tolerances),
        ];
    }

    public static Document Of(Verifications all, Chart chart, byte[]?[] overlays, Provenance provenance)
    {
        var grid = new ReferenceSummary("", "", chart.Layout.ListedRows, chart.Layout.Columns);
        Section[] pages = all.Lights is [Verification only]
            ? PagesOfOne(only, grid, overlays[0])
            :
            [
                Overview(all),
                .. all.Lights.SelectMany((light, index) => PagesAmongSeveral(light, grid, overlays[index])),
            ];

        (string, string?) Corrections(Verification one) =>
            (
                all.Lights.Count == 1 ? "Corrections" : $"Corrections, {one.Light.Name}",
                string.Join("; ", one.Corrections.DefaultIfEmpty("none"))
            );

        Section method = Blocks.Method(
            [Method],
            provenance,
            [("Reference", chart.Description), .. all.Lights.Select(Corrections)]
        );
        return new Document($"Verification of {all.Profile}", [.. pages, method]);
    }

    private static string NameOfProfile(Verification result) =>
        result.Profile + (result.MapApplied ? ", with its map or look-up table" : ", matrix alone");

    private static Paragraph Definition(string light) =>
        new(
            $"CIEDE2000 against the white of {light}, with the white balance from the greys and "
                + "exposure fitted. The best matrix is one fitted to this very capture.",
            Quiet: true
        );

    private static Banner VerdictOn(Verification result) =>
        Blocks.Verdict($"Capture under {result.Light.Name}", result.Findings, result.Tolerances);

    private static Section Overview(Verifications all) =>
        new(
            Title,
            [.. all.Lights.Select(VerdictOn), .. Summary(all), .. Blocks.Findings(all.Findings), new Signature()],
            StandAlone: true
        );

    private static Section[] PagesOfOne(Verification result, ReferenceSummary grid, byte[]? overlay)
    {
        var figures = new ChartFigures(result.Patches, result.Light, grid, "profile");
        Block[] firstPage =
        [
            VerdictOn(result),
            .. Summary(result),
            new SideBySide([figures.Errors()], [figures.Swatches()]),
            .. Blocks.Findings(result.Findings),
            new Signature(),
        ];
        return [new(Title, firstPage, StandAlone: true), new("Patches", [Planes(figures, overlay), figures.Table()])];
    }

    private static Section[] PagesAmongSeveral(Verification result, ReferenceSummary grid, byte[]? overlay)
    {
        var figures = new ChartFigures(result.Patches, result.Light, grid, "profile");
        string title = $"Under {result.Light.Name}";
        return
        [
            new(title, [new SideBySide([figures.Errors()], [figures.Swatches()]), Planes(figures, overlay)]),
            new($"{title}: patches", [figures.Table()]),
        ];
    }

    private static SideBySide Planes(ChartFigures figures, byte[]? overlay)
    {
        Block[] picture = overlay is null ? [] : [figures.Capture("The capture", overlay)];
        return new SideBySide([.. picture, figures.LightnessArrows()], [figures.HueArrows()]);
    }
}
