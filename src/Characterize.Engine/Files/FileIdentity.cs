using System.Runtime.InteropServices;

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

    /// <summary>Two paths that share any of these are one file. There are none if the file does not exist.</summary>
    public static string[] KeysOf(string path)
    {
        if (!File.Exists(path))
            return [];

        string resolved = Paths.Resolve(path);
        return InodeOf(resolved) is { } inode ? [resolved, inode] : [resolved];
    }

    /// <summary>Whether the disk takes two resolved paths for one, though their letter case differs.</summary>
    public static bool DifferOnlyInIgnoredCase(string first, string second) =>
        first.Equals(second, StringComparison.OrdinalIgnoreCase) && !(IsAsListed(first) && IsAsListed(second));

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

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint fields, byte* status);
}
