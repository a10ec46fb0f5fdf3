using System.Runtime.InteropServices;

namespace Characterize.Engine.Files;

/// <summary>Asks the system whether any program has a file open for writing.</summary>
internal static unsafe partial class Writers
{
    /// <summary>ERROR_SHARING_VIOLATION, as an HRESULT.</summary>
    private const int SharingViolation = unchecked((int)0x80070020);

    // open(2): O_RDONLY, O_NONBLOCK and O_CLOEXEC. These and the next are the same on x86 and ARM.
    private const int ReadWithoutWaiting = 0x800 | 0x80000;

    // fcntl(2): F_SETSIG, F_SETLEASE, F_RDLCK, F_UNLCK and EAGAIN.
    private const int SetSignal = 10;
    private const int SetLease = 1024;
    private const int ReadLease = 0;
    private const int NoLease = 2;
    private const int TryAgain = 11;

    /// <summary>SIGURG, which a process ignores by default. A lease's own signal, SIGIO, would end it.</summary>
    private const int HarmlessSignal = 23;

    /// <summary>More than struct statfs has. Its first member is the file system's type.</summary>
    private const int StatusBytes = 256;

    /// <summary>
    /// NFS, CIFS and SMB2, in statfs(2). They also refuse a lease whenever their server has granted none.
    /// </summary>
    private static ReadOnlySpan<uint> NetworkSystems => [0x6969, 0xFF534D42, 0xFE534D42];

    /// <summary>
    /// Null where that cannot be told: on macOS, and on Linux for a network disk or another user's file.
    /// </summary>
    public static bool? Hold(string path)
    {
        if (OperatingSystem.IsWindows())
            return RefuseSharing(path);

        return OperatingSystem.IsLinux() ? RefuseLease(path) : null;
    }

    private static bool? RefuseSharing(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete).Dispose();
            return false;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException && !MemoryShortage.Caused(error))
        {
            return error.HResult == SharingViolation ? true : null;
        }
    }

    /// <summary>The file is not opened through .NET, whose advisory lock could be in a writer's way.</summary>
    private static bool? RefuseLease(string path)
    {
        int file = Open(path, ReadWithoutWaiting);
        if (file < 0)
            return null;

        try
        {
            if (IsOnNetwork(file) || Control(file, SetSignal, HarmlessSignal) != 0)
                return null;
            if (Control(file, SetLease, ReadLease) != 0)
                return Marshal.GetLastPInvokeError() == TryAgain ? true : null;

            // Closing alone would leave the lease with any child process that is just starting.
            _ = Control(file, SetLease, NoLease);
            return false;
        }
        finally
        {
            _ = Close(file);
        }
    }

    private static bool IsOnNetwork(int file)
    {
        byte* status = stackalloc byte[StatusBytes];
        return SystemStatus(file, status) == 0 && NetworkSystems.Contains(*(uint*)status);
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    private static partial int Control(int file, int command, nint argument);

    [LibraryImport("libc", EntryPoint = "fstatfs")]
    private static partial int SystemStatus(int file, byte* status);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int file);
}
