using System.Buffers;

namespace Characterize.Engine.Files;

/// <summary>The SHA-256 of one of the user's files, taken a slice at a time by one thread after another.</summary>
internal sealed class FileHash(string path) : IDisposable
{
    /// <summary>In bytes: few reads, and each stays in the processor's cache until it is hashed.</summary>
    private const int ChunkSize = 1 << 18;

    /// <summary>In bytes. A judgement: a few milliseconds' work, and long enough for a disk to read ahead.</summary>
    private const int SliceSize = 1 << 22;

    private InputFile? file;
    private Sha256? hash;
    private long done;

    /// <summary>In lower-case hexadecimal; null until the last slice is hashed.</summary>
    public string? Value { get; private set; }

    /// <summary>The file is opened for its first slice, and closed after its last.</summary>
    public void HashSlice()
    {
        file ??= InputFile.Open(path);
        hash ??= Sha256.Begin();

        byte[] buffer = ArrayPool<byte>.Shared.Rent(ChunkSize);
        long end = Math.Min(done + SliceSize, file.Length);
        while (done < end)
        {
            Span<byte> chunk = buffer.AsSpan(0, (int)Math.Min(ChunkSize, end - done));
            file.Read(done, chunk);
            hash.Append(chunk);
            done += chunk.Length;
        }
        ArrayPool<byte>.Shared.Return(buffer);

        if (done < file.Length)
            return;

        Value = Convert.ToHexStringLower(hash.Finish());
        Dispose();
    }

    public void Dispose()
    {
        file?.Dispose();
        hash?.Dispose();
    }
}
