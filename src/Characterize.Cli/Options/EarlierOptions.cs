using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace Characterize.Cli.Options;

/// <summary>
/// Holds the command line in a stored result against this run's. Every option counts unless it is named here, so a new
/// one cannot be forgotten.
/// </summary>
internal sealed partial class EarlierOptions(Call call)
{
    /// <summary>Only the run of one unit can give that unit's number, so a batch that gives none accepts any.</summary>
    private const string Serial = "--serial";

    /// <summary>These change no figure and no profile. The batch compares the tolerances itself.</summary>
    private static readonly string[] Immaterial =
    [
        .. "--output --resume --json --no-report --paper --lab --operator --settings --no-settings".Split(' '),
        .. "--min-smi --min-delivered-smi --max-mean --max".Split(' '),
    ];

    private readonly Lock gate = new();

    public bool Match(string? commandLine)
    {
        if (commandLine is null)
            return false;

        string[] args = [.. ShellWord().Matches(commandLine).Skip(1).Select(word => Unquoted(word.Value))];
        lock (gate)
        {
            ParseResult earlier = call.Parsed.RootCommandResult.Command.Parse(args, Application.Syntax);
            if (earlier.Errors.Count > 0 || earlier.CommandResult.Command != call.Parsed.CommandResult.Command)
                return false;

            string[] ignored = call.Parsed.GetResult(Serial) is null ? [.. Immaterial, Serial] : Immaterial;
            return Given(earlier, ignored).SetEquals(Given(call.Parsed, ignored));
        }
    }

    private static HashSet<string> Given(ParseResult parsed, string[] ignored) =>
        [
            .. parsed
                .CommandResult.Children.OfType<OptionResult>()
                .Where(given => !given.Implicit && !ignored.Contains(given.Option.Name))
                .Select(given =>
                    string.Join('\n', given.Tokens.Select(token => token.Value).Prepend(given.Option.Name))
                ),
        ];

    /// <summary>Undoes the quoting of <see cref="Call.CommandLine"/>.</summary>
    private static string Unquoted(string word) =>
        word is ['\'', .., '\''] ? word[1..^1].Replace(@"'\''", "'", StringComparison.Ordinal) : word;

    [GeneratedRegex(@"'[^']*'(?:\\''[^']*')*|\S+")]
    private static partial Regex ShellWord();
}
