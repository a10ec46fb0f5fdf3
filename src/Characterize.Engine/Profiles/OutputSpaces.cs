using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Profiles;

/// <summary>The spaces that a user can ask for by name.</summary>
internal static class OutputSpaces
{
    public static readonly (string Name, RgbSpace Space)[] All =
    [
        ("srgb", RgbSpace.Srgb),
        ("adobe-rgb", RgbSpace.AdobeRgb),
        ("prophoto", RgbSpace.ProPhoto),
        ("rec2020", RgbSpace.Rec2020),
        ("xyz", RgbSpace.PcsXyz),
        ("aces", RgbSpace.Aces),
    ];

    /// <summary>Letters: the length of the shortest name.</summary>
    private const int ShortestAbbreviation = 3;

    /// <summary>A name may be cut short, as "adobe", or have "RGB" after it, as "ProPhoto RGB".</summary>
    public static RgbSpace Named(string name)
    {
        string typed = Table.Key(name);
        foreach ((string known, RgbSpace space) in All)
        {
            bool abbreviates =
                typed.Length >= ShortestAbbreviation && Table.Key(known).StartsWith(typed, StringComparison.Ordinal);
            if (abbreviates || typed == known + "rgb")
                return space;
        }

        string[] names = [.. All.Select(known => known.Name)];
        throw new InputException("--space", $"'{name}' is not one of {string.Join(", ", names)}") { Choices = names };
    }
}
