using Characterize.Engine.Files;

namespace Characterize.Engine.Housekeeping;

/// <summary>Where raw converters keep a user's settings, as their own manuals give it.</summary>
/// <param name="Platform">The operating system.</param>
/// <param name="Home">The user's home folder.</param>
/// <param name="Variable">An environment variable's value, by its name.</param>
internal sealed record ConverterFolders(Platform Platform, string Home, Func<string, string?> Variable)
{
    /// <summary>It shares its profiles with Camera Raw.</summary>
    public const string Lightroom = "lightroom";
    public const string RawTherapee = "rawtherapee";
    public const string Darktable = "darktable";

    public static readonly string[] Programs = [Lightroom, RawTherapee, Darktable];

    /// <summary>This tool's own. The variable counts on every system, so that one setting moves it.</summary>
    public string Own => Path.Combine(Stated("XDG_CONFIG_HOME") ?? Config, "characterize");

    private string Support => Path.Combine(Home, "Library", "Application Support");

    private string Roaming => Stated("APPDATA") ?? Path.Combine(Home, "AppData", "Roaming");

    private string Config =>
        Platform == Platform.Windows
            ? Stated("LOCALAPPDATA") ?? Path.Combine(Home, "AppData", "Local")
            : Stated("XDG_CONFIG_HOME") ?? Path.Combine(Home, ".config");

    /// <summary>On this system. The variables are this user's, so they do not count for another home.</summary>
    public static ConverterFolders Here(string? home)
    {
        if (home is not null)
            return new ConverterFolders(Platforms.Current, Path.GetFullPath(home), _ => null);

        string own = Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return new ConverterFolders(Platforms.Current, own, Environment.GetEnvironmentVariable);
    }

    /// <summary>The folders that a program may have, the usual one first; none if it is not for this system.</summary>
    public string[] Of(string program) =>
        (program, Platform) switch
        {
            (Lightroom, Platform.Windows) => [Path.Combine(Roaming, "Adobe")],
            (Lightroom, Platform.MacOS) => [Path.Combine(Support, "Adobe")],
            (Lightroom, _) => [],
            (RawTherapee, _) => [.. OfRawTherapee(), .. InFlatpak("com.rawtherapee.RawTherapee", "RawTherapee")],
            _ => [Path.Combine(Config, "darktable"), .. InFlatpak("org.darktable.Darktable", "darktable")],
        };

    /// <summary>Whoever builds RawTherapee may add a suffix to its folder's name, such as 5-dev.</summary>
    private IEnumerable<string> OfRawTherapee()
    {
        if (Stated("RT_SETTINGS") is { } chosen)
            return [chosen];

        string parent = Platform == Platform.MacOS ? Support : Config;
        string[] present = Directory.Exists(parent) ? Directory.GetDirectories(parent, "RawTherapee*") : [];
        IEnumerable<string> builds = present.Order().Prepend(Path.Combine(parent, "RawTherapee")).Distinct();
        return Platform == Platform.MacOS ? builds.Select(build => Path.Combine(build, "config")) : builds;
    }

    private string[] InFlatpak(string application, string name) =>
        Platform == Platform.Linux ? [Path.Combine(Home, ".var", "app", application, "config", name)] : [];

    /// <summary>An empty or relative path counts as none, as the XDG specification has it.</summary>
    private string? Stated(string variable) => Variable(variable) is { } path && Path.IsPathRooted(path) ? path : null;
}
