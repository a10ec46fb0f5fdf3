using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Cli.Workbench.Views;

/// <summary>One shot in full: its chart, its patches and its findings.</summary>
internal static class ShotViews
{
    public static ShotView Of(Snapshot now, string? name)
    {
        Standing shot = new Standings(now).Of(now.Named(name));
        Chart chart = now.Review?.Chart ?? Chart.Load();
        ChartLayout layout = chart.Layout;
        string[] cornerNames = [.. layout.Corners.Select(patch => $"{patch + 1} ({chart.Names[patch]})")];

        var view = new ShotView(shot.Name, cornerNames, layout.Rows, layout.Columns)
        {
            Facts = shot.Seen is { Sighting.IsDamaged: false } seen ? FactsOf(seen.Sighting) : [],
            Findings = FindingViews.Of(shot.Findings, _ => shot.Name),
        };

        // For a moment after the chart is changed, the readings are of one and the review of the other.
        if (shot.Seen?.Sighting.Readings is not { } readings || readings.Patches.Length != chart.Count)
            return view;

        IEnumerable<Point> corners = layout.Corners.Select(patch => readings.Patches[patch].Center!.Value);
        return view with
        {
            Corners = [.. corners.SelectMany(corner => (double[])[corner.X, corner.Y])],
            Charts = ChartsOf(readings.Choice),
            Patches = [.. readings.Patches.Select((patch, index) => PatchOf(patch, index, chart, shot, now))],
        };
    }

    private static IReadOnlyList<string[]> FactsOf(Sighting seen)
    {
        CaptureInfo info = seen.Info;
        return Grid.Facts(
            ("Camera", info.Camera),
            ("Lens", info.Lens),
            ("Exposure", info.DescribeExposure()),
            ("Taken", info.Date),
            ("Size", $"{seen.Frame.Width} × {seen.Frame.Height}"),
            ("Brightest patch", seen.Readings?.Exposure is double level ? $"{Percent(level, 0)} of full scale" : null),
            ("Lamp, by the maker's matrices", seen.White?.Rounded())
        ).Rows;
    }

    private static ChartView[] ChartsOf(ChosenChart? choice) =>
        choice is null
            ? []
            :
            [
                new ChartView(TileViews.BoxOf(choice.Taken), IsTaken: true),
                .. choice.Others.Select(other => new ChartView(TileViews.BoxOf(other), IsTaken: false)),
            ];

    private static PatchView PatchOf(PatchReading reading, int index, Chart chart, Standing shot, Snapshot now)
    {
        PatchResult? reported = CalibrationOf(shot, now.Review)?.Patches[index];
        FittedPatch[] ownFit = shot.Frame?.Verdict.Patches ?? [];
        PatchResult? result = reported;
        if (result is null && index < ownFit.Length)
        {
            FittedPatch own = ownFit[index];
            result = new PatchResult(index + 1, chart.Names[index], reading.Rgb, own.Reference, own.Result)
            {
                Weight = own.IsUsed ? 1 : 0,
            };
        }

        int averaged = reported is null ? 1 : shot.Light!.Shot.Frames.Frames.Count;
        Grid figures = Grid.Facts(
            ("Raw R, G, B", Listed(reading.Rgb, 4)),
            ("Reference L*, a*, b*", result is null ? null : Listed(result.Reference.Vector, 1)),
            ("Matrix's L*, a*, b*", result is null ? null : Listed(result.Result.Vector, 1)),
            ("ΔE00", result is null ? null : Fixed(result.DeltaE2000, 2)),
            ("ΔE00, cross-validated", result?.CrossValidated is double heldOut ? Fixed(heldOut, 2) : null),
            ("Its own SMI", result is null ? null : Fixed(result.Smi, 1)),
            ("Colours are of", averaged > 1 ? $"the mean of {averaged} shots" : null)
        );

        string? Hex(Lab? color) =>
            color is { } lab ? Swatch.Of(lab, shot.Light!.Shot.Light.White.ToChromaticity()).Hex : null;

        bool isExcluded =
            shot.Light is not null && now.Choices.Under(shot.Light.Name).Excluded?.Contains(index + 1) == true;
        return new PatchView(
            index + 1,
            chart.Names[index],
            TileViews.BoxOf(reading.Block!.Value),
            isExcluded ? "excluded" : StateOf(reading, result),
            figures.Rows,
            Hex(result?.Reference),
            Hex(result?.Result)
        );
    }

    /// <summary>The one that the report has for this shot; null if the profile is not made from it.</summary>
    private static Calibration? CalibrationOf(Standing shot, Review? review) =>
        shot.Frame is { IsUsed: true }
            ? review?.Profile?.ShotLights().FirstOrDefault(made => made.Light.Name == shot.Light!.Shot.Light.Name)
            : null;

    private static string StateOf(PatchReading reading, PatchResult? result)
    {
        if (reading.IsClipped)
            return "clipped";
        if (reading.IsBlemished)
            return "covered";

        return result?.Weight == 0 ? "suspect" : "used";
    }
}
