using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;

namespace Characterize.Cli.Workbench.Views;

/// <summary>Folders' names, for choosing one. A browser's own dialog does not give a path away.</summary>
internal static class FolderLists
{
    /// <summary>Where Linux and macOS mount cards.</summary>
    private static readonly string[] MountFolders = ["/media", "/run/media", "/mnt", "/Volumes"];

    private static string Home => ConverterFolders.Here(home: null).Home;

    public static FolderList Of(string? given)
    {
        string wanted = string.IsNullOrWhiteSpace(given) ? Home : given.Trim().Trim('"');
        if (!Directory.Exists(wanted))
            throw new InputException(wanted, "there is no such folder");

        string path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(wanted));
        var visible = new EnumerationOptions();
        IEnumerable<string> folders = Directory
            .EnumerateDirectories(path, "*", visible)
            .Order(StringComparer.OrdinalIgnoreCase);
        return new FolderList(
            path,
            Parent: Path.GetDirectoryName(path),
            Folders: [.. folders.Select(folder => new Place(Path.GetFileName(folder), folder))],
            Places: [new Place("Home", Home), .. Disks().Select(disk => new Place(disk, disk))],
            Captures: Directory.EnumerateFiles(path, "*", visible).Count(CaptureReader.HasCaptureExtension)
        );
    }

    private static IEnumerable<string> Disks() =>
        OperatingSystem.IsWindows() ? Directory.GetLogicalDrives() : MountFolders.Where(Directory.Exists);
}
