using System.CommandLine;

namespace Characterize.Cli.Advice;

/// <summary>Mends the names of options, and their values.</summary>
internal static class OptionRepairs
{
    private const string Transfer = "--transfer";

    /// <summary>The first word that looks like an option and is none of this command's.</summary>
    public static Word? UnknownIn(TypedLine line) =>
        Array.Find(line.Values, word =>
            Looks.LikeOption(word.Text)
            && (word.Owner is null || TypedLine.TakesSeveral(word.Owner))
            && word.Text is not ("--help" or "-h")
        );

    public static Repair? OfName(TypedLine line)
    {
        if (line.Command is not Verb || UnknownIn(line) is not { } unknown)
            return null;

        IEnumerable<string> names = line.Command.Options.Select(option => Looks.WithoutDashes(option.Name));
        if (Vocabulary.Options.Meant(Looks.WithoutDashes(unknown.Text), names.Append("help")) is not { } meant)
            return null;

        string option = meant == "output" ? "-o" : $"--{meant}";
        return new Repair($"Unknown option '{unknown.Text}'.", line.Replacing(unknown.Index, option));
    }

    /// <summary>A gamma that is written as other tools take it, such as 2.2 or gamma=2.2.</summary>
    public static Repair? OfGamma(TypedLine line)
    {
        if (line.ValuesOf(Transfer) is not [Word curve] || curve.Text.Contains(':', StringComparison.Ordinal))
            return null;

        string number = curve.Text.Replace("gamma", "", StringComparison.OrdinalIgnoreCase).TrimStart('=', '-', ' ');
        return Looks.LikeNumber(number) ? new Repair("", line.Replacing(curve.Index, $"gamma:{number}")) : null;
    }

    /// <summary>A list of numbers that is typed with spaces, and so falls apart into words.</summary>
    public static Repair? OfList(TypedLine line)
    {
        static bool TakesList(Option? option) =>
            option?.HelpName is { } form
            && (
                form.Contains(',', StringComparison.Ordinal)
                || form.EndsWith("numbers", StringComparison.Ordinal)
                || form == "PATCHES"
            );

        foreach (Word first in line.Values.Where(word => TakesList(word.Owner)))
        {
            string[] numbers =
            [
                .. line.Words.Skip(first.Index).TakeWhile(word => Looks.LikeNumber(word) && !Path.Exists(word)),
            ];
            if (numbers.Length < 2)
                continue;

            string list = string.Join(',', numbers.Select(number => number.TrimEnd(',')));
            string[] words = [.. line.Words[..first.Index], list, .. line.Words[(first.Index + numbers.Length)..]];
            return new Repair("A list has commas and no spaces.", words);
        }
        return null;
    }

    /// <summary><paramref name="subject"/> is the option, or the value itself.</summary>
    public static Repair? OfChoice(TypedLine line, string subject, IEnumerable<string> choices)
    {
        Word? value = Array.Find(line.Values, word => word.Owner?.Name == subject || word.Text == subject);
        if (value is null || Vocabulary.Choices.Meant(value.Text, choices) is not { } meant)
            return null;

        return new Repair("", line.Replacing(value.Index, meant));
    }

    /// <summary>The commands that do have an option.</summary>
    public static IEnumerable<string> CommandsWith(string option, Command outer)
    {
        foreach (Command command in outer.Subcommands)
        {
            if (command.Options.Any(known => known.Name == option))
                yield return command.Name;
            foreach (string inner in CommandsWith(option, command))
                yield return $"{command.Name} {inner}";
        }
    }
}
