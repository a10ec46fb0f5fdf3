using System.Text.RegularExpressions;

namespace Characterize.Engine.Diagnosis;

/// <summary>A flag in a message, with what is typed after it.</summary>
/// <param name="Flag">Its key in <see cref="OptionWords.ByFlag"/>.</param>
/// <param name="Value">Null if there is none, or only a placeholder such as FILE.</param>
/// <param name="Start">Where it starts in the message.</param>
/// <param name="End">Where the sentence goes on.</param>
internal sealed partial record OptionMention(string Flag, string? Value, int Start, int End)
{
    /// <summary>A value as it is typed. A bracket before it and a stop after it belong to the sentence.</summary>
    private const string Token = """(?:"[^"]*"|(?!--|\()[^\s"]*[^\s".,;:)])""";

    public OptionWords Words => OptionWords.ByFlag[Flag];

    /// <summary>In order. What only looks like a flag, as in a file's name, is passed over.</summary>
    public static IEnumerable<OptionMention> AllIn(string text)
    {
        int end = 0;
        foreach (Match flag in Flags().Matches(text))
        {
            if (flag.Index < end || !OptionWords.ByFlag.ContainsKey(flag.Value))
                continue;

            OptionMention mention = Read(text, flag);
            end = mention.End;
            yield return mention;
        }
    }

    private static OptionMention Read(string text, Match flag)
    {
        var bare = new OptionMention(flag.Value, Value: null, flag.Index, flag.Index + flag.Length);

        if (Placeholders().Match(text, bare.End) is { Success: true } placeholders)
        {
            bool isShot = text.AsSpan(bare.Start).StartsWith(OptionWords.Shot, StringComparison.Ordinal);
            return bare with { Flag = isShot ? OptionWords.Shot : bare.Flag, End = bare.End + placeholders.Length };
        }

        Match next = (flag.Value == "--under" ? LightAndFiles() : NextToken()).Match(text, bare.End);
        string value = next.Groups["value"].Value;
        if (next.Groups["files"].Value is [' ', ..] files)
            value += $" for{files}";

        bool isValue = !value.All(char.IsAsciiLetterLower) || bare.Words.PlainValues.Contains(value);
        return isValue ? bare with { Value = value, End = bare.End + next.Length } : bare;
    }

    /// <summary>Other programs have a -o too, so ours is known by the word before it.</summary>
    [GeneratedRegex(@"(?<=^|[\s(])(?:--[a-z][a-z0-9-]*|(?<=[Gg]ive )-o)(?![\w-]|[./\\]\w)")]
    private static partial Regex Flags();

    /// <summary>
    /// One that the sentence goes on to explain has to stay. The "field" is that of "a --flat field".
    /// </summary>
    [GeneratedRegex(@"\G(?: (?:LIGHT|FILE|NAME|DIR|PROFILE|x,y(?:,x,y)*|\w+=R,G,B|field)\b(?:\.\.\.)?)+(?!, where)")]
    private static partial Regex Placeholders();

    [GeneratedRegex($@"\G (?<value>{Token})")]
    private static partial Regex NextToken();

    /// <summary>A light, and the files that were shot under it.</summary>
    [GeneratedRegex($@"\G (?<value>{Token})(?<files>(?: (?=""|\S+\.\w){Token})*)")]
    private static partial Regex LightAndFiles();
}
