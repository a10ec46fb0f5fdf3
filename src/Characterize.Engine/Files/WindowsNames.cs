using System.Text.RegularExpressions;

namespace Characterize.Engine.Files;

/// <summary>
/// Names that Windows takes for something else (Microsoft's "Naming Files, Paths, and Namespaces"): a device's, with
/// any extension, and those that end in a dot or a space, which it drops.
/// </summary>
internal static partial class WindowsNames
{
    public static bool IsReserved(string name) => Device().IsMatch(name) || HasDroppedEnd(name);

    /// <summary>The first reserved name in a path; null if it has none.</summary>
    public static string? ReservedIn(string path) =>
        Array.Find(path.Split('\\', '/'), name => name is not ("." or ".." or [_, ':', '.']) && IsReserved(name));

    /// <summary>The name itself if it is not reserved, and else with an underscore that makes it ordinary.</summary>
    public static string Unreserved(string name)
    {
        Match device = Device().Match(name);
        if (device.Success)
            name = name.Insert(device.Length, "_");

        return HasDroppedEnd(name) ? name + "_" : name;
    }

    private static bool HasDroppedEnd(string name) => name is [.., '.' or ' '];

    [GeneratedRegex(
        @"^(?:CON|CONIN\$|CONOUT\$|PRN|AUX|NUL|(?:COM|LPT)[0-9¹²³])(?= *(?:\.|$))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Device();
}
