using System.Text;
using System.Text.RegularExpressions;

namespace Characterize.Engine.Diagnosis;

/// <summary>
/// Rewords the engine's messages, which are written for the command line, for a reader who has none. Each flag becomes
/// the reader's own name for it, or else its <see cref="OptionWords"/>.
/// </summary>
/// <param name="names">By flag: the property or field that this reader sets in its place.</param>
internal sealed partial class Wording(IReadOnlyDictionary<string, string> names)
{
    /// <summary>For a reader who has nothing to set, as of a printed page.</summary>
    public static Wording Plain { get; } = new(new Dictionary<string, string>());

    public Finding Of(Finding finding) => finding.With(message: Of(finding.Message), remedy: Of(finding.Remedy));

    public Finding[] Of(IEnumerable<Finding> findings) => [.. findings.Select(Of)];

    public string Of(string text)
    {
        var result = new StringBuilder();
        OptionMention? previous = null;
        foreach (OptionMention mention in OptionMention.AllIn(text))
        {
            string before = text[(previous?.End ?? 0)..mention.Start];

            bool followsOmission = previous is not null && IsOmitted(previous, text[..previous.Start]);

            // Options that are typed in a row become a list.
            if (previous is null || before != " ")
                result.Append(InSentence(mention, before, followsOmission));
            else if (previous.Flag == mention.Flag)
                result.Append(" and ").Append(mention.Value);
            else
                result.Append(" and ").Append(Phrase(mention));

            previous = mention;
        }
        return result.Append(text[(previous?.End ?? 0)..]).ToString();
    }

    /// <summary>The words before a mention, and the mention as it has to read after them.</summary>
    private string InSentence(OptionMention mention, string before, bool followsOmission)
    {
        string? name = names.GetValueOrDefault(mention.Flag);
        bool isBare = mention.Value is null;

        // "Give a --flat field" has its article already.
        if (isBare && Determiner().IsMatch(before))
            return before + mention.Words.WithoutArticle + (name is null ? "" : $" ({name})");
        if (mention.Flag == OptionWords.Shot)
            return Means().Replace(before, " as ") + Phrase(mention);
        if (name is not null)
            return before + Phrase(mention);

        if (IsOmitted(mention, before))
            return Means().Replace(before, "");

        // The second of two means goes with the first, as in "with --light FILE or --under FILE".
        if (isBare && before == " or " && followsOmission)
            return "";

        string phrase = Phrase(mention);
        bool startsSentence = mention.Start == 0 || before.EndsWith(". ", StringComparison.Ordinal);
        return before + (startsSentence ? char.ToUpperInvariant(phrase[0]) + phrase[1..] : phrase);
    }

    /// <summary>
    /// "Name it with --camera" is whole without the means, which in plain words would only repeat it.
    /// </summary>
    private bool IsOmitted(OptionMention mention, string before) =>
        mention.Value is null && !names.ContainsKey(mention.Flag) && Means().IsMatch(before);

    private string Phrase(OptionMention mention)
    {
        if (names.TryGetValue(mention.Flag, out string? name))
            return mention.Value is null ? name : $"{name} = {mention.Value}";

        OptionWords words = mention.Words;
        return mention.Value is null ? words.Noun : words.Noun + words.Link + mention.Value;
    }

    [GeneratedRegex(@"(?:\b(?:an?|the|another|same|its|no)|'s) $", RegexOptions.IgnoreCase)]
    private static partial Regex Determiner();

    /// <summary>"Say which with" is not whole without its choices.</summary>
    [GeneratedRegex(@",?(?<!which) with $")]
    private static partial Regex Means();
}
