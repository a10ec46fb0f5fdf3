using System.Text.Json.Serialization;
using Characterize.Engine.Captures;

namespace Characterize.Engine.Housekeeping;

/// <summary>One run's result in an output folder, as the folder's <see cref="ResultList"/> keeps it.</summary>
/// <param name="Kind">What messages call it. A folder holds one result of a kind.</param>
/// <param name="Camera">The camera that it is for, if it is for one.</param>
/// <param name="SerialNumber">That camera's.</param>
internal sealed record ListedResult(string Kind, string? Camera = null, string? SerialNumber = null)
{
    public const string Profile = "profile";
    public const string Ranking = "ranking";
    public const string Batch = "batch";
    public const string Report = "report";
    public const string Sample = "chart sample";
    public const string Verification = "verification";
    public const string Comparison = "comparison";
    public const string InputTransform = "input transform";

    public IReadOnlyList<ListedFile> Files
    {
        get => field ?? [];
        init;
    }

    /// <summary>A batch's subfolders, each of which has a list of its own.</summary>
    public IReadOnlyList<string>? Units { get; init; }

    /// <summary>The file in the folder that it judges, and without which it misleads.</summary>
    public string? Subject { get; init; }

    /// <summary>Whether it is what a folder is about. There is room for one such, and for others beside it.</summary>
    [JsonIgnore]
    public bool IsMain => Kind is Profile or Ranking or Batch or Report;

    /// <summary>The kind of an instrument's files, which go by the name that they share.</summary>
    public static string Named(string name) => $"result '{name}'";

    public bool IsForAnotherCameraThan(ListedResult other)
    {
        bool bothHaveNumbers = SerialNumber is not null && other.SerialNumber is not null;
        return CameraNames.Differ(Camera, other.Camera) || (bothHaveNumbers && SerialNumber != other.SerialNumber);
    }

    /// <summary>Such as "profile for Nikon D850 (3001234)".</summary>
    public string Describe()
    {
        if (Camera is null or CameraNames.Unknown)
            return Kind;

        return SerialNumber is null ? $"{Kind} for {Camera}" : $"{Kind} for {Camera} ({SerialNumber})";
    }
}
