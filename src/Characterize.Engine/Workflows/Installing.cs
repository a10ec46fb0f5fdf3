using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Results;

namespace Characterize.Engine.Workflows;

/// <summary>Copies profiles to where raw converters look for them.</summary>
internal sealed record Installing(ConverterFolders Folders)
{
    /// <summary>Those that the user names. With none, all that have a folder of settings.</summary>
    public IReadOnlyList<string> Programs { get; init; } = [];

    public bool Replace { get; init; }

    public bool DryRun { get; init; }

    public Installation Run(string path, CancellationToken cancel = default)
    {
        InstallableProfile[] profiles = InstallableProfile.ReadAll(path);
        IEnumerable<string> programs = Programs.Count > 0 ? Programs.Distinct() : ConverterFolders.Programs;
        InstalledFile[] files = [.. programs.SelectMany(program => Plan(program, profiles))];
        if (files.Length == 0)
        {
            throw new InputException(
                path,
                "no converter that reads it has a folder of settings here; start one once, or name it with --to"
            );
        }

        if (!DryRun)
            Copy(files, profiles, cancel);

        IEnumerable<Finding> blocked = files.Where(file => file.Action == InstalledFile.Blocked).Select(OnBlocked);
        IEnumerable<Finding> steps = files
            .Where(file => file.Action != InstalledFile.Blocked)
            .DistinctBy(file => file.Program)
            .Select(file => Finding.Note(NextStep(file.Program, profiles[0].Camera)));
        return new Installation(files, DryRun, [.. Remarks.SoFar, .. blocked, .. steps]);
    }

    private static void Copy(InstalledFile[] files, InstallableProfile[] profiles, CancellationToken cancel)
    {
        using var outputs = new OutputSet(cancel);
        foreach (
            InstalledFile file in files.Where(file => file.Action is InstalledFile.Copied or InstalledFile.Replaced)
        )
            outputs.Add(file.Path, profiles.First(profile => profile.Source == file.Source).Content);
        outputs.Commit();
    }

    private static Finding OnBlocked(InstalledFile file) =>
        new(
            Finding.UnusedCode,
            Severity.Warning,
            $"Not installed for {file.Program}: another profile is at {file.Path}.",
            "Give --replace to replace it."
        );

    private static string NextStep(string program, string? camera) =>
        (program, camera) switch
        {
            (ConverterFolders.Lightroom, _) =>
                "Restart Lightroom or Camera Raw. They offer the profile only if its camera's name is exactly Adobe's.",
            (ConverterFolders.Darktable, _) => "Restart darktable, and choose it under input color profile.",
            (_, null) => "The profile names no camera, so in RawTherapee choose its file as a custom input profile.",
            _ => $"After a restart, RawTherapee takes it as the auto-matched profile of every {camera}.",
        };

    /// <summary>Windows and macOS ignore letter case, and so does RawTherapee on every system.</summary>
    private static string? Occupant(string path)
    {
        string folder = Path.GetDirectoryName(path)!;
        if (File.Exists(path))
            return path;
        if (!Directory.Exists(folder))
            return null;

        return Array.Find(Directory.GetFiles(folder), other => other.Equals(path, StringComparison.OrdinalIgnoreCase));
    }

    private InstalledFile[] Plan(string program, InstallableProfile[] profiles)
    {
        InstallableProfile[] readable = [.. profiles.Where(profile => profile.PlaceFor(program) is not null)];
        string[] possible = Folders.Of(program);
        bool isNamed = Programs.Contains(program);
        if (possible.Length == 0 || readable.Length == 0)
        {
            string reason = possible.Length == 0 ? "does not run on this system" : "reads no profile of this kind";
            return isNamed ? throw new InputException("--to", $"{program} {reason}") : [];
        }

        string[] present = [.. possible.Where(Directory.Exists)];
        if (present.Length == 0 && !isNamed)
        {
            Remarks.Assumed(program, $"left out, since {possible[0]} does not exist. --to {program} would make it.");
            return [];
        }

        // RawTherapee takes one profile for a camera, and an output folder's first is its DCP.
        if (program == ConverterFolders.RawTherapee)
            readable = readable[..1];

        IEnumerable<string> folders = present.DefaultIfEmpty(possible[0]);
        return [.. folders.SelectMany(folder => readable.Select(profile => Place(program, folder, profile)))];
    }

    private InstalledFile Place(string program, string folder, InstallableProfile profile)
    {
        string path = Path.Combine(folder, profile.PlaceFor(program)!);
        if (Occupant(path) is not { } occupant)
            return new InstalledFile(program, profile.Source, path, InstalledFile.Copied);
        if (File.ReadAllBytes(occupant).SequenceEqual(profile.Content))
            return new InstalledFile(program, profile.Source, occupant, InstalledFile.Unchanged);

        string action = Replace ? InstalledFile.Replaced : InstalledFile.Blocked;
        return new InstalledFile(program, profile.Source, occupant, action);
    }
}
