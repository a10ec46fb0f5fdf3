using System.Text.RegularExpressions;

namespace Characterize.Engine.Tables;

/// <summary>A patch name such as A1, B02 or 3C. Whether the letter is the row or the column depends on the vendor.</summary>
internal readonly partial record struct GridName(string Letters, int Number)
{
    public static GridName? Parse(string name) =>
        Pattern().Match(name) is { Success: true } match
            ? new(
                match.Groups[1].Value.ToUpperInvariant().PadLeft(2),
                int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture)
            )
            : null;

    [GeneratedRegex("^(?:([A-Za-z]{1,2})[-_ ]?([0-9]{1,3})|(?<2>[0-9]{1,3})(?<1>[A-Za-z]))$")]
    private static partial Regex Pattern();
}
