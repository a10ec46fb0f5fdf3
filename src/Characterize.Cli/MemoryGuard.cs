using System.Runtime.InteropServices;
using Characterize.Cli.Output;
using Characterize.Engine.Files;

namespace Characterize.Cli;

/// <summary>
/// Ends a run that is short of memory in the promised way, also where no catch can: on the runtime's own threads, and
/// in native code that aborts.
/// </summary>
internal static unsafe partial class MemoryGuard
{
    private static readonly string Message =
        "there is not enough memory to finish, and no file was left half-written; close other programs"
        + (OperatingSystem.IsWindows() ? "" : " or raise the limit (ulimit -v)")
        + ", and run it again";

    // Linux's RLIMIT_DATA, RLIMIT_AS and SIGABRT, and glibc's M_ARENA_MAX.
    private const int DataLimit = 2;
    private const int AddressSpaceLimit = 9;
    private const int AbortSignal = 6;
    private const int MostArenas = -8;

    /// <summary>Held for good by the first thread that ends the process.</summary>
    private static readonly Lock Ending = new();

    private static LastWords? lastWords;

    public static bool IsMemoryLimited =>
        OperatingSystem.IsLinux() && (IsLimited(AddressSpaceLimit) || IsLimited(DataLimit));

    public static void Install(bool json)
    {
        lastWords = new LastWords(json);
        AppDomain.CurrentDomain.UnhandledException += (_, unhandled) =>
        {
            if (unhandled.ExceptionObject is Exception error && MemoryShortage.Explains(error))
                End();
        };

        if (!IsMemoryLimited)
            return;

        ShareOneArena();
        SetSignalHandler(AbortSignal, &OnAbort);
    }

    /// <summary>In a process of the tool's own this does not return, since other threads may be failing too.</summary>
    public static Exit Report(Terminal terminal)
    {
        if (lastWords is not null)
            End();

        terminal.Say($"characterize: {Message}");
        return Exit.BadInput;
    }

    private static void End()
    {
        Ending.Enter();
        try
        {
            lastWords!.Write();
            OutputSet.AbandonAll();
        }
        finally
        {
            if (OperatingSystem.IsWindows())
                Environment.Exit((int)Exit.BadInput);
            ExitAtOnce((int)Exit.BadInput);
        }
    }

    [UnmanagedCallersOnly]
    private static void OnAbort(int signal)
    {
        if (MemoryShortage.IsLikely)
            End();
    }

    private static bool IsLimited(int resource)
    {
        nuint* softAndHard = stackalloc nuint[2];
        return GetLimit(resource, softAndHard) == 0 && softAndHard[0] != nuint.MaxValue;
    }

    /// <summary>
    /// glibc reserves 64 MB of addresses for each thread, which would use up a limit that the work fits in.
    /// </summary>
    private static void ShareOneArena()
    {
        if (NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "mallopt", out nint mallopt))
            ((delegate* unmanaged<int, int, int>)mallopt)(MostArenas, 1);
    }

    // Every run calls this, and under the name "libc" a hundred paths would be tried first.
    [LibraryImport("libc.so.6", EntryPoint = "getrlimit")]
    private static partial int GetLimit(int resource, nuint* softAndHard);

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint SetSignalHandler(int signal, delegate* unmanaged<int, void> handler);

    [LibraryImport("libc", EntryPoint = "_exit")]
    private static partial void ExitAtOnce(int status);

    [LibraryImport("libc", EntryPoint = "write")]
    private static partial nint WriteTo(int descriptor, byte* bytes, nint count);

    /// <summary>Made ready at the start, so that saying them needs no memory.</summary>
    private sealed class LastWords(bool json)
    {
        private const int StandardOutput = 1;
        private const int StandardError = 2;

        private readonly byte[] line = System.Text.Encoding.UTF8.GetBytes($"characterize: {Message}\n");
        private readonly byte[] failure = System.Text.Encoding.UTF8.GetBytes(
            $"{{\n  \"error\": \"{Message}\",\n  \"findings\": []\n}}\n"
        );

        public void Write()
        {
            Write(StandardError, line);
            if (json)
                Write(StandardOutput, failure);
        }

        /// <summary>
        /// Outside Windows, the first write to the console starts a thread, and there may be no room for one.
        /// </summary>
        private static void Write(int descriptor, byte[] text)
        {
            if (OperatingSystem.IsWindows())
            {
                using Stream stream =
                    descriptor == StandardError ? Console.OpenStandardError() : Console.OpenStandardOutput();
                stream.Write(text);
                return;
            }

            fixed (byte* bytes = text)
                WriteTo(descriptor, bytes, text.Length);
        }
    }
}
