namespace Characterize.Engine.Files;

/// <summary>File names and their identity.</summary>
internal static class Paths
{
    /// <summary>In characters. At three bytes each, that is within the 255 bytes that file systems allow.</summary>
    private const int LongestSafeName = 80;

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

        return Resolve(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    public static string NameOf(string path) =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));

    /// <summary>Users' text as one file name that every system accepts.</summary>
    public static string SafeName(string text)
    {
        static char Safe(char letter) => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.' ? letter : '_';

        string name = string.Concat(text.Take(LongestSafeName).Select(Safe)).Trim('.');
        return name.Length > 0 ? name : "unnamed";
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
