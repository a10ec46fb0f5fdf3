using Characterize.Engine.Detection;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Shoots;

/// <summary>
/// Sorts a folder that has <see cref="ShootChoices"/>. What was chosen for a file holds; a nameless chart whose greys
/// are those of a chosen one goes with it; and <see cref="ShootFolder"/> guesses the rest.
/// </summary>
internal sealed class ChosenShoot(string folder, ShootChoices choices, Survey survey)
{
    private readonly ShootFolder guesser = new(folder, survey);

    /// <summary>Whether a damaged file was left out, which stops a run that has no choices.</summary>
    public bool HasSetAside { get; private set; }

    /// <summary>The options with the corners and regions that were chosen.</summary>
    public static SamplingOptions WithPlaces(SamplingOptions options, string folder, ShootChoices choices) =>
        options with
        {
            Places = choices.Shots.ToDictionary(
                shot => ShootChoices.PathOf(folder, shot.Key),
                shot => shot.Value.Place()
            ),
        };

    /// <summary>The lights are the named ones, and not yet their measured lamps.</summary>
    public LitFrames[] Sort(ShootFile[] listing, SamplingOptions options)
    {
        RemarkOnIdleChoices(options);

        ILookup<string?, ShootFile> byUse = listing.ToLookup(file => choices.For(file).Use);
        ShootRemarks.Superseded(byUse[ShotChoice.LeftOut], "by your choice");
        ShootFile[] chosen = [.. listing.Except(byUse[null]).Except(byUse[ShotChoice.LeftOut]).Select(AsChosen)];
        RemarkOn(chosen);

        ShootFile[] open = guesser.Identify(OpenFrames(listing, options));
        LitFiles[] lit = FindLights(Array.FindAll(chosen, file => file.Role == FrameRole.Chart), open);
        return guesser.WithDarksAndFlats(lit, WithoutDamagedAids([.. chosen, .. open]));
    }

    private static void RemarkOn(ShootFile[] chosen)
    {
        static string Describe(ShootFile file)
        {
            string light = file.Light?.Name ?? "every light";
            return file.Role switch
            {
                FrameRole.Dark => $"a dark frame for {light}",
                FrameRole.Flat => $"a flat field for {light}",
                _ => $"the chart under {light}",
            };
        }

        foreach (IGrouping<string, ShootFile> alike in chosen.GroupBy(Describe))
            ShootRemarks.Taken(alike, $"{alike.Key}, by your choice");
    }

    private ShootFile AsChosen(ShootFile file)
    {
        ShotChoice choice = choices.For(file);
        Light? light = choice.Light is null ? null : Light.Named(choice.Light)!.Announced();
        return file with { Role = choice.Role(), Light = light };
    }

    /// <summary>Those without a chosen use. The JPEG beside a raw that has one is still no second frame.</summary>
    private ShootFile[] OpenFrames(ShootFile[] listing, SamplingOptions options)
    {
        HashSet<string?> lamps = [.. choices.Lights.Values.Select(light => light.Lamp)];
        bool IsSettled(ShootFile file) =>
            lamps.Contains(ShootChoices.KeyOf(file.Name)) || (choices.For(file).Use is not null && !file.IsRaw);

        ShootFile[] unsettled = Array.FindAll(listing, file => !IsSettled(file));
        ShootFile[] frames = ShootListing.KeepFrames(unsettled, options.Chart, wereGiven: false);
        return Array.FindAll(frames, file => choices.For(file).Use is null);
    }

    private LitFiles[] FindLights(ShootFile[] chosenCharts, ShootFile[] open)
    {
        ShootFile[] followers = [.. open.Select(file => Following(file, chosenCharts)).OfType<ShootFile>()];
        foreach (IGrouping<string, ShootFile> alike in followers.GroupBy(file => file.Light!.Name))
            ShootRemarks.Taken(alike, $"the chart under {alike.Key}, having the greys of a shot that you put there");

        ShootFile[] rest = [.. open.ExceptBy(followers.Select(file => file.Path), file => file.Path)];
        IEnumerable<LitFiles> settled = chosenCharts
            .Concat(followers)
            .Select(file => new LitFiles(file.Light!, [file]));
        IEnumerable<LitFiles> all = settled.Concat(Guess(rest, mustSucceed: chosenCharts.Length == 0));

        static LitFiles Joined(IGrouping<string, LitFiles> parts) =>
            new(
                parts.First().Light,
                [.. parts.SelectMany(part => part.Files).OrderBy(file => file.Path, StringComparer.Ordinal)]
            );

        return [.. all.GroupBy(part => part.Light.Name).Select(Joined)];
    }

    /// <summary>The file under the one light whose chosen charts have its greys; else null.</summary>
    private ShootFile? Following(ShootFile file, ShootFile[] chosenCharts)
    {
        if (chosenCharts.Length == 0 || file is not { Role: FrameRole.Chart, Light: null })
            return null;

        Sighting seen = survey.Of(file);
        bool IsAlike(Sighting other) =>
            seen.Grey is not null
            && other.Grey is not null
            && seen.Info.Camera == other.Info.Camera
            && seen.Info.SerialNumber == other.Info.SerialNumber
            && GreyGroup.AreAlike(seen, other);

        IEnumerable<Light> lights = chosenCharts
            .Where(chart => IsAlike(survey.Of(chart)))
            .Select(chart => chart.Light!);
        return lights.DistinctBy(light => light.Name).ToArray() is [Light only] ? file with { Light = only } : null;
    }

    private LitFiles[] Guess(ShootFile[] files, bool mustSucceed)
    {
        ShootFile[] charts = Array.FindAll(files, file => file.Role == FrameRole.Chart);
        if (charts.Length == 0 && !mustSucceed)
            return [];

        try
        {
            Light? ofFolder = GivenFolders.LightOfWhole(folder)?.Announced();
            return guesser.FindLights(charts, ofFolder is null ? [] : [ofFolder]);
        }
        catch (Exception error) when (!mustSucceed && error is InputException or ChartNotFoundException)
        {
            HashSet<string> named = [.. Remarks.SoFar.Where(IsUnused).SelectMany(remark => remark.Files)];
            ShootRemarks.Unused(
                charts.Where(file => !named.Contains(file.Name)),
                "as no light is chosen, and none can be told",
                "In the workbench, choose the light or leave the shot out."
            );
            return [];
        }

        static bool IsUnused(Finding remark) => remark.Code == Finding.UnusedCode;
    }

    private ShootFile[] WithoutDamagedAids(ShootFile[] files)
    {
        ShootFile[] damaged = Array.FindAll(files, file => file.Role != FrameRole.Chart && survey.Of(file).IsDamaged);
        foreach (ShootFile file in damaged)
            ShootRemarks.Damaged(file, survey.Of(file).Failure!);

        HasSetAside = damaged.Length > 0;
        return [.. files.Except(damaged)];
    }

    private void RemarkOnIdleChoices(SamplingOptions options)
    {
        string source = ChoicesFile.PathIn(folder);
        string[] gone = [.. choices.Shots.Keys.Where(key => !File.Exists(ShootChoices.PathOf(folder, key)))];
        if (gone.Length > 0)
            Remarks.Assumed(source, $"it has choices for what is not in the folder: {Listing.Of(gone)}.");

        bool hasPlaces = choices.Shots.Values.Any(shot => shot.Corners is not null || shot.Region is not null);
        if (hasPlaces && options.HasPlaceForAll)
            Remarks.Needless(source, "its corners and regions give way to those on the command line.");
    }
}
