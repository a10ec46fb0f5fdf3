using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Results;

/// <summary>What <c>install</c> did, or with <paramref name="DryRun"/> would do.</summary>
internal sealed record Installation(IReadOnlyList<InstalledFile> Files, bool DryRun, IReadOnlyList<Finding> Findings);

/// <summary>One profile in one program's folder. <paramref name="Action"/> is one of the constants here.</summary>
internal sealed record InstalledFile(string Program, string Source, string Path, string Action)
{
    public const string Copied = "copied";
    public const string Replaced = "replaced";

    /// <summary>The very same file was there.</summary>
    public const string Unchanged = "unchanged";

    /// <summary>Another file has the name, and stays.</summary>
    public const string Blocked = "blocked";
}
