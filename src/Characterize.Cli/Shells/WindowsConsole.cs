using System.Runtime.InteropServices;

namespace Characterize.Cli.Shells;

/// <summary>
/// The console of a Windows process. Where there is none, each call fails quietly and changes nothing.
/// </summary>
internal static unsafe partial class WindowsConsole
{
    private const string Kernel = "kernel32.dll";

    // CP_UTF8, STD_OUTPUT_HANDLE and ENABLE_VIRTUAL_TERMINAL_PROCESSING.
    private const uint Utf8 = 65001;
    private const int StandardOutput = -11;
    private const uint EscapeSequences = 4;

    /// <summary>As it was typed, before the runtime split it.</summary>
    public static string CommandLine => new(GetCommandLineW());

    /// <summary>Whether the window was made for this process alone, as Explorer does, and closes with it.</summary>
    public static bool IsOwn
    {
        get
        {
            uint process;
            return GetConsoleProcessList(&process, 1) == 1 && !Console.IsInputRedirected && !Console.IsOutputRedirected;
        }
    }

    /// <summary>An old console would print the sequences that set a colour.</summary>
    public static bool ShowsColor =>
        GetConsoleMode(GetStdHandle(StandardOutput), out uint mode) != 0 && (mode & EscapeSequences) != 0;

    /// <summary>Asks for UTF-8 and colour. The console outlives the process, so it is put back as it was.</summary>
    public static void Prepare()
    {
        uint codePage = GetConsoleOutputCP();
        if (codePage != 0 && SetConsoleOutputCP(Utf8) != 0)
            AppDomain.CurrentDomain.ProcessExit += (_, _) => _ = SetConsoleOutputCP(codePage);

        nint screen = GetStdHandle(StandardOutput);
        if (GetConsoleMode(screen, out uint mode) != 0 && SetConsoleMode(screen, mode | EscapeSequences) != 0)
            AppDomain.CurrentDomain.ProcessExit += (_, _) => _ = SetConsoleMode(screen, mode);
    }

    [LibraryImport(Kernel)]
    private static partial char* GetCommandLineW();

    [LibraryImport(Kernel)]
    private static partial uint GetConsoleProcessList(uint* processes, uint room);

    [LibraryImport(Kernel)]
    private static partial uint GetConsoleOutputCP();

    [LibraryImport(Kernel)]
    private static partial int SetConsoleOutputCP(uint codePage);

    [LibraryImport(Kernel)]
    private static partial nint GetStdHandle(int which);

    [LibraryImport(Kernel)]
    private static partial int GetConsoleMode(nint handle, out uint mode);

    [LibraryImport(Kernel)]
    private static partial int SetConsoleMode(nint handle, uint mode);
}
