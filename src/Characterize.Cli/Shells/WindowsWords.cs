using System.CommandLine;
using Characterize.Cli.Advice;
using Characterize.Engine.Files;

namespace Characterize.Cli.Shells;

/// <summary>Does for the paths on a command line what Windows' shells leave undone. Texts stay as they are.</summary>
internal static class WindowsWords
{
    /// <summary>What the help calls a value that is, or may be, a path.</summary>
    private static readonly string[] PathValues = ["FILE", "FILE...", "LIGHT FILE...", "LIGHT", "CHART", "DIR", "PATH"];

    public static bool TakesPaths(Option option) => PathValues.Contains(option.HelpName) || FileRepairs.Writes(option);

    /// <summary>No path has a quote in it, so one that seems to was a quoted folder that ends in a backslash.</summary>
    /// <param name="args">As the runtime split them.</param>
    /// <param name="line">The whole line, with the program's name.</param>
    public static string[] WithFoldersClosed(string[] args, string line)
    {
        static bool HasQuote(string word) => word.Contains('"', StringComparison.Ordinal);

        if (!args.Any(HasQuote) || !Typed(args).Values.Any(word => MayBePath(word) && HasQuote(word.Text)))
            return args;

        string[] words = [.. WindowsLine.Split(line).Skip(1).SkipWhile(word => word != args[0])];
        return words.Length > 0 ? words : args;
    }

    /// <summary>
    /// With files in the place of wildcards, and a drive's current folder in the place of its letter.
    /// </summary>
    public static string[] Expanded(string[] args)
    {
        if (!args.Any(word => Wildcards.AreIn(word) || IsDrive(word)))
            return args;

        TypedLine line = Typed(args);
        if (line.Command is not Verb)
            return args;

        Dictionary<int, string[]> meant = line.Values.Where(MayBePath).ToDictionary(word => word.Index, PathsFor);
        return [.. args.SelectMany((word, index) => meant.GetValueOrDefault(index, [word]))];
    }

    private static TypedLine Typed(string[] args) => TypedLine.Of(Application.Root(), args);

    private static bool MayBePath(Word word) => word.Owner is null || TakesPaths(word.Owner);

    private static bool IsDrive(string word) => word is [char letter, ':'] && char.IsAsciiLetter(letter);

    private static string[] PathsFor(Word word)
    {
        // .NET opens E: as that drive's current folder, but joins a name to it as if it were E:\.
        if (IsDrive(word.Text))
            return [word.Text + "."];

        bool isFlag = word.Text is "/?" or "-?" || Looks.LikeOption(word.Text);
        if (isFlag || !Wildcards.AreIn(word.Text))
            return [word.Text];
        if (FileRepairs.Writes(word.Owner))
            throw new InputException(word.Text, "the name of an output cannot have * or ? in it");

        string[] matches = Wildcards.Expand(word.Text);
        if (matches.Length == 0)
            throw new InputException(word.Text, "no file or folder matches this pattern");
        if (matches.Length > 1 && word.Owner is { } option && !TypedLine.TakesSeveral(option))
            throw new InputException(word.Text, $"it matches {matches.Length} files, and {option.Name} takes one");

        return matches;
    }
}
