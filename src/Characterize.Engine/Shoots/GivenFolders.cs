using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Shoots;

/// <summary>
/// Takes the folders and files that a user gives, with or without their lights, to each light's frames.
/// </summary>
internal static class GivenFolders
{
    /// <summary>One folder, some files, or a folder for each light, as in A/ D65/. Null for a batch's units.</summary>
    public static LitFrames[]? AsOneShoot(
        string[] paths,
        IReadOnlyList<Light> lights,
        SamplingOptions options,
        CancellationToken cancel
    )
    {
        if (!paths.Any(Directory.Exists) && paths.Any(File.Exists))
            return ShootFolder.ReadFiles(paths, lights, options, cancel);
        if (lights.Count == 0 && AsFoldersOfLights(paths) is LitFrames[] folders)
            return Expand(folders, options, cancel);

        return paths is [string folder] ? ShootFolder.Read(folder, lights, options, cancel) : null;
    }

    /// <summary>
    /// Puts files in the place of folders. A folder that stands under several lights is shared out among them.
    /// </summary>
    public static LitFrames[] Expand(LitFrames[] typed, SamplingOptions options, CancellationToken cancel)
    {
        string[] FilesOf(IEnumerable<string> paths) =>
            [.. paths.SelectMany(path => Directory.Exists(path) ? ShootFolder.CapturesIn(path, options) : [path])];

        FrameSet WithoutFolders(FrameSet set) =>
            new([.. set.Frames.Where(path => !Directory.Exists(path))], FilesOf(set.Darks), FilesOf(set.Flats));

        // Files that have their use are entered first, so that a folder that holds them too leaves them alone.
        FrameSet[] files = [.. typed.Select(shot => WithoutFolders(shot.Frames))];
        InputAccount.Current.PutLast(files.SelectMany(set => set.AllFiles));

        List<LitFrames> found = [];
        IEnumerable<string> folders = typed.SelectMany(shot => shot.Frames.Frames).Where(Directory.Exists);
        foreach (string folder in folders.DistinctBy(FileKey.Of))
        {
            Light[] lights = [.. typed.Where(shot => Names(shot, folder)).Select(shot => shot.Light)];
            ChoicesFile.RemarkIfPassedOver(folder, "the folder is given for named lights");
            found.AddRange(ShootFolder.Read(folder, lights, options, cancel));
        }

        IEnumerable<FrameSet> FoundUnder(Light light) =>
            found.Where(shot => ReferenceEquals(shot.Light, light)).Select(shot => shot.Frames);

        return [.. typed.Zip(files, (shot, own) => shot with { Frames = Join([own, .. FoundUnder(shot.Light)]) })];
    }

    private static bool Names(LitFrames shot, string folder) =>
        shot.Frames.Frames.Any(frame => FileKey.AreSame(frame, folder));

    private static FrameSet Join(FrameSet[] sets)
    {
        string[] All(Func<FrameSet, IEnumerable<string>> part) => [.. sets.SelectMany(part).DistinctBy(FileKey.Of)];

        IEnumerable<KeyValuePair<string, StoredImage>> decoded = sets.SelectMany(set => set.Decoded);
        return new FrameSet(All(set => set.Frames), All(set => set.Darks), All(set => set.Flats))
        {
            Decoded = decoded.DistinctBy(frame => frame.Key).ToDictionary(),
        };
    }

    /// <summary>Null unless each folder is named for a light of its own, and none of their files is.</summary>
    private static LitFrames[]? AsFoldersOfLights(string[] folders)
    {
        Light[] lights = [.. folders.Select(LightOfWhole).OfType<Light>().DistinctBy(light => light.Name)];
        if (lights.Length != folders.Length)
            return null;

        return [.. lights.Zip(folders, (light, folder) => new LitFrames(light.Announced(), new FrameSet(folder)))];
    }

    /// <summary>The light that a folder is named for, unless its files name their own.</summary>
    public static Light? LightOfWhole(string folder)
    {
        Light? light = Directory.Exists(folder) ? LightsInNames.OfFolder(Paths.NameOf(folder)) : null;
        if (light is null)
            return null;

        IEnumerable<string> namesWithin = ShootListing.InFolder(folder).SelectMany(file => file.Names);
        return namesWithin.Any(LightsInNames.MentionsAny) ? null : light;
    }
}
