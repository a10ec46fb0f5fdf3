using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>Where a system keeps LibRaw and Adobe's DNG Converter, and how to get them. It touches no file.</summary>
/// <param name="Platform">The operating system.</param>
/// <param name="ToolFolder">The folder of the running program.</param>
/// <param name="Variable">An environment variable's value, by its name.</param>
internal sealed record DecoderPlaces(Platform Platform, string ToolFolder, Func<string, string?> Variable)
{
    private const string Converter = "Adobe DNG Converter";

    /// <summary>The numbers in the file names of LibRaw 0.22 down to 0.20.</summary>
    private static readonly int[] InterfaceVersions = [25, 24, 23, 20];

    /// <summary>The thread-safe build, and the plain one.</summary>
    private static readonly string[] Builds = ["raw_r", "raw"];

    public static DecoderPlaces Here { get; } =
        new(Platforms.Current, FolderOfProgram(), Environment.GetEnvironmentVariable);

    /// <summary>
    /// In the order in which they are tried. Only Linux gets bare names: Windows and macOS would look for those in the
    /// working folder, which may be a stranger's card.
    /// </summary>
    public string[] LibRaw =>
        [
            .. LibRawIn(ToolFolder),
            .. Platform == Platform.Linux ? LibRawNames : [],
            .. SystemFolders.SelectMany(LibRawIn),
        ];

    /// <summary>Adobe makes none for Linux.</summary>
    public string[] DngConverter =>
        Platform switch
        {
            Platform.Windows => [.. Folders("ProgramFiles", "ProgramFiles(x86)").SelectMany(ConverterInProgramFiles)],
            Platform.MacOS => [.. Folders("HOME").Prepend("/").Select(ConverterInApplications)],
            _ => [],
        };

    /// <summary>An instruction, with no capital and no full stop.</summary>
    public string HowToGetLibRaw =>
        Platform switch
        {
            Platform.Windows => $"put libraw.dll, from the 64-bit Windows download at libraw.org, in {ToolFolder}",
            Platform.MacOS => "install LibRaw with Homebrew (brew install libraw) or MacPorts (port install libraw)",
            _ => "install LibRaw (apt install libraw-bin, or dnf install LibRaw)",
        };

    /// <summary>An instruction, with no capital and no full stop.</summary>
    public string HowToGetConverter =>
        Platform == Platform.Linux
            ? "convert the file to DNG, as Adobe's free DNG Converter does on Windows and macOS"
            : "install Adobe's free DNG Converter, which is then used by itself";

    /// <summary>In the Windows archive, the assemblies are in a folder beside the program.</summary>
    private static string FolderOfProgram()
    {
        string assemblies = Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory);
        string? program = Path.GetDirectoryName(Environment.ProcessPath);
        return program is not null && program == Path.GetDirectoryName(assemblies) ? program : assemblies;
    }

    private IEnumerable<string> LibRawNames =>
        Builds.SelectMany(build => InterfaceVersions.Select(version => Numbered(build, version)).Concat(Plain(build)));

    private IEnumerable<string> SystemFolders =>
        Platform switch
        {
            Platform.Windows => (Variable("PATH") ?? "").Split(';').Select(entry => entry.Trim('"')).Where(IsAbsolute),

            // Homebrew on Arm and on Intel, and MacPorts.
            Platform.MacOS => [.. MovedHomebrew, "/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib"],
            _ => [.. MovedHomebrew, "/usr/local/lib", "/home/linuxbrew/.linuxbrew/lib"],
        };

    private IEnumerable<string> MovedHomebrew => Folders("HOMEBREW_PREFIX").Select(prefix => Join(prefix, "lib"));

    /// <summary>The program in the application's bundle, which macOS shows as if it were the program.</summary>
    public static string ConverterIn(string bundle) => $"{bundle.TrimEnd('/')}/Contents/MacOS/{Converter}";

    public IEnumerable<string> LibRawIn(string folder) => LibRawNames.Select(name => Join(folder, name));

    /// <summary>On Windows, MinGW's builds have a number.</summary>
    private string Numbered(string build, int version) =>
        Platform switch
        {
            Platform.Windows => $"lib{build}-{version}.dll",
            Platform.MacOS => $"lib{build}.{version}.dylib",
            _ => $"lib{build}.so.{version}",
        };

    /// <summary>On Windows, LibRaw's own build has the prefix, and those made with CMake have none.</summary>
    private string[] Plain(string build) =>
        Platform switch
        {
            Platform.Windows => [$"lib{build}.dll", $"{build}.dll"],
            Platform.MacOS => [$"lib{build}.dylib"],
            _ => [$"lib{build}.so"],
        };

    /// <summary>Older versions have no folder of their own.</summary>
    private IEnumerable<string> ConverterInProgramFiles(string folder) =>
        [Join(folder, $@"Adobe\{Converter}\{Converter}.exe"), Join(folder, $@"Adobe\{Converter}.exe")];

    private string ConverterInApplications(string parent) => ConverterIn(Join(parent, $"Applications/{Converter}.app"));

    private IEnumerable<string> Folders(params string[] variables) =>
        variables.Select(Variable).OfType<string>().Where(IsAbsolute);

    private bool IsAbsolute(string path) =>
        Platform == Platform.Windows ? path is [_, ':', '\\' or '/', ..] or ['\\', '\\', ..] : path is ['/', ..];

    private string Join(string folder, string name) =>
        Platform == Platform.Windows ? $@"{folder.TrimEnd('\\', '/')}\{name}" : $"{folder.TrimEnd('/')}/{name}";
}
