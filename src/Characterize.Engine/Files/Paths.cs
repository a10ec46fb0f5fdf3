namespace Characterize.Engine.Files;

/// <summary>File names and their identity.</summary>
internal static class Paths
{
    /// <summary>In characters. At three bytes each, that is within the 255 bytes that file systems allow.</summary>
    private const int LongestSafeName = 80;

    /// <summary>
    /// For names that may not exist yet, so that the disk cannot be asked: as this system's disks mostly do.
    /// </summary>
    public static StringComparison Comparison =>
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
            ? StringComparison.OrdinalIgnoreCase
            : StringComparison.Ordinal;

    /// <summary>The full path with every symbolic link followed, in folders too.</summary>
    public static string Resolve(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        string? folder = Path.GetDirectoryName(full);
        if (folder is null)
            return full;

        var entry = new FileInfo(Path.Combine(Resolve(folder), Path.GetFileName(full)));
        if (entry.LinkTarget is null)
            return entry.FullName;

        // On Windows, a disk that is mounted in a folder is a link that ends at itself.
        string target = Path.TrimEndingDirectorySeparator(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        return target == entry.FullName ? target : Resolve(target);
    }

    /// <summary>Empty for a root, so that a card in drive E is not taken for a folder of illuminant E.</summary>
    public static string NameOf(string path) =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));

    /// <summary>What to call a file or a folder: its name, or for a root, that of its drive or share.</summary>
    public static string LabelOf(string path) =>
        NameOf(path) is { Length: > 0 } name ? name : LabelOfRoot(Path.GetFullPath(path));

    public static string LabelOfRoot(string root) =>
        root.Split(['\\', '/'], StringSplitOptions.RemoveEmptyEntries) switch
        {
            [] => "root",
            [.., [char letter, ':']] => $"drive-{char.ToUpperInvariant(letter)}",
            [.., string share] => share,
        };

    /// <summary>Users' text as one file name that every system accepts.</summary>
    public static string SafeName(string text)
    {
        static char Safe(char letter) => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.' ? letter : '_';

        string name = string.Concat(text.Take(LongestSafeName).Select(Safe)).Trim('.');
        return name.Length > 0 ? WindowsNames.Unreserved(name) : "unnamed";
    }

    /// <summary>Numbers the repeats, so that no two names would share a file.</summary>
    public static string[] Distinct(IEnumerable<string> names)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        List<string> distinct = [];
        foreach (string name in names)
        {
            string candidate = name;
            for (int repeat = 2; !taken.Add(candidate); repeat++)
                candidate = $"{name}-{repeat}";
            distinct.Add(candidate);
        }
        return [.. distinct];
    }
}
