using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;

namespace Characterize.Cli;

/// <summary>A command: it declares its options, calls the engine and prints.</summary>
internal abstract class Verb : Command
{
    private readonly Option<string[]>? columns;

    protected Verb(string name, string description, string example, bool readsTables = true)
        : base(name, description)
    {
        Example = example;
        JsonFlag = Flag("--json", "Print one JSON object on standard output, and nothing else.");
        if (readsTables)
        {
            columns = Texts(
                ColumnChoice.OptionName,
                "HEADING=MEANING,...",
                "What a table's columns hold: a quantity such as seconds or R, a unit such as ms, or ignore."
            );
        }
    }

    public string Example { get; }

    /// <summary>Null for a command that takes neither sensitivities nor a light.</summary>
    public CountingArguments? Counting { get; protected init; }

    protected Option<bool> JsonFlag { get; }

    /// <summary>States, before the run, when each option has no effect, and what is assumed without one.</summary>
    public virtual void Account(Call call, IdleOptions idle) { }

    /// <summary>The kind of <see cref="ListedResult"/> that it writes to its output folder, if it has one.</summary>
    protected virtual string? ResultKind => null;

    public abstract Exit Run(Call call);

    /// <summary>Opens the run's account with what the options say. Returns the call to run.</summary>
    public virtual Call Prepare(Call call)
    {
        InputAccount.Current.ColumnChoices = ReadColumnChoices(call);
        Counting?.Apply(call, new IdleOptions(call));
        Account(call, new IdleOptions(call));
        return call;
    }

    private ColumnChoice[] ReadColumnChoices(Call call) =>
        columns is null ? [] : [.. (call.Get(columns) ?? []).SelectMany(HeadingRow.ParseChoices)];

    /// <summary>For a run that wrote nothing: says so if an earlier result stands where its own was to go.</summary>
    public void TellOfEarlierResult(Call call)
    {
        if (ResultKind is not null && call.Parsed.GetValue<string?>("--output") is { Length: > 0 } folder)
            new ResultFolder(folder).TellIfStanding(ResultKind);
    }

    public Option<bool> Flag(string name, string help) =>
        Added(new Option<bool>(name) { Description = help, Arity = ArgumentArity.Zero });

    public Option<string?> Text(string name, string value, string help) =>
        Added(new Option<string?>(name) { Description = help, HelpName = value });

    /// <summary>An option that may be given several times.</summary>
    public Option<string[]> Texts(string name, string value, string help, bool severalAtOnce = false) =>
        Added(
            new Option<string[]>(name)
            {
                Description = help,
                HelpName = value,
                AllowMultipleArgumentsPerToken = severalAtOnce,
            }
        );

    public Option<string?> Output(string value, string help, bool required = false) =>
        Added(
            new Option<string?>("--output", "-o")
            {
                Description = help,
                HelpName = value,
                Required = required,
            }
        );

    public Argument<string> Input(string name, string help, bool optional = false) =>
        Added(
            new Argument<string>(name)
            {
                Description = help,
                Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
            }
        );

    public Argument<string[]> Inputs(string name, string help, bool optional = false) =>
        Added(
            new Argument<string[]>(name)
            {
                Description = help,
                Arity = optional ? ArgumentArity.ZeroOrMore : ArgumentArity.OneOrMore,
            }
        );

    protected static Exit ExitFor(IEnumerable<ToleranceCheck>? checks) =>
        checks?.Any(check => !check.Passed) == true ? Exit.OutsideTolerance : Exit.Done;

    private Option<T> Added<T>(Option<T> option)
    {
        Options.Add(option);
        return option;
    }

    private Argument<T> Added<T>(Argument<T> argument)
    {
        Arguments.Add(argument);
        return argument;
    }
}
