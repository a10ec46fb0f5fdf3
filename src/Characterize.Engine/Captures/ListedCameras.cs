using System.Text.RegularExpressions;

namespace Characterize.Engine.Captures;

/// <summary>
/// Finds a camera in LibRaw's list. LibRaw opens a newer one's files too, with the levels and matrix of any model whose
/// name begins alike.
/// </summary>
internal static partial class ListedCameras
{
    /// <summary>Letters and digits. A judgement: a shorter name could end another by chance.</summary>
    private const int ShortestAlias = 4;

    private static readonly string[] Romans = ["II", "III", "IV", "V", "VI", "VII"];

    /// <summary>An entry may give several names, as in "Canon EOS 450D / Digital Rebel XSi / Kiss X2".</summary>
    public static bool Contain(IEnumerable<string> entries, string make, string model)
    {
        string[] spellings = [Key(model), Key(SonyMark().Replace(model, mark => Romans[mark.Value[1] - '2']))];
        bool IsModel(string name) =>
            spellings.Any(spelling =>
                name.EndsWith(spelling, StringComparison.Ordinal)
                || (name.Length >= ShortestAlias && spelling.EndsWith(name, StringComparison.Ordinal))
            );

        return entries
            .Where(entry => Key(entry).StartsWith(Key(make), StringComparison.Ordinal))
            .SelectMany(entry => entry.Split(['/', ',', '(', ')']))
            .Any(name => IsModel(Key(name)));
    }

    private static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>The DSC-RX100M6 is listed as the DSC-RX100 VI.</summary>
    [GeneratedRegex("M[2-7]$")]
    private static partial Regex SonyMark();
}
