namespace Characterize.Engine.Files;

/// <summary>What changes when a file's content does, as far as one look at its folder entry can tell.</summary>
/// <param name="Length">In bytes.</param>
/// <param name="Modified">In UTC.</param>
internal readonly record struct FileStamp(long Length, DateTime Modified)
{
    /// <summary>That of the file which a symbolic link leads to; the default if there is no such file.</summary>
    public static FileStamp Of(string path)
    {
        try
        {
            var file = new FileInfo(path);
            if (file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint))
                file = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;

            return file.Exists ? new FileStamp(file.Length, file.LastWriteTimeUtc) : default;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException && !MemoryShortage.Caused(error))
        {
            return default;
        }
    }

    /// <summary>Needs no escaping in an address.</summary>
    public override string ToString() => Invariant($"{Length:x}-{Modified.Ticks:x}");
}
