using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Shoots;

namespace Characterize.Cli.Workbench;

/// <summary>
/// Lists a folder again and again. Asking works on cards and network disks, where notices of change don't.
/// </summary>
internal sealed class FolderScanner(ProfileLine line)
{
    private readonly Arrivals arrivals = new(TimeProvider.System);

    /// <param name="before">What is known so far.</param>
    /// <param name="changes">
    /// Counts what stamps may miss: choices saved on a card's coarse clock, and freed files.
    /// </param>
    public Contents Look(Snapshot before, int changes)
    {
        bool IsUnreadable(Entry entry) => before.SeenAs(entry) is { Sighting.IsDamaged: true };

        try
        {
            Entry[] entries = [.. List().Select(entry => WaitingIfCutShort(entry, IsUnreadable))];
            string[] tables = Tables(entries);

            IEnumerable<string> inputs = entries
                .Where(entry => !entry.IsArriving && !IsOwnOutput(entry.File))
                .Select(entry => $"{entry.File.Name} {entry.Stamp}");
            IEnumerable<string> aids = tables
                .Union(before.Choices.Aids().Except(Chart.BuiltInNames))
                .Select(table => ShootChoices.PathOf(line.Folder, table))
                .Concat([ChoicesFile.PathIn(line.Folder), line.OwnSettings])
                .OfType<string>()
                .Select(path => $"{path} {FileStamp.Of(path)}");
            return new Contents(entries, tables, string.Join('\n', [$"{changes}", .. inputs, .. aids]));
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return new Contents([], [], Inputs: "") { Problem = error.Message };
        }
    }

    /// <summary>A camera's software may close a file half-way, and go on with it.</summary>
    private static Entry WaitingIfCutShort(Entry entry, Func<Entry, bool> isUnreadable) =>
        entry.IsFresh && isUnreadable(entry) ? entry with { IsArriving = true } : entry;

    /// <summary>The readings that we write must not make the result that wrote them look old.</summary>
    private bool IsOwnOutput(ShootFile file) =>
        ShootListing.IsOurReadings(file)
        && file.Path.StartsWith(line.Output + Path.DirectorySeparatorChar, Paths.Comparison);

    private IEnumerable<Entry> List()
    {
        ShootFile[] files = ShootListing.InFolder(line.Folder);
        Dictionary<string, Arrival> found = arrivals
            .Look(files.Select(file => file.Path))
            .ToDictionary(seen => seen.Path);

        // The command also meets a file that is listed and cannot be reached, such as a broken link.
        return files.Select(file =>
            found.TryGetValue(file.Path, out Arrival? seen)
                ? new Entry(file, seen.Stamp, IsArriving: !seen.IsComplete, seen.IsFresh)
                : new Entry(file, Stamp: default, IsArriving: false, IsFresh: false)
        );
    }

    private string[] Tables(Entry[] entries)
    {
        IEnumerable<string> listed = entries
            .Where(entry => entry.File.Format == ShootFormat.Table && !ShootListing.IsOurReadings(entry.File))
            .Select(entry => entry.File.Path);
        IEnumerable<string> layouts = Directory.EnumerateFiles(line.Folder, "*.cht", new EnumerationOptions());

        IEnumerable<string> all = listed.Concat(layouts).Concat(CopiedFiles.In(line.Folder));
        return [.. all.Select(path => ShootChoices.KeyOf(Path.GetRelativePath(line.Folder, path))).Distinct().Order()];
    }
}
