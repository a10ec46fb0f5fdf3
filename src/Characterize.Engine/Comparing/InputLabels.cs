namespace Characterize.Engine.Comparing;

/// <summary>Names each input by as little of its path as tells it from the others.</summary>
internal static class InputLabels
{
    private const string UsualStem = "profile";

    /// <summary>The paths are of different files. A profile.json goes by its folder.</summary>
    public static string[] Of(IReadOnlyList<string> paths)
    {
        string[][] all = [.. paths.Select(PartsOf)];

        string LabelOf(string[] parts)
        {
            // Every run's DCP has the same name, which says nothing without its folder.
            int count =
                Path.GetFileNameWithoutExtension(parts[^1]) == UsualStem && Path.HasExtension(parts[^1]) ? 2 : 1;
            while (
                count < parts.Length && all.Any(other => other != parts && Ending(other, count) == Ending(parts, count))
            )
                count++;

            return Ending(parts, count);
        }

        return Array.ConvertAll(all, LabelOf);
    }

    private static string[] PartsOf(string path)
    {
        string[] parts = Path.GetFullPath(path)
            .Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        return parts is [_, .., UsualStem + ".json"] ? parts[..^1] : parts;
    }

    private static string Ending(string[] parts, int count) => string.Join('/', parts.TakeLast(count));
}
