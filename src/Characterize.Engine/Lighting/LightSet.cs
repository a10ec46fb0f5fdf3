using Characterize.Engine.Files;

namespace Characterize.Engine.Lighting;

/// <summary>Lights that are to be worked with side by side, and told apart by their names.</summary>
internal static class LightSet
{
    /// <summary>Each light once. Files of one name also go by their folders' names.</summary>
    public static Light[] Parse(IEnumerable<string> texts)
    {
        Light[] lights = [.. texts.Select(Light.Parse).DistinctBy(light => (light.Name, FileOf(light)))];
        string[] names = Paths.Distinct(lights.Select(light => NameAmong(lights, light)));
        return [.. lights.Zip(names, Renamed)];
    }

    private static FileKey? FileOf(Light light) => light.Path is null ? null : FileKey.Of(light.Path);

    private static string NameAmong(Light[] lights, Light light)
    {
        int namesakes = lights.Count(other => other.Name.Equals(light.Name, StringComparison.OrdinalIgnoreCase));
        if (namesakes == 1 || light.Path is null)
            return light.Name;

        string folder = Paths.NameOf(Path.GetDirectoryName(Path.GetFullPath(light.Path))!);
        return $"{folder}-{light.Name}";
    }

    private static Light Renamed(Light light, string name)
    {
        if (name != light.Name)
            Remarks.Assumed(light.Path ?? light.Name, $"another light has its name, so it is called {name}.");
        return light with { Name = name };
    }
}
