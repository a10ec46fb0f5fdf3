using Characterize.Engine.Files;

namespace Characterize.Engine.Shoots;

/// <summary>
/// A disk that ignores letter case opens a.dng for a choice that says A.DNG. Choices are looked up by the names that
/// the folder lists, so they are given those.
/// </summary>
internal static class ChoiceSpelling
{
    /// <param name="choices">As they are stored.</param>
    /// <param name="source">The file that they came from.</param>
    /// <param name="asListed">A file's key as its folder spells it.</param>
    public static ShootChoices Respelled(ShootChoices choices, string source, Func<string, string> asListed)
    {
        Dictionary<string, ShotChoice> shots = [];
        foreach ((string key, ShotChoice shot) in choices.Shots)
        {
            string listed = asListed(key);
            if (!shots.TryAdd(listed, shot))
                throw new InputException(source, $"it has two choices for {listed}, in different letter case");
        }

        LightChoice WithListedLamp(LightChoice light) =>
            light.Lamp is null ? light : light with { Lamp = asListed(light.Lamp) };

        return choices with
        {
            Shots = shots,
            Lights = choices.Lights.ToDictionary(light => light.Key, light => WithListedLamp(light.Value)),
        };
    }

    /// <summary>Spells keys as <paramref name="folder"/> does. One that opens no file stays as it is.</summary>
    public static Func<string, string> In(string folder)
    {
        Dictionary<string, string[]> listings = [];

        string Listed(string parent, string name)
        {
            if (!listings.TryGetValue(parent, out string[]? names))
                listings[parent] = names = [.. new DirectoryInfo(parent).GetFileSystemInfos().Select(one => one.Name)];

            bool IsNamesake(string other) => other.Equals(name, StringComparison.OrdinalIgnoreCase);
            return names.Contains(name) ? name : Array.Find(names, IsNamesake) ?? name;
        }

        return key =>
        {
            if (!File.Exists(ShootChoices.PathOf(folder, key)))
                return key;

            List<string> steps = [];
            foreach (string step in ShootChoices.KeyOf(key).Split('/'))
                steps.Add(Listed(Path.Combine([Path.GetFullPath(folder), .. steps]), step));
            return string.Join('/', steps);
        };
    }
}
