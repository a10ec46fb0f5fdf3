using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;

namespace Characterize.Cli.Advice;

/// <summary>What a word seems to be. It goes by names alone, which is enough for a suggestion.</summary>
internal static class Looks
{
    public static bool LikeCapture(string word) => CaptureReader.HasCaptureExtension(word);

    /// <summary>A DNG may be a profile too, but that cannot be told from its name.</summary>
    public static bool LikeProfile(string word) =>
        HasExtension(word, ".dcp", ".icc", ".icm")
        || (LikeJson(word) && Path.GetFileName(word).Contains("profile", StringComparison.OrdinalIgnoreCase));

    public static bool LikeJson(string word) => HasExtension(word, ".json");

    public static bool LikePicture(string word) => HasExtension(word, ".tif", ".tiff", ".png");

    public static bool LikeNumber(string word) =>
        double.TryParse(word.TrimEnd(','), NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    public static bool LikeLightName(string word) =>
        !Path.Exists(word) && Attempt.OrNull(() => Light.Meant(word)) is not null;

    /// <summary>Word processors turn two hyphens into a dash.</summary>
    public static bool LikeOption(string word)
    {
        string name = WithoutDashes(word);
        return name != word && name.Length > 0 && char.IsLetter(name[0]) && !Path.Exists(word);
    }

    public static string WithoutDashes(string word) => word.TrimStart('-', '–', '—', '−');

    private static bool HasExtension(string word, params string[] extensions) =>
        extensions.Contains(Path.GetExtension(word), StringComparer.OrdinalIgnoreCase);
}
