using Characterize.Engine.Files;
using Characterize.Engine.Shoots;

namespace Characterize.Cli.Workbench;

/// <summary>A file of the folder that may be input.</summary>
internal sealed record Entry(ShootFile File, FileStamp Stamp, bool IsArriving, bool IsFresh)
{
    public bool CanBeOpened()
    {
        using InputFile? opened = Attempt.OrNull(() => InputFile.OpenOutput(File.Path));
        return opened is not null;
    }
}

/// <summary>One look at the folder.</summary>
/// <param name="Entries">In the order in which the profile command lists them.</param>
/// <param name="Tables">What may be chosen as a reference, a lamp or a layout.</param>
/// <param name="Inputs">Changes whenever something that the result depends on does.</param>
internal sealed record Contents(Entry[] Entries, string[] Tables, string Inputs)
{
    /// <summary>Why the folder cannot be listed.</summary>
    public string? Problem { get; init; }

    public IEnumerable<Entry> Complete => Entries.Where(entry => !entry.IsArriving);

    /// <summary>Whether the page would show the same for both.</summary>
    public bool LooksLike(Contents other) =>
        Inputs == other.Inputs
        && Problem == other.Problem
        && Entries.Select(entry => entry.File.Name).SequenceEqual(other.Entries.Select(entry => entry.File.Name));
}
