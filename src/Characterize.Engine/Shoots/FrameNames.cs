using Characterize.Engine.Files;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.Shoots;

/// <summary>What a frame was shot for.</summary>
internal enum FrameRole
{
    Chart,
    Dark,
    Flat,
}

/// <summary>Reads a frame's light and role from the words in the names of its file and folders.</summary>
internal static class FrameNames
{
    private static readonly char[] Separators = [' ', '_', '-', '.', '(', ')'];

    /// <summary>What may follow a role, as in dark2 and flats.</summary>
    private static readonly char[] RoleEndings = [.. "0123456789s"];

    /// <param name="names">Those of the subfolders and then the file, without its extension.</param>
    public static FrameRole RoleIn(string[] names)
    {
        foreach (string word in names.SelectMany(name => name.ToLowerInvariant().Split(Separators)))
        {
            string stem = word.TrimEnd(RoleEndings);
            if (stem == "dark")
                return FrameRole.Dark;
            if (stem == "flat")
                return FrameRole.Flat;
        }
        return FrameRole.Chart;
    }

    /// <summary>The light that a name gives, or null. An ambiguous one is an error in <paramref name="path"/>.</summary>
    public static string? LightIn(string name, string path)
    {
        Light? wholeName = Light.Named(name);
        if (wholeName is not null)
            return wholeName.Name;

        // This one name holds a separator.
        if (name.Contains(NamedLights.StudioTungsten, StringComparison.OrdinalIgnoreCase))
            return NamedLights.StudioTungsten;

        IEnumerable<string> words = name.Split(Separators).Where(word => !MeansSomethingElse(word));
        string[] lights = [.. words.Select(word => Light.Named(word)?.Name).OfType<string>().Distinct()];
        if (lights.Length <= 1)
            return lights.FirstOrDefault();

        // Beside another light, f8 is an aperture.
        string[] likely = [.. lights.Where(light => !light.StartsWith('F'))];
        if (likely.Length != 1)
        {
            throw new InputException(
                path,
                $"its name fits several lights ({string.Join(", ", lights)}); rename it, or give --under LIGHT FILE"
            );
        }
        return likely[0];
    }

    /// <summary>Among other words, D90 is a camera, 4K a picture's size and C a mere letter.</summary>
    private static bool MeansSomethingElse(string word)
    {
        string capitals = word.ToUpperInvariant();
        bool isCameraModel = capitals.StartsWith('D') && capitals is not ("D50" or "D55" or "D65" or "D75");
        bool isPictureSize = capitals.EndsWith('K') && capitals.Length is 2 or 3;
        return isCameraModel || isPictureSize || capitals == "C";
    }
}
