using System.Text.RegularExpressions;

namespace Characterize.Cli.Shells;

internal enum Shell
{
    Posix,

    /// <summary>The Command Prompt and PowerShell, which leave quotes and wildcards to the program.</summary>
    Windows,
}

/// <summary>Writes a command as a shell would take it again, and reads one back, whichever shell it was for.</summary>
internal static partial class ShellLine
{
    public static Shell Here => OperatingSystem.IsWindows() ? Shell.Windows : Shell.Posix;

    public static string Of(IEnumerable<string> args) => Of(args, Here);

    public static string Of(IEnumerable<string> args, Shell shell)
    {
        Func<string, string> quoted = shell == Shell.Windows ? QuotedForWindows : QuotedForPosix;
        return string.Join(' ', args.Prepend("characterize").Select(quoted));
    }

    /// <summary>The arguments of a line from <see cref="Of(IEnumerable{string}, Shell)"/>.</summary>
    public static string[] Read(string line)
    {
        // Each shell's form has the other's quotation mark only within its own.
        bool isPosix = line.FirstOrDefault(letter => letter is '\'' or '"') == '\'';
        IEnumerable<string> words = isPosix
            ? PosixWord().Matches(line).Select(word => UnquotedPosix(word.Value))
            : WindowsLine.Split(line);
        return [.. words.Skip(1)];
    }

    private static bool IsPlain(string word, string marks) =>
        word.Length > 0
        && word.All(letter => char.IsLetterOrDigit(letter) || marks.Contains(letter, StringComparison.Ordinal));

    private static string QuotedForPosix(string word) =>
        IsPlain(word, "-_./:,=+") ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>A bare comma makes a list in PowerShell, and both shells take a doubled quote for one.</summary>
    private static string QuotedForWindows(string word)
    {
        if (IsPlain(word, @"-_./:=+\"))
            return word;

        string escaped = BackslashesBeforeQuote().Replace(word, "$0$0");
        return $"\"{escaped.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    private static string UnquotedPosix(string word) =>
        word is ['\'', .., '\''] ? word[1..^1].Replace(@"'\''", "'", StringComparison.Ordinal) : word;

    [GeneratedRegex(@"'[^']*'(?:\\''[^']*')*|\S+")]
    private static partial Regex PosixWord();

    [GeneratedRegex("""\\+(?="|\z)""")]
    private static partial Regex BackslashesBeforeQuote();
}
