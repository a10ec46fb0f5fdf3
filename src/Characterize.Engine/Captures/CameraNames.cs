using System.Text.RegularExpressions;

namespace Characterize.Engine.Captures;

/// <summary>
/// Tells cameras apart by name. A maker's EXIF, LibRaw and Adobe each spell one camera differently: "NIKON CORPORATION
/// NIKON Z 6_2", "Nikon Z 6II" and "Nikon Z 6 2".
/// </summary>
internal static partial class CameraNames
{
    /// <summary>What results call a camera that nothing names.</summary>
    public const string Unknown = "Unknown camera";

    /// <summary>Parts of companies' names and other words that tell no camera from another.</summary>
    private static readonly string[] Fillers = (
        "ag camera co company computer corp corporation digital eastman electronics imaging inc ltd optical "
        + "simulated solutions system techwin"
    ).Split(' ');

    private static readonly string[] Numerals = ["ii", "iii", "iv", "v", "vi", "vii"];

    /// <summary>False if either name is not known.</summary>
    public static bool Differ(string? first, string? second)
    {
        if (first is null or "" or Unknown || second is null or "" or Unknown)
            return false;

        string[] firstWords = WordsOf(first);
        string[] secondWords = WordsOf(second);
        return !IsNamedBy(firstWords, secondWords) && !IsNamedBy(secondWords, firstWords);
    }

    /// <summary>Whether <paramref name="brief"/> is the full name, or that without some of its maker's.</summary>
    private static bool IsNamedBy(string[] full, string[] brief)
    {
        // One word without a number is no model's name.
        bool namesModel = brief.Length > 1 || brief.Any(IsNumber);
        int makerWords = namesModel ? full.TakeWhile(word => !IsNumber(word)).Count() : 0;

        string key = Joined(brief);
        return Enumerable.Range(0, makerWords + 1).Any(skipped => Joined(full[skipped..]) == key);
    }

    private static string[] WordsOf(string name)
    {
        string numbered = Generation().Replace(name.ToLowerInvariant(), match => $" {NumberOf(match.Groups[1].Value)}");
        string[] words = [.. Word().Matches(numbered).Select(match => match.Value)];

        string[] telling = [.. words.Where(word => !Fillers.Contains(word))];
        if (telling.Length == 0)
            return words;

        return [UsualMaker(telling), .. telling[1..]];
    }

    /// <summary>In "OM-1", as against "OM System OM-1", the first word is the model's.</summary>
    private static string UsualMaker(string[] words) =>
        words switch
        {
            ["fuji", ..] => "fujifilm",
            ["om", string next, ..] when !IsNumber(next) => "olympus",
            _ => words[0],
        };

    private static string NumberOf(string generation) =>
        IsNumber(generation) ? generation : Invariant($"{Array.IndexOf(Numerals, generation) + 2}");

    private static bool IsNumber(string word) => char.IsDigit(word[0]);

    /// <summary>Spaces and hyphens count only between numbers: a Z 6 2 is no Z 62.</summary>
    private static string Joined(string[] words) =>
        string.Concat(words.Select(word => IsNumber(word) ? word + " " : word));

    /// <summary>"Mark II", "MkII" and "mk2"; and after a model's number, "M2" and "II".</summary>
    [GeneratedRegex(@"(?:(?:mark|mk) ?|(?<=\d[a-z]?)m(?=\d)|(?<=\d[a-z]?| )(?=i))(vii|vi|iv|v|iii|ii|\d)\b")]
    private static partial Regex Generation();

    [GeneratedRegex(@"\p{L}+|\d+")]
    private static partial Regex Word();
}
