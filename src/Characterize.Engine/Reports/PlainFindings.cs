using System.Text.RegularExpressions;
using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Reports;

/// <summary>Findings for a lab's customer: in few words, with no codes, remedies or flags.</summary>
internal static partial class PlainFindings
{
    /// <summary>In characters: two lines of the table.</summary>
    private const int LongestText = 190;

    /// <summary>Those whose code does not read as plain words.</summary>
    private static readonly Dictionary<string, string> Titles = new()
    {
        ["black-level"] = "Offset in the blacks",
        ["camera"] = "The camera's name",
        ["channel-order"] = "Colour channels mixed up",
        ["clipped"] = "Overexposed patches",
        [Finding.CloseLightsCode] = "Lights too alike to keep apart",
        [Finding.ColorMatricesCode] = "Matrices from another profile",
        ["dcp-lights"] = "The profile's lights",
        ["deep-blue"] = "Deep blues may clip",
        ["edition"] = "Another edition of the chart",
        ["flare"] = "Stray light",
        ["illuminant-code"] = "A light that DNG has no name for",
        ["inconsistent"] = "Captures that disagree",
        ["infrared"] = "Infrared leak",
        [Finding.InputCode] = "How the input was read",
        ["light-mismatch"] = "Not the stated light",
        ["misplaced"] = "Patches read off centre",
        ["noisy"] = "Noise",
        ["non-linear"] = "Values not proportional to light",
        ["predicted"] = "A light that was not shot",
        ["rendered"] = "An already processed picture",
        ["specular"] = "Gloss in the reference",
        ["three-illuminants"] = "A profile for three lights",
        [Finding.UnusedCode] = "Something given but not used",
        ["white-balanced"] = "Already white-balanced",
    };

    /// <summary>The worst in full, in at most <paramref name="mostRows"/>, and the rest by their kind.</summary>
    public static Block[] Of(IEnumerable<Finding> findings, int mostRows)
    {
        Finding[] worstFirst = [.. findings.OrderByDescending(finding => finding.Severity)];

        // A second kind of fault tells more than the first kind under another light.
        Finding[] shown =
        [
            .. worstFirst
                .Where(finding => finding.Severity != Severity.Note || !finding.IsAboutInput)
                .GroupBy(finding => finding.Code)
                .SelectMany(kind => kind.Index())
                .OrderByDescending(repeat => repeat.Item.Severity)
                .ThenBy(repeat => repeat.Index)
                .Select(repeat => repeat.Item)
                .Take(mostRows),
        ];
        Block table =
            shown.Length == 0
                ? new Paragraph("No fault was found in the input.")
                : new Grid(Headings: null, [.. shown.Select(RowOf)], TextColumns: 2);
        Block[] remainder = worstFirst.Length == 0 ? [] : [Remainder([.. worstFirst.Except(shown)])];
        return [new Heading("Findings"), table, .. remainder];
    }

    private static string[] RowOf(Finding finding)
    {
        string light = finding.Light is null
            ? ""
            : $" under {Blocks.Shortened(finding.Light, Certificate.LongestLightName)}";
        string sentence = SentenceEnd().Split(Wording.Plain.Of(finding.Message))[0];

        // What is said of an option itself has no plain wording.
        string detail = Flag().IsMatch(sentence) ? "" : $" {sentence}";
        return [finding.Severity.ToString(), Blocks.Shortened($"{TitleOf(finding)}{light}.{detail}", LongestText)];
    }

    private static Paragraph Remainder(Finding[] rest)
    {
        static string Kinds(IGrouping<Severity, Finding> alike)
        {
            string noun = alike.Key.ToString().ToLowerInvariant() + (alike.Count() == 1 ? "" : "s");
            IEnumerable<string> titles = alike
                .Select(TitleOf)
                .Distinct()
                .Select(title => char.ToLowerInvariant(title[0]) + title[1..]);
            return $"Also {alike.Count()} {noun}: {string.Join("; ", titles)}. ";
        }

        string further = string.Concat(rest.GroupBy(finding => finding.Severity).Select(Kinds));
        return new Paragraph($"{further}The details that follow give every finding in full.", Quiet: true);
    }

    private static string TitleOf(Finding finding)
    {
        if (Titles.TryGetValue(finding.Code, out string? title))
            return title;

        string words = finding.Code.Replace('-', ' ');
        return words.Length == 0 ? "Other" : char.ToUpperInvariant(words[0]) + words[1..];
    }

    [GeneratedRegex(@"(?<=\.) (?=\p{Lu})")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"(?<!\w)(?:--[a-z]|-o\b)")]
    private static partial Regex Flag();
}
