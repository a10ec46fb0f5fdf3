using System.Text.RegularExpressions;

namespace Characterize.Engine.Tables;

/// <summary>A number that stands alone as people type it: 1,600, 5,6, 1/60, f/5.6, 20 ms, ISO 100.</summary>
/// <param name="Numerator">As it was written; the whole number, if it is no fraction.</param>
/// <param name="Denominator">As it was written; null if it is no fraction.</param>
/// <param name="Unit">Null if none follows.</param>
internal sealed partial record TypedNumber(string Numerator, string? Denominator, Unit? Unit)
{
    /// <summary>In characters. A judgement: a double written in full has 24.</summary>
    private const int LongestText = 40;

    /// <summary>Null if the text is no such number.</summary>
    public static TypedNumber? Parse(string text)
    {
        Match match = text.Length > LongestText ? Match.Empty : Form().Match(text.Trim());
        if (!match.Success)
            return null;

        string numerator = match.Groups["numerator"].Value;
        string? denominator = match.Groups["denominator"].Success ? match.Groups["denominator"].Value : null;
        string symbol = match.Groups["unit"].Value;
        Unit? unit = Unit.Parse(symbol);

        bool isNumber = CellParser.IsNumber(numerator) && (denominator is null || CellParser.IsNumber(denominator));
        return isNumber && (symbol.Length == 0 || unit is not null) ? new(numerator, denominator, unit) : null;
    }

    /// <summary>Whether a mark could be a decimal mark or group thousands, as in 1,600 and 1.600.</summary>
    public static bool CouldGroup(string digits, char mark) => OneMark().IsMatch(digits) && digits[^4] == mark;

    /// <summary>A comma that could group thousands does; any other mark is decimal. NaN if it is no number.</summary>
    public static double WithThousands(string digits) =>
        CellParser.NumberIn(CouldGroup(digits, ',') ? digits.Remove(digits.Length - 4, 1) : digits);

    [GeneratedRegex(
        """
            ^(?: f\s*/? | iso )? \s*
            (?<numerator> [-+]? [0-9.,'’\s]* [0-9] \.? (?:e[-+]?[0-9]+)? )
            (?: \s*/\s* (?<denominator> [0-9.,'’\s]* [0-9] ) )?
            \s* (?: iso | (?<unit> \p{L}* ) )$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Form();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneMark();
}
