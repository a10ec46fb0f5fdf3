using Characterize.Engine.Charts;
using Characterize.Engine.Shoots;

namespace Characterize.Cli.Workbench.Views;

/// <summary>The whole state, as the page gets it.</summary>
internal static class StateViews
{
    private static readonly string[] UsualLights = "A D65 D50 D55 D75 F2 F7 F11 F12 Horizon".Split(' ');

    private static ChartName[] Charts =>
        field ??= [.. Chart.BuiltInNames.Select(name => new ChartName(name, LabelOf(name)))];

    public static State Of(Session session)
    {
        // The version is read first, so that it never claims a change that the rest lacks.
        var state = new State(session.Pulse.Version, session.CanChooseFolder, Charts, UsualLights);
        if (session.Current is not { } folder)
            return state;

        Snapshot now = folder.Now;
        var standings = new Standings(now);
        IEnumerable<Entry> shots = now.Contents.Entries.Where(standings.IsShot).OrderBy(entry => entry.Stamp.Modified);
        return state with
        {
            Busy = now.IsBusy,
            Folder = folder.Line.Folder,
            IsSimulated = folder.IsSimulated,
            Problem = now.Contents.Problem ?? now.ChoicesProblem,
            Command = folder.Line.Text,
            Options = now.Choices.Options,
            Files = [.. now.Contents.Tables.Except(shots.Select(entry => ShootChoices.KeyOf(entry.File.Name)))],
            Lights = LightsOf(now),
            Shots = [.. shots.Select(entry => TileViews.Of(standings.Of(entry)))],
            Result = shots.Any() && now.Review is { Files.Length: > 0 } review ? ResultViews.Of(review, folder) : null,
        };
    }

    /// <summary>A lamp that is refused, or that has lost its shots, must still be there to be taken back.</summary>
    private static LightView[] LightsOf(Snapshot now)
    {
        IEnumerable<string> withShots = (now.Review?.Lights ?? []).Select(light => light.Name);
        return
        [
            .. withShots.Union(now.Choices.Lights.Keys).Select(name => new LightView(name, now.Choices.Under(name))),
        ];
    }

    private static string LabelOf(string chart) =>
        chart switch
        {
            Chart.Current => "ColorChecker 24, made since November 2014",
            Chart.Older => "ColorChecker 24, made before November 2014",
            It8.Name => "IT8 (needs its reference)",
            _ => $"{ChartLayout.Load(chart).Name} (needs its reference)",
        };
}
