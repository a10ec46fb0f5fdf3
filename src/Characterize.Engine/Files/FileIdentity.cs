using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Characterize.Engine.Files;

/// <summary>
/// What all the names of one file have in common: symbolic and hard links, a second mount, and on a disk that ignores
/// letter case, other spellings.
/// </summary>
internal static unsafe partial class FileIdentity
{
    // statx(2), whose struct is the same on every processor.
    private const int CurrentFolder = -100;
    private const uint BasicFields = 0x7FF;
    private const int StatusBytes = 256;
    private const int InodeOffset = 32;
    private const int SizeOffset = 40;
    private const int ModifiedOffset = 112;
    private const int DeviceOffset = 136;

    // Windows' BY_HANDLE_FILE_INFORMATION, which ends in the time of writing, volume, size, links and file index.
    private const int InformationBytes = 52;
    private const int WrittenOffset = 20;

    /// <summary>Two paths that share any of these are one file. There are none if the file does not exist.</summary>
    public static string[] KeysOf(string path)
    {
        if (!File.Exists(path))
            return [];

        string resolved = Paths.Resolve(path);
        string? number = OperatingSystem.IsWindows() ? FileIndexOf(resolved) : InodeOf(resolved);
        return number is null ? [resolved] : [resolved, number];
    }

    /// <summary>Whether the disk takes two resolved paths for one, though their letter case differs.</summary>
    public static bool DifferOnlyInIgnoredCase(string first, string second)
    {
        if (first == second || !first.Equals(second, StringComparison.OrdinalIgnoreCase))
            return false;
        if (!Path.Exists(first) || !Path.Exists(second))
            return false;

        // No folder lists a drive or a share, and their case never counts.
        int root = Path.GetPathRoot(first)!.Length;
        return first[root..] == second[root..] || !(IsAsListed(first) && IsAsListed(second));
    }

    /// <summary>A disk that ignores case opens names that its folders don't list.</summary>
    private static bool IsAsListed(string path)
    {
        string? folder = Path.GetDirectoryName(path);
        if (folder is null)
            return true;

        return Directory.EnumerateFileSystemEntries(folder).Contains(path) && IsAsListed(folder);
    }

    /// <summary>With the size and time, since some network disks repeat their inode numbers. Null if unknown.</summary>
    private static string? InodeOf(string path)
    {
        byte* status = stackalloc byte[StatusBytes];
        try
        {
            if (!OperatingSystem.IsLinux() || Statx(CurrentFolder, path, flags: 0, BasicFields, status) != 0)
                return null;
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException)
        {
            return null;
        }

        long At(int offset) => *(long*)(status + offset);
        return Invariant($"{At(DeviceOffset)}:{At(InodeOffset)}:{At(SizeOffset)}:{At(ModifiedOffset)}");
    }

    /// <summary>It is the same through a mapped drive and through the share's own path. Null if unknown.</summary>
    private static string? FileIndexOf(string path)
    {
        byte* information = stackalloc byte[InformationBytes];
        try
        {
            using SafeFileHandle file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            if (GetFileInformationByHandle(file, information) == 0)
                return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }

        // Some network disks give every file the index 0.
        var identity = new ReadOnlySpan<byte>(information, InformationBytes)[WrittenOffset..];
        return identity[^sizeof(long)..].ContainsAnyExcept((byte)0) ? Convert.ToHexString(identity) : null;
    }

    [LibraryImport("kernel32.dll")]
    private static partial int GetFileInformationByHandle(SafeFileHandle file, byte* information);

    // By its whole name, which spares every run a search.
    [LibraryImport("libc.so.6", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint fields, byte* status);
}
