using System.CommandLine;
using Characterize.Engine.Files;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Advice;

/// <summary>Mends the name of an input that does not exist.</summary>
internal static class FileRepairs
{
    private static readonly string[] OutputOptions = ["--output", "--csv", "--libcamera", "--exiftool"];

    public static bool Writes(Option? option) => OutputOptions.Contains(option?.Name);

    public static Repair? OfMissing(TypedLine line, string path)
    {
        Word? word = Array.Find(line.Values, word => word.Text == path && !Writes(word.Owner));
        if (word is null || Path.Exists(path))
            return null;

        string? namesake = NamesakeOf(path);
        return namesake is null || line.Words.Contains(namesake)
            ? null
            : new Repair("", line.Replacing(word.Index, namesake));
    }

    /// <summary>An output folder in place of its profile, or a DCP where only profile.json will do.</summary>
    public static Repair? OfStoredProfile(TypedLine line, string path)
    {
        bool IsForProfile(Word word) =>
            word.Owner?.Name == "--profile"
            || (word == line.Arguments.FirstOrDefault() && line.Command.Arguments is [{ Name: "PROFILE" }, ..]);

        Word? word = Array.Find(line.Values, word => word.Text == path && IsForProfile(word));
        bool isBesideIt = line.Command.Name == "report" && !Looks.LikeJson(path) && Looks.LikeProfile(path);
        if (word is null || !(isBesideIt || Directory.Exists(path)))
            return null;

        string stored = Path.Combine(isBesideIt ? Reprinting.HomeOf(path) : path, ProfileOutputs.JsonName);
        return File.Exists(stored) ? new Repair("", line.Replacing(word.Index, stored)) : null;
    }

    /// <summary>A name that the shell has cut at its spaces.</summary>
    public static Repair? OfSpaces(TypedLine line)
    {
        string[] words = line.Words;
        foreach (Word first in line.Values.Where(word => !File.Exists(word.Text)))
        {
            for (int end = first.Index + 2; end <= words.Length; end++)
            {
                string joined = string.Join(' ', words[first.Index..end]);
                if (Path.Exists(joined))
                    return new Repair(
                        "A name with a space needs quotes.",
                        [.. words[..first.Index], joined, .. words[end..]]
                    );
            }
        }
        return null;
    }

    /// <summary>An existing path that differs by a slip in any of its names; null if there is none.</summary>
    private static string? NamesakeOf(string path)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        if (path.Length == 0 || Path.Exists(path))
            return path;
        if (Path.GetDirectoryName(path) is not { } typedFolder || NamesakeOf(typedFolder) is not { } folder)
            return null;

        string? name = NearestName(Path.GetFileName(path), NamesIn(folder));
        return name is null ? null : Path.Combine(folder, name);
    }

    private static string? NearestName(string typed, string[] names)
    {
        static bool Same(string first, string second) => first.Equals(second, StringComparison.OrdinalIgnoreCase);
        static string Stem(string name) => Path.GetFileNameWithoutExtension(name);
        static string Digits(string name) => string.Concat(Stem(name).Where(char.IsDigit).Order());

        if (Array.Find(names, name => Same(name, typed)) is { } inOtherCase)
            return inOtherCase;

        string[] sameStem = Array.FindAll(names, name => Same(Stem(name), Stem(typed)));
        if (sameStem.Length > 0)
            return sameStem is [string only] ? only : Spelling.Nearest(typed, sameStem);

        // DSC_0002 is another shot than DSC_0001, and a shared extension makes no two names alike.
        string[] sameKind = Array.FindAll(names, name =>
            Digits(name) == Digits(typed) && Same(Path.GetExtension(name), Path.GetExtension(typed))
        );
        string? stem = Spelling.Nearest(Stem(typed), sameKind.Select(Stem));
        return Array.Find(sameKind, name => Stem(name) == stem);
    }

    private static string[] NamesIn(string folder)
    {
        try
        {
            IEnumerable<string> entries = Directory.EnumerateFileSystemEntries(folder.Length == 0 ? "." : folder);
            return [.. entries.Select(entry => Path.GetFileName(entry)).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }
}
