using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Shoots;

namespace Characterize.Cli.Workbench.Views;

/// <summary>A shot's tile.</summary>
internal static class TileViews
{
    public const string Unjudged = "unjudged";

    public static Tile Of(Standing shot)
    {
        var tile = new Tile(shot.Name, Stamp: "", Status: "ready", shot.Use, shot.Choice, Unjudged, "being judged");
        if (shot.Entry.IsArriving)
            return tile with { Status = "arriving", Verdict = "still being written" };
        if (shot.Seen is null && shot.Entry.File.IsCapture)
            return tile with { Status = "reading", Verdict = "being read" };
        if (shot.Seen?.Sighting.Failure is InputException damage)
            return Damaged(tile, damage, shot.Entry.IsFresh);

        tile = shot.Seen is null ? tile : WithPicture(tile, shot.Seen);
        return shot.IsReviewed ? WithVerdict(tile, shot) : tile;
    }

    public static string GradeOf(Severity worst) =>
        worst switch
        {
            Severity.Error => "error",
            Severity.Warning => "warning",
            _ => "good",
        };

    public static int[] BoxOf(Region region) => [region.X, region.Y, region.Width, region.Height];

    private static Tile Damaged(Tile tile, InputException damage, bool isFresh) =>
        isFresh
            ? tile with
            {
                Status = "arriving",
                Verdict = "still being written",
            }
            : tile with
            {
                Status = "damaged",
                Grade = GradeOf(Severity.Error),
                Verdict = "cannot be read",
                Reason = Sentence(Wording.Plain.Of(damage.Cause)),
            };

    private static string Sentence(string text) => $"{char.ToUpperInvariant(text[0])}{text[1..].TrimEnd('.')}.";

    private static Tile WithPicture(Tile tile, SeenShot seen)
    {
        Sighting sighting = seen.Sighting;
        return tile with
        {
            Stamp = seen.PictureStamp,
            Width = sighting.Frame.Width,
            Height = sighting.Frame.Height,
            Blocks = [.. (sighting.Readings?.Patches ?? []).Select(patch => BoxOf(patch.Block!.Value))],
            EstimatedLight = sighting.Grey is { } grey
                ? GreyGroup.TemperatureOf(sighting) ?? GreyGroup.RatioOf(grey)
                : null,
        };
    }

    private static Tile WithVerdict(Tile tile, Standing shot)
    {
        tile = tile with
        {
            Light = shot.Light?.Name ?? shot.Choice.Light,
            IsBest = shot.Frame?.IsBest == true && !shot.Findings.HasError(),
            Reason = shot.Remark is null ? null : Wording.Plain.Of(ShootRemarks.WithoutNames(shot.Remark)),
        };

        if (shot.Choice.Use == ShotChoice.LeftOut)
            return tile with { Verdict = "left out" };
        if (shot.IsHeldUpByAid)
            return tile with { Verdict = "not judged", Reason = "Its dark frame or flat field cannot be used." };
        if (shot.Frame is not null || shot.Findings.HasError())
            return tile with { Grade = GradeOf(shot.Findings.Worst()), Verdict = shot.Findings.Verdict() };

        if (shot.IsUnsorted)
            return tile with { Verdict = "not judged", Reason = "See the result's findings." };

        // Half of the checks need a light, so a chart without one is never called good.
        return tile with
        {
            Verdict = shot.Use switch
            {
                ShotChoice.AsDark => "dark frame",
                ShotChoice.AsFlat => "flat field",
                _ when shot.Remark?.Severity == Severity.Note || shot.Seen?.Sighting.HasChart != true => "not used",
                _ => "needs a light",
            },
        };
    }
}
