using Characterize.Engine.Lighting;

namespace Characterize.Engine.Shoots;

/// <summary>What a frame was shot for.</summary>
internal enum FrameRole
{
    Chart,
    Dark,
    Flat,
}

/// <summary>Reads a frame's role from the words in the names of its file and folders.</summary>
internal static class FrameNames
{
    private static readonly char[] Separators = [' ', '_', '-', '.', ',', '+', '(', ')', '[', ']'];

    /// <summary>What may follow a role, as in dark2 and flats.</summary>
    private static readonly char[] RoleEndings = [.. "0123456789s"];

    public static string[] WordsIn(string name) => name.Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    /// <param name="names">Those of the subfolders and then the file, without its extension.</param>
    public static FrameRole RoleIn(string[] names) =>
        names.SelectMany(WordsIn).Select(RoleOf).FirstOrDefault(role => role != FrameRole.Chart);

    /// <summary>Whether the role's word stands among others that it may describe, as in D65_dark_cloth.</summary>
    public static bool RoleIsInDoubt(string[] names)
    {
        string? naming = Array.Find(names, name => RoleIn([name]) != FrameRole.Chart);
        return naming is not null
            && !WordsIn(naming).All(word => IsRoleOrCounter(word) || Light.Named(word) is not null);
    }

    public static bool IsRoleOrCounter(string word) =>
        RoleOf(word) != FrameRole.Chart || StemOf(word) is "" or "frame" or "field";

    private static FrameRole RoleOf(string word) =>
        StemOf(word) switch
        {
            "dark" or "darkframe" => FrameRole.Dark,
            "flat" or "flatfield" or "flatframe" => FrameRole.Flat,
            _ => FrameRole.Chart,
        };

    private static string StemOf(string word) => word.ToLowerInvariant().TrimEnd(RoleEndings);
}
