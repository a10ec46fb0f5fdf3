using System.CommandLine;
using System.CommandLine.Parsing;
using Characterize.Cli.Shells;

namespace Characterize.Cli.Options;

/// <summary>
/// Holds the command line in a stored result against this run's. Every option counts unless it is named here, so a new
/// one cannot be forgotten.
/// </summary>
internal sealed class EarlierOptions(Call call)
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

        string[] args = ShellLine.Read(commandLine);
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
                .Select(TextOf),
        ];

    /// <summary>A batch may be resumed on another system, whose paths have the other separator.</summary>
    private static string TextOf(OptionResult given)
    {
        string text = string.Join('\n', given.Tokens.Select(token => token.Value).Prepend(given.Option.Name));
        return WindowsWords.TakesPaths(given.Option) ? text.Replace('\\', '/') : text;
    }
}
