using System.IO.Enumeration;
using System.Text.RegularExpressions;
using Characterize.Engine.Files;

namespace Characterize.Cli.Shells;

/// <summary>Expands * and ? in any name of a Windows path. After a last separator, only folders match.</summary>
internal static partial class Wildcards
{
    /// <summary>Has Windows take a path as it is written.</summary>
    private const string Verbatim = @"\\?\";

    public static bool AreIn(string path) => path.AsSpan(Root().Match(path).Length).ContainsAny('*', '?');

    /// <summary>Sorted by name, whatever the letter case, and without hidden files.</summary>
    public static string[] Expand(string pattern)
    {
        string root = Root().Match(pattern).Value;
        string[] paths = [root];
        foreach (Match step in Step().Matches(pattern[root.Length..]))
        {
            string name = step.Groups["name"].Value;
            string separator = step.Groups["separator"].Value;
            IEnumerable<string> Within(string folder) =>
                name.AsSpan().ContainsAny('*', '?') ? Matches(folder, name) : [folder + name];

            paths = [.. paths.SelectMany(Within).Select(path => path + separator)];
        }

        return Array.FindAll(paths, path => Path.Exists(OnThisSystem(path)));
    }

    private static IEnumerable<string> Matches(string folder, string pattern)
    {
        var directory = new DirectoryInfo(OnThisSystem(folder is "" or [_, ':'] ? folder + "." : folder));
        if (!directory.Exists)
            return [];

        // A Mac leaves ._ files beside the shots, which Windows does not always count as hidden.
        string expression = FileSystemName.TranslateWin32Expression(pattern);
        bool IsWanted(string name) =>
            !name.StartsWith('.') && FileSystemName.MatchesWin32Expression(expression, name, ignoreCase: true);

        // Another system can leave a name such as AUX or "unit 1." on a shared disk.
        string PathOf(string name) =>
            OperatingSystem.IsWindows() && WindowsNames.IsReserved(name)
                ? AsVerbatim(Path.Join(directory.FullName, name))
                : folder + name;

        return directory
            .EnumerateFileSystemInfos("*", new EnumerationOptions())
            .Select(entry => entry.Name)
            .Where(IsWanted)
            .Order(StringComparer.OrdinalIgnoreCase)
            .Select(PathOf);
    }

    private static string AsVerbatim(string fullPath) =>
        fullPath switch
        {
            ['\\', '\\', '?', ..] => fullPath,
            ['\\', '\\', ..] => $"{Verbatim}UNC{fullPath[1..]}",
            _ => Verbatim + fullPath,
        };

    private static string OnThisSystem(string path) =>
        path.Replace('\\', '/').Replace('/', Path.DirectorySeparatorChar);

    /// <summary>A verbatim path's mark, a drive, and the separators before the first name.</summary>
    [GeneratedRegex(@"^(?:\\\\\?\\)?(?:[A-Za-z]:)?[\\/]*")]
    private static partial Regex Root();

    [GeneratedRegex(@"(?<name>[^\\/]+)(?<separator>[\\/]*)")]
    private static partial Regex Step();
}
