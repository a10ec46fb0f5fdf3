using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Workbench;

/// <summary>A capture that has been read.</summary>
/// <param name="Stamp">Its file's, at that time.</param>
/// <param name="Sighting">What it shows.</param>
/// <param name="White">The camera values that its picture shows as white.</param>
internal sealed record SeenShot(FileStamp Stamp, Sighting Sighting, Triple White)
{
    /// <summary>Whether the file could not even be opened, which may pass while its stamp stays.</summary>
    public bool WasShut { get; init; }

    /// <summary>Changes when the picture does.</summary>
    public string PictureStamp => $"{Stamp}-{White.GetHashCode():x}";
}

/// <summary>What the profile command makes of the folder, as it was at one look.</summary>
/// <param name="Id">Numbers the reviews.</param>
/// <param name="Inputs">That of the <see cref="Contents"/>.</param>
/// <param name="Chart">The one that was looked for.</param>
internal sealed record Review(int Id, string Inputs, Chart Chart)
{
    /// <summary>Those that it was made from.</summary>
    public Entry[] Entries { get; init; } = [];

    public ShootFile[] Files => field ??= [.. Entries.Select(entry => entry.File)];

    /// <summary>By the file's name.</summary>
    public Dictionary<string, FileStamp> Stamps =>
        field ??= Entries.ToDictionary(entry => entry.File.Name, entry => entry.Stamp);

    /// <summary>Empty if the shots could not be sorted.</summary>
    public ChosenLight[] Lights { get; init; } = [];

    /// <summary>Null if the run failed before it had one.</summary>
    public CameraProfile? Profile { get; init; }

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>Whether something other than the shots, such as a reference, kept them from being sorted.</summary>
    public bool WasStoppedEarly { get; init; }

    public bool IsUsable => Profile is { Calibrations.Count: > 0 };
}

/// <summary>All that is known of the folder at one moment.</summary>
internal sealed record Snapshot(Contents Contents, ShootChoices Choices)
{
    /// <summary>By the file's name.</summary>
    public IReadOnlyDictionary<string, SeenShot> Seen { get; init; } = new Dictionary<string, SeenShot>();

    /// <summary>The last one, which may be of earlier contents.</summary>
    public Review? Review { get; init; }

    /// <summary>Why the saved choices cannot be read.</summary>
    public string? ChoicesProblem { get; init; }

    public bool IsReviewed => Review?.Inputs == Contents.Inputs;

    /// <summary>The command would meet a file that is half there, unless it is told to leave it out.</summary>
    public bool IsBusy =>
        !IsReviewed
        || Contents.Entries.Any(entry => entry.IsArriving && Choices.For(entry.File).Use != ShotChoice.LeftOut);

    /// <summary>Null until the file has been read as it is now.</summary>
    public SeenShot? SeenAs(Entry entry) =>
        Seen.TryGetValue(entry.File.Name, out SeenShot? seen) && seen.Stamp == entry.Stamp ? seen : null;

    /// <summary>Only a listed file has an entry, so no name from a request leads out of the folder.</summary>
    public Entry Named(string? name) =>
        Array.Find(Contents.Entries, entry => ShootChoices.KeyOf(entry.File.Name) == name)
        ?? throw new RefusedException(
            Microsoft.AspNetCore.Http.StatusCodes.Status404NotFound,
            "The folder has no such shot."
        );
}
