using System.CommandLine;

namespace Characterize.Cli.Advice;

/// <summary>A word of a command line, with the option whose value it is, if any.</summary>
internal sealed record Word(int Index, string Text, Option? Owner = null);

/// <summary>A command line as it was typed. Unlike the parser's result, it keeps the place of every word.</summary>
/// <param name="Words">All of them, without the program's name.</param>
/// <param name="Command">The innermost command that the first words name.</param>
/// <param name="Depth">How many words name it.</param>
internal sealed record TypedLine(string[] Words, Command Command, int Depth)
{
    /// <summary>The words after the command that are not the names of its options.</summary>
    public Word[] Values => field ??= [.. ReadValues()];

    /// <summary>The values that belong to no option.</summary>
    public Word[] Arguments => Array.FindAll(Values, word => word.Owner is null);

    public static TypedLine Of(Command root, string[] words)
    {
        Command command = root;
        int depth = 0;
        while (depth < words.Length && SubcommandOf(command, words[depth]) is { } inner)
        {
            command = inner;
            depth++;
        }
        return new TypedLine(words, command, depth);
    }

    public static Command? SubcommandOf(Command command, string name) =>
        command.Subcommands.FirstOrDefault(inner => inner.Name == name);

    public static bool TakesSeveral(Option option) => option.AllowMultipleArgumentsPerToken;

    public bool Has(string option) => Words.Any(word => OptionNamed(word)?.Name == option);

    public Option? OptionNamed(string name) =>
        Command.Options.FirstOrDefault(option => option.Name == name || option.Aliases.Contains(name));

    public Word[] ValuesOf(string option) => Array.FindAll(Values, word => word.Owner?.Name == option);

    /// <summary>The values of each occurrence of an option.</summary>
    public IEnumerable<Word[]> RunsOf(string option) =>
        ValuesOf(option)
            .Index()
            .GroupBy(each => each.Item.Index - each.Index, each => each.Item, (_, run) => run.ToArray());

    public string[] Replacing(int index, params string[] words) =>
        [.. Words[..index], .. words, .. Words[(index + 1)..]];

    public string[] Swapping(Word first, Word second)
    {
        string[] swapped = [.. Words];
        (swapped[first.Index], swapped[second.Index]) = (second.Text, first.Text);
        return swapped;
    }

    /// <summary>Puts some words just before the one that is now at <paramref name="place"/>.</summary>
    public string[] Moving(IReadOnlyList<Word> moved, int place)
    {
        bool Stays(int index) => moved.All(word => word.Index != index);
        IEnumerable<string> Staying(int start, int end) =>
            Enumerable.Range(start, end - start).Where(Stays).Select(index => Words[index]);

        return [.. Staying(0, place), .. moved.Select(word => word.Text), .. Staying(place, Words.Length)];
    }

    private IEnumerable<Word> ReadValues()
    {
        Option? owner = null;
        for (int index = Depth; index < Words.Length; index++)
        {
            if (OptionNamed(Words[index]) is { } option)
            {
                owner = option.Arity.MaximumNumberOfValues > 0 ? option : null;
                continue;
            }

            yield return new Word(index, Words[index], owner);
            if (owner is not null && !TakesSeveral(owner))
                owner = null;
        }
    }
}
