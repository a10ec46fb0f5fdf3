using System.CommandLine;
using Characterize.Cli.Output;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;

namespace Characterize.Cli;

/// <summary>A command: it declares its options, calls the engine and prints.</summary>
internal abstract class Verb : Command
{
    protected Verb(string name, string description, string example)
        : base(name, description)
    {
        Example = example;
        Flag("--json", "Print one JSON object on standard output, and nothing else.");
    }

    public string Example { get; }

    public abstract Exit Run(Call call);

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

    private T Added<T>(T symbol)
        where T : Symbol
    {
        if (symbol is Option option)
            Options.Add(option);
        else
            Arguments.Add((Argument)(Symbol)symbol);
        return symbol;
    }
}

/// <summary>One run of a command, with its options read as typed values.</summary>
internal sealed record Call(ParseResult Parsed, string[] Args, Terminal Terminal, CancellationToken Cancel)
{
    /// <summary>As a shell would take it again.</summary>
    public string CommandLine =>
        string.Join(
            ' ',
            Args.Prepend("characterize")
                .Select(word =>
                    word.Length > 0
                    && word.All(c => char.IsLetterOrDigit(c) || "-_./:,=+".Contains(c, StringComparison.Ordinal))
                        ? word
                        : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'"
                )
        );

    public T Get<T>(Argument<T> argument) => Parsed.GetValue(argument)!;

    public T Get<T>(Option<T> option) =>
        Parsed.GetValue(option) is var value && value is ""
            ? throw new InputException(option.Name, "its value is empty")
            : value!;

    public double? Number(Option<string?> option, double least = double.MinValue, double most = double.MaxValue) =>
        Numbers(option, 1) is not [var value] ? null
        : value >= least && value <= most ? value
        : throw new InputException(option.Name, Invariant($"{value} is not from {least} to {most}"));

    public int? Integer(Option<string?> option, int least, int most = int.MaxValue) =>
        Number(option, least, most) is not { } value ? null
        : value % 1 == 0 ? (int)value
        : throw new InputException(option.Name, Invariant($"{value} is not a whole number"));

    /// <summary>Numbers between commas; any count of them if <paramref name="count"/> is null.</summary>
    public double[]? Numbers(Option<string?> option, int? count)
    {
        if (Get(option) is not { } text)
            return null;
        double[] values =
        [
            .. text.Split([',', ' ', ';'], StringSplitOptions.RemoveEmptyEntries)
                .Select(part =>
                    double.TryParse(
                        part.Replace('−', '-'),
                        NumberStyles.Float,
                        CultureInfo.InvariantCulture,
                        out double value
                    )
                        ? value
                        : double.NaN
                ),
        ];
        return
            values.Length > 0
            && values.Length == (count ?? values.Length)
            && values.All(value => Math.Abs(value) < 1e30)
            ? values
            : throw new InputException(
                option.Name,
                $"'{text}' is not {(count == 1 ? "a number" : $"{count?.ToString(CultureInfo.InvariantCulture) ?? "a list of"} numbers with commas between them")}"
            );
    }

    public Triple? Triple(Option<string?> option) =>
        Numbers(option, 3) is [var first, var second, var third] ? new(first, second, third) : null;

    public Matrix3? Matrix(Option<string?> option) =>
        Numbers(option, 9) is { } terms ? Matrix3.FromRowMajor(terms) : null;

    public (int Width, int Height)? Size(Option<string?> option) =>
        Get(option) is not { } text ? null
        : text.Split('x', 'X', '×') is [var across, var down]
        && int.TryParse(across, out int width)
        && int.TryParse(down, out int height)
            ? (width, height)
        : throw new InputException(option.Name, $"'{text}' is not a size such as 1920x1080");

    /// <summary>One of some words, in any letter case and with or without their hyphens.</summary>
    public string? Choice(Option<string?> option, params IEnumerable<string> choices) =>
        Get(option) is not { } text
            ? null
            : choices.FirstOrDefault(choice => Engine.Tables.Table.Key(choice) == Engine.Tables.Table.Key(text))
                ?? throw new InputException(option.Name, $"'{text}' is not one of {string.Join(", ", choices)}");

    /// <summary>Refuses options that exclude each other.</summary>
    public void AtMostOne(params Option[] options)
    {
        if (
            options.Where(option => Parsed.GetResult(option) is { Implicit: false }).ToArray()
            is [var first, var second, ..]
        )
            throw new InputException(second.Name, $"it cannot be given together with {first.Name}");
    }
}
