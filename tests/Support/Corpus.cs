namespace Characterize.Support;

/// <summary>Where the checkout and the public corpus of other people's files are.</summary>
internal static class Corpus
{
    public static string Repository { get; } = Above(AppContext.BaseDirectory);

    public static string Folder { get; } =
        Path.GetFullPath(Environment.GetEnvironmentVariable("CHARACTERIZE_CORPUS") ?? "../shared/public", Repository);

    public static bool IsPresent => Directory.Exists(Folder);

    private static string Above(string folder) =>
        File.Exists(Path.Combine(folder, "build.sh")) ? folder : Above(Path.GetDirectoryName(folder)!);
}
