using System.Text.RegularExpressions;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.Charts;

/// <summary>Finds the light and the observer in a line of text, such as a title, a keyword or a heading.</summary>
internal static partial class ViewingWords
{
    /// <summary>As in CIE standard illuminant A.</summary>
    private const int MostWordsInName = 4;

    /// <summary>What follows a keyword that can only name the colours' light; null if there is none.</summary>
    public static string? AfterIlluminant(string line) =>
        IlluminantKeyword().Match(line) is { Success: true } match ? match.Groups["value"].Value.Trim() : null;

    /// <summary>The light that some text starts with, as in D65/10° or Ill. C, 2°; null if there is none.</summary>
    public static Light? LightAtStart(string text)
    {
        string[] words = [.. Word().Matches(text).Take(MostWordsInName).Select(word => word.Value)];
        for (int count = words.Length; count > 0; count--)
        {
            string name = string.Join(' ', words[..count]);
            if (Attempt.OrNull(() => NamedLights.FindMeant(name)) is { } light)
                return light;
        }
        return null;
    }

    /// <summary>The lights that a line mentions in a way that can mean little else.</summary>
    public static IEnumerable<Light> LightsIn(string line) =>
        Mention().Matches(line).Select(match => LightAtStart(match.Groups["light"].Value)).OfType<Light>();

    /// <summary>2 or 10, where a keyword names the observer; else null.</summary>
    public static int? DegreesAfterKeyword(string line) => DegreesOf(ObserverKeyword().Match(line));

    /// <summary>2 or 10, as in 10°, D65/10 or CIE 1964; else null.</summary>
    public static int? DegreesIn(string line) => DegreesAfterKeyword(line) ?? DegreesOf(ObserverMention().Match(line));

    private static int? DegreesOf(Match match)
    {
        if (!match.Success)
            return null;

        return match.Groups["observer"].Value is "10" or "1964" or "ten" or "Ten" or "TEN" ? 10 : 2;
    }

    [GeneratedRegex(@"[\p{L}\d]+")]
    private static partial Regex Word();

    [GeneratedRegex(
        """
            (?<![\p{L}\d]) (?: illuminant (?:[ _]?name)? | illumination[ _]?name | lichtart ) (?![\p{L}_])
            (?: \W* obs\p{L}* )? \W* (?<value> [\p{L}\d] [^"]* )
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex IlluminantKeyword();

    [GeneratedRegex(
        """
            (?<![\p{L}\d])
            (?: (?<light> (?i:D) [ -]? (?:50|55|65|75) | TL-?8[34] | CWF ) (?![\p{L}\d])                # D65 anywhere
              | (?<light> [ACE] | FL?\d\d? | D\d\d ) (?= \s?/\s?(?:2|10)(?!\d) | [ ,_-]+(?:2|10)\s?[°ºd] )  # C/2°
              | (?i: under | light (?:\s?source)? | illumination | ill(?:um)? | white\s?point ) \W+ (?:CIE\s)?
                (?<light> [ACE] | FL?\d\d? | D\d\d | U3[05] | \d{4}\s?K ) (?![\p{L}\d])                 # under A
              | (?<=[(\[]) (?<light> [AC] | FL?\d\d? ) (?=[)\]])                                        # L* (A)
            )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Mention();

    [GeneratedRegex(
        """
            (?<![\p{L}\d]) (?: obs(?:erver)? (?:[ _]?angle)? | viewing[ ]angle | beobachter )
            \W* (?:CIE\W*)? (?<observer> 10 | 2 | 1964 | 1931 | ten | two ) (?!\d)
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex ObserverKeyword();

    [GeneratedRegex(
        """
            (?<![\d.]) (?<observer>10|2) [\s_-]? (?: [°º](?![CF]) | (?i:deg) (?!\w*\s?C\b) )            # not 2 °C
            | (?<![\p{L}\d]) (?: [Dd]\d\d [\s,_/-]+ | (?:[ACE]|FL?\d\d?) \s?/\s? )
              (?<observer>10|2) (?! \d | [./:-]\d | \s?[nm]m )                                          # not a date
            | CIE\s? (?<observer>1964|1931)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex ObserverMention();
}
