using Characterize.Cli.Output;

namespace Characterize.Cli.Shells;

/// <summary>
/// A start from Explorer, which gives no arguments, or the full paths of what was dropped on the program.
/// </summary>
internal static class DoubleClick
{
    /// <summary>
    /// The command that opens the workbench on what was dropped; null if the words are a command already.
    /// </summary>
    public static string[]? CommandFor(string[] args)
    {
        if (!args.All(path => Path.IsPathFullyQualified(path) && Path.Exists(path)))
            return null;

        IEnumerable<string> folders = args.Select(path => File.Exists(path) ? Path.GetDirectoryName(path)! : path);
        return ["open", .. folders.Distinct()];
    }

    /// <summary>The window closes with the process, and would take an error with it unread.</summary>
    public static void HoldWindow(Terminal terminal)
    {
        terminal.Say("Press Enter to close this window.");
        Console.ReadLine();
    }
}
