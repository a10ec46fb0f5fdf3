using System.Text.RegularExpressions;

namespace Characterize.Engine.Tables;

/// <summary>A patch name such as A1, B02 or 3C. Whether the letter is the row or the column varies by vendor.</summary>
/// <param name="Letters">In capitals, padded on the left to two places so that Z sorts before AA.</param>
/// <param name="Number">The number, without its leading zeros.</param>
internal readonly partial record struct GridName(string Letters, int Number)
{
    public static GridName? Parse(string name)
    {
        Match match = Pattern().Match(name);
        if (!match.Success)
            return null;

        string letters = match.Groups[1].Value.ToUpperInvariant().PadLeft(2);
        int number = int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture);
        return new GridName(letters, number);
    }

    /// <summary>Group 1 is the letters and group 2 the number, in either order.</summary>
    [GeneratedRegex("^(?:([A-Za-z]{1,2})[-_ ]?([0-9]{1,3})|(?<2>[0-9]{1,3})(?<1>[A-Za-z]))$")]
    private static partial Regex Pattern();
}
