using System.CommandLine;
using Characterize.Cli.Output;
using Characterize.Cli.Shells;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Cli;

/// <summary>One run of a command, with its options read as typed values. An option that is not given is null.</summary>
internal sealed record Call(ParseResult Parsed, string[] Args, Terminal Terminal, CancellationToken Cancel)
{
    /// <summary>Far beyond any real value, and small enough that products of a few stay finite.</summary>
    private const double LargestNumber = 1e30;

    /// <summary>Where the user's settings file would be; null to look for none.</summary>
    public string? OwnSettings { get; init; }

    /// <summary>By flag: values from a file, for text options that are not typed.</summary>
    public IReadOnlyDictionary<string, string> Standing { get; init; } = new Dictionary<string, string>();

    public string CommandLine => ShellLine.Of(Args, Terminal.Shell);

    public T Get<T>(Argument<T> argument) => Parsed.GetValue(argument)!;

    public T Get<T>(Option<T> option)
    {
        T? value = Parsed.GetValue(option);
        if (value is null && Standing.GetValueOrDefault(option.Name) is T standing)
            return standing;
        if (value is "")
            throw new InputException(option.Name, "its value is empty");

        return value!;
    }

    public bool Has(Option option) =>
        Parsed.GetResult(option) is { Implicit: false } || Standing.ContainsKey(option.Name);

    public double? Number(Option<string?> option, double least = double.MinValue, double most = double.MaxValue)
    {
        if (Get(option) is not { } text)
            return null;

        double value = ParseLoneNumber(option, text.Trim());
        if (!(Math.Abs(value) < LargestNumber))
            throw new InputException(option.Name, $"'{text}' is not a number");
        if (value < least || value > most)
            throw new InputException(option.Name, Invariant($"{value} is not from {least} to {most}"));

        return value;
    }

    public int? Integer(Option<string?> option, int least, int most = int.MaxValue)
    {
        if (Number(option, least, most) is not { } value)
            return null;
        if (!double.IsInteger(value))
            throw new InputException(option.Name, Invariant($"{value} is not a whole number"));

        return (int)value;
    }

    /// <summary>Numbers between commas; any count of them if <paramref name="count"/> is null.</summary>
    public double[]? Numbers(Option<string?> option, int? count) =>
        Get(option) is { } text ? ParseNumbers(option, text, count) : null;

    public static double[] ParseNumbers(Option option, string text, int? count)
    {
        double[] values = [.. text.Split([',', ' ', ';'], StringSplitOptions.RemoveEmptyEntries).Select(ParseNumber)];
        bool countIsRight = count is null ? values.Length > 0 : values.Length == count;
        if (countIsRight && values.All(value => Math.Abs(value) < LargestNumber))
            return values;

        string expected = count is null ? "a list of" : $"{count}";
        throw new InputException(option.Name, $"'{text}' is not {expected} numbers with commas between them");
    }

    public Triple? Triple(Option<string?> option) =>
        Numbers(option, 3) is { } values ? new Triple(values[0], values[1], values[2]) : null;

    public Matrix3? Matrix(Option<string?> option) =>
        Numbers(option, 9) is { } terms ? Matrix3.FromRowMajor(terms) : null;

    public (int Width, int Height)? Size(Option<string?> option)
    {
        if (Get(option) is not { } text)
            return null;

        string[] sides = text.Split('x', 'X', '×');
        if (sides.Length == 2 && int.TryParse(sides[0], out int width) && int.TryParse(sides[1], out int height))
            return (width, height);

        throw new InputException(option.Name, $"'{text}' is not a size such as 1920x1080");
    }

    /// <summary>One of some words, in any letter case and with or without their hyphens.</summary>
    public string? Choice(Option<string?> option, params IEnumerable<string> choices)
    {
        if (Get(option) is not { } text)
            return null;

        return choices.FirstOrDefault(choice => Table.Key(choice) == Table.Key(text))
            ?? throw new InputException(option.Name, $"'{text}' is not one of {string.Join(", ", choices)}")
            {
                Choices = [.. choices],
            };
    }

    /// <summary>Refuses options that exclude each other.</summary>
    public void AtMostOne(params Option[] options)
    {
        Option[] given = [.. options.Where(Has)];
        if (given.Length > 1)
            throw new InputException(given[1].Name, $"it cannot be given together with {given[0].Name}");
    }

    /// <summary>Refuses an option that is given without the one that it depends on.</summary>
    public void Needs(Option option, Option needed)
    {
        if (Has(option) && !Has(needed))
            throw new InputException(option.Name, $"it needs {needed.Name}");
    }

    public static Region ParseRegion(Option option, string text) =>
        Region.Parse(text) ?? throw new InputException(option.Name, $"'{text}' is not x,y,width,height");

    /// <summary>Alone, a number may have a decimal comma or grouped thousands. How 1,600 was taken is said.</summary>
    private static double ParseLoneNumber(Option option, string text)
    {
        if (text.EndsWith('%'))
            return double.NaN;

        double value = TypedNumber.WithThousands(text);
        if (TypedNumber.CouldGroup(text, ','))
            Remarks.Assumed(option.Name, Invariant($"{text} is taken as {value}."));

        return value;
    }

    /// <summary>Numbers pasted from a paper have a typographic minus.</summary>
    private static double ParseNumber(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.NaN;
}
