using System.Buffers.Binary;
using System.Numerics;
using Characterize.Engine.Files;

namespace Characterize.Engine.Housekeeping;

/// <summary>A file as the tool wrote it. The checksum is to notice edits; unlike a time, it survives a copy.</summary>
/// <param name="Name">Its path within the folder, with forward slashes.</param>
/// <param name="Bytes">Its length.</param>
/// <param name="Crc32C">The processor computes this one about as fast as the file is read.</param>
internal sealed record ListedFile(string Name, long Bytes, uint Crc32C)
{
    /// <summary><paramref name="path"/> is where its content is now.</summary>
    public static ListedFile Of(string name, string path)
    {
        using InputFile file = InputFile.OpenOutput(path);
        uint crc = uint.MaxValue;
        file.ForEachChunk((chunk, count) => crc = Extend(crc, chunk.AsSpan(0, count)));
        return new ListedFile(name, file.Length, ~crc);
    }

    /// <summary>The <see cref="Name"/> of a path in a folder; null if it lies outside.</summary>
    public static string? NameIn(string folder, string path)
    {
        string relative = Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');
        return IsWithinFolder(relative) ? relative : null;
    }

    public static bool IsWithinFolder(string name) =>
        !Path.IsPathRooted(name)
        && !name.Contains('\0')
        && !name.Split('/', '\\').Any(part => part is "" or "." or "..");

    /// <summary>Whether it is in the folder just as it was written, and not behind a link.</summary>
    public bool IsUnchangedIn(string folder)
    {
        string path = Path.GetFullPath(Name, Paths.Resolve(folder));
        return File.Exists(path) && Paths.Resolve(path) == path && Attempt.OrNull(() => Of(Name, path)) == this;
    }

    private static uint Extend(uint crc, ReadOnlySpan<byte> bytes)
    {
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));

        foreach (byte last in bytes)
            crc = BitOperations.Crc32C(crc, last);
        return crc;
    }
}
