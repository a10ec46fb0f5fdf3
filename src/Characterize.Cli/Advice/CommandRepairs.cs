using System.CommandLine;

namespace Characterize.Cli.Advice;

/// <summary>Mends a line whose command is missing, mistyped or out of place.</summary>
internal static class CommandRepairs
{
    private const string Missing = "A command is missing.";

    public static Repair? Of(TypedLine line)
    {
        if (line.Command is Verb || line.Depth == line.Words.Length)
            return null;

        string word = line.Words[line.Depth];
        if (Looks.LikeOption(word) || Path.Exists(word) || Path.HasExtension(word))
            return WithoutDashes(line, word) ?? FromLater(line) ?? ForFiles(line);

        return ForHelp(line, word) ?? Respelt(line, word) ?? FromLater(line);
    }

    private static Repair? WithoutDashes(TypedLine line, string word)
    {
        string name = Looks.WithoutDashes(word);
        if (name == word)
            return null;
        if (TypedLine.SubcommandOf(line.Command, name) is null)
            return ForHelp(line, name);

        return new Repair("A command has no dashes.", line.Replacing(line.Depth, name));
    }

    private static Repair? ForHelp(TypedLine line, string word) =>
        word.ToLowerInvariant() switch
        {
            "help" or "usage" or "?" => new Repair("Help is an option.", [.. line.Replacing(line.Depth), "--help"]),
            "version" or "v" => new Repair("The version is an option.", ["--version"]),
            _ => null,
        };

    private static Repair? Respelt(TypedLine line, string word)
    {
        string why = $"Unknown command '{word}'.";
        IList<Command> commands = line.Command.Subcommands;
        IEnumerable<string> names = commands
            .Concat(commands.SelectMany(command => command.Subcommands))
            .Select(command => command.Name);

        if (Vocabulary.Commands.Meant(word, names) is not { } name)
            return null;
        if (commands.FirstOrDefault(command => TypedLine.SubcommandOf(command, name) is not null) is not { } outer)
            return new Repair(why, line.Replacing(line.Depth, name));

        // Other tools call it calibrating when a profile is made.
        if (name == "calibrate" && HasShoot(line))
            return new Repair(why, line.Replacing(line.Depth, "profile"));

        return new Repair($"'{name}' is a command of {outer.Name}.", line.Replacing(line.Depth, outer.Name, name));
    }

    private static Repair? FromLater(TypedLine line)
    {
        // The value of an option, as in --camera light, is no command.
        bool IsCommand(Word word) =>
            TypedLine.SubcommandOf(line.Command, word.Text) is not null
            && !Path.Exists(word.Text)
            && word.Index > line.Depth
            && (line.Words[word.Index - 1] == "--json" || !Looks.LikeOption(line.Words[word.Index - 1]));

        Word? command = Array.Find(line.Values, IsCommand);
        return command is null ? null : new Repair("The command comes first.", line.Moving([command], line.Depth));
    }

    /// <summary>The first of the likely commands that has all the options that were given.</summary>
    private static Repair? ForFiles(TypedLine line)
    {
        bool HasEveryOption(string name)
        {
            var tried = new TypedLine(line.Words, TypedLine.SubcommandOf(line.Command, name)!, line.Depth);
            return line.Words.Where(Looks.LikeOption).All(option => tried.OptionNamed(option) is not null);
        }

        string[] likely = LikelyCommands(line);
        string? command = Array.Find(likely, HasEveryOption) ?? likely.FirstOrDefault();
        return command is null
            ? null
            : new Repair(Missing, line.Replacing(line.Depth, command, line.Words[line.Depth]));
    }

    private static string[] LikelyCommands(TypedLine line)
    {
        string[] words = line.Words[line.Depth..];
        string first = words[0];
        if (line.Depth > 0)
            return Looks.LikeJson(first) ? ["measure"] : ["calibrate"];
        if (Looks.LikeProfile(first))
            return ["inspect", "verify", "report", "matrix"];
        if (HasShoot(line) || words.TakeWhile(Looks.LikeCapture).Count() > 1)
            return ["profile"];
        if (Looks.LikeOption(first))
            return [];
        if (!Looks.LikeCapture(first))
            return ["inspect", "spectral"];

        return words.Skip(1).Any(Looks.LikePicture) ? ["develop"] : ["inspect", "sample", "develop"];
    }

    private static bool HasShoot(TypedLine line) =>
        line.Words.Contains("--under") || line.Words.TakeWhile(word => !Looks.LikeOption(word)).Any(Directory.Exists);
}
