using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>The scores of finished pictures, for the terminal and for print.</summary>
internal static class PictureReport
{
    private const string Title = "Picture verification";

    private const string Definition =
        "Exposure and white balance are those of the middle greys. Chroma and white balance are without the exposure "
        + "error. The camera's tone curve, and any flare or uneven light, count as errors.";

    private const string MethodText =
        "The picture is decoded by its colour space to L*a*b* under D50, and nothing is fitted. The reference is the "
        + "chart under the named light, adapted to D50 by Bradford. The middle greys have an L* of 30 to 85. "
        + "Mean chroma is the coloured patches' C* over the reference's, and correcting it divides a* and b* by that. "
        + "Mireds are how far the greys' cast moves the colour temperature of a D65 display's white.";

    public static Block[] Summary(PictureVerifications all) =>
        [
            .. all.Pictures.SelectMany(Facts),
            new Paragraph(Definition, Quiet: true),
            .. Blocks.Tolerances(all.Tolerances),
        ];

    public static Grid Table(PictureVerification result) => FiguresOf(result, grid: null).Table(brief: true);

    public static Document Of(PictureVerifications all, Chart chart, byte[]?[] overlays, Provenance provenance)
    {
        var grid = new ReferenceSummary("", "", chart.Layout.ListedRows, chart.Layout.Columns);
        ChartFigures[] figures = [.. all.Pictures.Select(picture => FiguresOf(picture, grid))];
        bool isAlone = figures.Length == 1;

        Block[] firstPage =
        [
            Verdict(
                isAlone ? "The shot, as a basis for these figures" : "The shots, as a basis for these figures",
                all.Findings,
                all.Tolerances
            ),
            .. Summary(all),
            .. isAlone ? [ErrorFigures(figures[0])] : Array.Empty<Block>(),
            .. Findings(Wording.Plain.Of(all.Findings)),
            new Signature(),
        ];

        Section PatchesPage(PictureVerification result, int index)
        {
            Block[] picture = overlays[index] is { } png ? [figures[index].Capture("The picture", png)] : [];
            Block[] errors = isAlone ? [] : [ErrorFigures(figures[index])];
            return new Section(
                $"{result.Picture}: patches",
                [.. errors, new SideBySide(picture, [figures[index].HueArrows()]), figures[index].Table()]
            );
        }

        return new Document(
            $"Verification of {string.Join(", ", all.Pictures.Select(picture => picture.Picture))}",
            [
                new Section(Title, firstPage, StandAlone: isAlone),
                .. all.Pictures.Select(PatchesPage),
                Method([MethodText], provenance, ("Reference", chart.Description)),
            ]
        );
    }

    private static ChartFigures FiguresOf(PictureVerification result, ReferenceSummary? grid) =>
        new(result.Patches, LightSummary.Of(Light.Named("D50")!), grid, "picture");

    private static SideBySide ErrorFigures(ChartFigures figures) => new([figures.Errors()], [figures.Swatches()]);

    private static Block[] Facts(PictureVerification result) =>
        [
            new Heading($"{result.Picture} under {result.Light.Name}"),
            Grid.Facts(
                ("Camera", result.Camera),
                ("Colour space", result.ColorSpace),
                ("ΔE00 mean / max", $"{result.DeltaE2000}, as it stands"),
                ("Exposure corrected", $"{result.ExposureCorrected}"),
                ("Chroma corrected too", $"{result.ChromaCorrected}"),
                ("Mean chroma", $"{Fixed(result.ChromaPercent, 1)}% of the reference's"),
                ("White-balance error", Describe(result.WhiteBalance)),
                ("Exposure error", $"{Signed(result.ExposureStops, 2)} stops (+ is lighter)")
            ),
        ];

    private static string Describe(WhiteBalanceError error)
    {
        string temperature = error.Mireds is { } mireds
            ? $"{Signed(mireds, 1)} mireds (+ is warmer)"
            : "too far from white for mireds";
        return $"a* {Signed(error.A, 1)}, b* {Signed(error.B, 1)}; {temperature}";
    }

    private static string Signed(double value, int decimals) =>
        (Math.Round(value, decimals) > 0 ? "+" : "") + Fixed(value, decimals);
}
