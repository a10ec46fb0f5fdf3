using Characterize.Engine.Files;
using Characterize.Engine.Shoots;

namespace Characterize.Cli.Workbench;

/// <summary>
/// Lists a folder again and again. Asking works on cards and network disks, where notices of change don't.
/// </summary>
internal sealed class FolderScanner(ProfileLine line)
{
    private readonly Arrivals arrivals = new(TimeProvider.System);

    /// <param name="isUnreadable">Whether a file has failed to open as it is now.</param>
    /// <param name="changes">How many choices were saved. A card's clock is too coarse to tell them apart.</param>
    public Contents Look(Func<Entry, bool> isUnreadable, int changes)
    {
        try
        {
            Entry[] entries = [.. List().Select(entry => WaitingIfCutShort(entry, isUnreadable))];
            string[] tables = Tables(entries);

            // The readings among our own outputs must not make the result that wrote them look old.
            IEnumerable<string> inputs = entries
                .Where(entry => !entry.IsArriving && !ShootListing.IsOurReadings(entry.File))
                .Select(entry => $"{entry.File.Name} {entry.Stamp}");
            IEnumerable<string> aids = tables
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

    private IEnumerable<Entry> List()
    {
        Dictionary<string, ShootFile> files = ShootListing.InFolder(line.Folder).ToDictionary(file => file.Path);
        return arrivals
            .Look(files.Keys)
            .Select(seen => new Entry(files[seen.Path], seen.Stamp, IsArriving: !seen.IsComplete, seen.IsFresh));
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
