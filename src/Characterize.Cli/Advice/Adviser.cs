using System.CommandLine;
using Characterize.Cli.Shells;
using Characterize.Engine.Files;

namespace Characterize.Cli.Advice;

/// <summary>
/// Words the refusal of a command line, with the line that was likely meant. It is asked only after a failure, and what
/// it suggests is never run, so a wrong guess cannot change a result.
/// </summary>
internal sealed record Adviser(Command Root, string[] Args)
{
    /// <summary>Stands between the cause and the suggested line.</summary>
    public const string Question = "Did you mean:";

    /// <summary>A judgement: a line that needs more is not a slip.</summary>
    private const int MostRepairs = 8;

    private const string SeeHelp = "See --help.";

    /// <summary>For a line that does not parse. The parser names its last word, which is seldom the cause.</summary>
    public string OnSyntax(string parserMessage)
    {
        List<Repair> repairs = Mend(Typed(), first: null);
        if (repairs.Count == 0)
            return $"{Unknown(Typed()) ?? parserMessage} {SeeHelp}";

        string[] mended = repairs[^1].Words;
        string?[] causes = [.. repairs.Select(repair => repair.Why), Unknown(TypedLine.Of(Root, mended))];
        return WithSuggestion(causes, mended);
    }

    /// <summary>For a line that parsed, and whose command then refused something.</summary>
    public string OnRefusal(InputException error)
    {
        TypedLine line = Typed();
        Repair? first = OptionRepairs.OfChoice(line, error.Subject, error.Choices)
            ?? FileRepairs.OfMissing(line, error.Subject)
            ?? FileRepairs.OfStoredProfile(line, error.Subject);
        List<Repair> repairs = Mend(line, first);
        if (repairs.Count == 0)
            return error.Message;

        return WithSuggestion(
            [$"{error.Message.TrimEnd('.')}.", .. repairs.Select(repair => repair.Why)],
            repairs[^1].Words
        );
    }

    private static string WithSuggestion(IEnumerable<string?> causes, string[] words)
    {
        string why = string.Join(' ', causes.Where(cause => !string.IsNullOrEmpty(cause)).Distinct());
        return $"{why} {Question} {ShellLine.Of(words)}";
    }

    private static Repair? NextRepair(TypedLine line) =>
        CommandRepairs.Of(line)
        ?? OptionRepairs.OfName(line)
        ?? OptionRepairs.OfGamma(line)
        ?? OptionRepairs.OfList(line)
        ?? FileRepairs.OfSpaces(line)
        ?? OrderRepairs.Of(line);

    /// <summary>--paper=letter is taken as two words.</summary>
    private TypedLine Typed() =>
        TypedLine.Of(Root, [.. Args.SelectMany(word => Looks.LikeOption(word) ? word.Split('=', 2) : [word])]);

    private List<Repair> Mend(TypedLine line, Repair? first)
    {
        List<Repair> repairs = [];
        Repair? repair = first ?? NextRepair(line);
        while (repair is not null && repairs.Count < MostRepairs)
        {
            repairs.Add(repair);
            repair = NextRepair(TypedLine.Of(Root, repair.Words));
        }
        return repairs;
    }

    /// <summary>Names a command or an option that is like none that is known.</summary>
    private string? Unknown(TypedLine line)
    {
        if (line.Command is not Verb)
        {
            string commands = string.Join(", ", line.Command.Subcommands.Select(command => command.Name));
            string? word = line.Words.ElementAtOrDefault(line.Depth);
            if (line.Words.Contains("--help") || line.Words.Contains("--version"))
                return null;

            string cause =
                word is null || Looks.LikeOption(word) ? "A command is missing" : $"Unknown command '{word}'";
            return $"{cause}; give one of {commands}.";
        }

        if (OptionRepairs.UnknownIn(line) is not { Text: string option })
            return null;

        string others = string.Join(", ", OptionRepairs.CommandsWith(option, Root));
        return others.Length == 0
            ? $"Unknown option '{option}'."
            : $"Unknown option '{option}': it belongs to {others}.";
    }
}
