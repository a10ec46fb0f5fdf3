using Characterize.Engine.Diagnosis;
using Characterize.Engine.Reports;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Workbench.Views;

/// <summary>The result, from the very blocks that the report is made of.</summary>
internal static class ResultViews
{
    public static ResultView Of(Review review, WatchedFolder folder)
    {
        Block[] summary = review.IsUsable
            ?
            [
                ProfileVerdict.Of(review.Profile!),
                new Heading(review.Profile!.Camera.UniqueCameraModel),
                .. Certificate.Figures(review.Profile),
            ]
            : [NoProfile(review)];

        return new ResultView(
            review.Id,
            review.IsUsable,
            folder.Outputs.AreOf(review),
            folder.Line.Output,
            ViewsOf(summary),
            ViewsOf(review.IsUsable ? ProfileReport.Results(review.Profile!) : []),
            FindingViews.Of(review.Findings, finding => ShotOf(finding, review))
        );
    }

    private static Stamp NoProfile(Review review)
    {
        IEnumerable<string> errors = review
            .Findings.Where(finding => finding.Severity == Severity.Error && !finding.IsAboutInput)
            .Select(finding => finding.Light is null ? finding.Code : $"{finding.Code} under {finding.Light}");
        string line = errors.Any()
            ? $"See the findings: {string.Join(", ", errors.Distinct())}."
            : "The shots or the choices cannot be used as they are: see below.";
        return new Stamp("NO PROFILE", [line], Severity.Error);
    }

    private static string? ShotOf(Finding finding, Review review)
    {
        ChosenLight? light = Array.Find(review.Lights, one => one.Shot.Light.Name == finding.Light);
        IEnumerable<JudgedFrame> used = light?.Frames.Where(frame => frame.IsUsed) ?? [];

        // Of several frames, one that has the fault itself, or that the message names.
        JudgedFrame? showing = used.FirstOrDefault(frame =>
            finding.Message.Contains(Path.GetFileName(frame.File.Name), StringComparison.Ordinal)
        )
            ?? used.FirstOrDefault(frame => frame.Verdict.Findings.Any(own => own.Code == finding.Code))
            ?? used.FirstOrDefault();

        string? name = showing?.File.Name ?? finding.Files.FirstOrDefault(file => new ShootFile(file, file).IsCapture);
        return name is null ? null : ShootChoices.KeyOf(name);
    }

    private static BlockView[] ViewsOf(IEnumerable<Block> blocks) => [.. blocks.Select(ViewOf)];

    private static TileOfMosaic TileOf(MosaicTile tile) =>
        new([tile.Left, tile.Top, tile.Width, tile.Height], tile.Color.Hex);

    private static BlockView ViewOf(Block block) =>
        block switch
        {
            Heading heading => new BlockView("heading", heading.Text),
            Paragraph paragraph => new BlockView(paragraph.Quiet ? "quiet" : "paragraph", paragraph.Text),
            Stamp stamp => new BlockView("stamp", stamp.Word)
            {
                Grade = stamp.IsNeutral ? TileViews.Unjudged : TileViews.GradeOf(stamp.Severity),
                Lines = stamp.Lines,
            },
            ScoreCard card => new BlockView("card")
            {
                Readouts = [card.Light, card.Smi, card.Error],
                Mosaic = [.. card.Patches.Tiles.Select(TileOf)],
            },
            Grid grid => new BlockView("table")
            {
                Headings = grid.Headings,
                Rows = grid.Rows,
                TextColumns = grid.TextColumns,
            },
            SideBySide row => new BlockView("columns") { Columns = [.. row.Columns.Select(ViewsOf)] },
            Banner banner => new BlockView("paragraph", banner.Text),
            _ => throw new System.Diagnostics.UnreachableException(),
        };
}
