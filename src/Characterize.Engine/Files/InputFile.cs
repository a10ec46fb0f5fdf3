using Microsoft.Win32.SafeHandles;

namespace Characterize.Engine.Files;

/// <summary>Bounded, thread-safe reads of a file or of bytes in memory. Every input byte passes through here.</summary>
internal sealed class InputFile : IByteSource, IDisposable
{
    /// <summary>In bytes: small enough to stay in the processor's cache between the read and its use.</summary>
    private const int ChunkSize = 1 << 16;

    private readonly SafeFileHandle? handle;
    private readonly ReadOnlyMemory<byte> memory;

    public InputFile(string path, ReadOnlyMemory<byte> content)
    {
        Path = path;
        memory = content;
        Length = content.Length;
    }

    private InputFile(string path, SafeFileHandle handle)
    {
        Path = path;
        this.handle = handle;
        Length = RandomAccess.GetLength(handle);
    }

    public string Path { get; }

    public long Length { get; }

    public bool IsOnDisk => handle is not null;

    public string Extension => System.IO.Path.GetExtension(Path).ToLowerInvariant();

    /// <summary>Opens one of the user's files, and enters it in the run's account.</summary>
    public static InputFile Open(string path)
    {
        InputFile file = OpenOutput(path);
        InputAccount.Current.Add(path);
        return file;
    }

    /// <summary>Opens a file of the tool's own making, to check it. That is no input, so it may be replaced.</summary>
    public static InputFile OpenOutput(string path)
    {
        if (Directory.Exists(path))
            throw new InputException(path, "this is a folder, and a file is needed here");
        if (!File.Exists(path))
            throw new InputException(path, "the file does not exist");

        try
        {
            // Pipes and devices have no length either, and opening one could wait for ever.
            if (new FileInfo(Paths.Resolve(path)).Length == 0)
                throw new InputException(path, "the file is empty");
            return new InputFile(path, File.OpenHandle(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            if (MemoryShortage.Caused(error))
                throw;
            throw new InputException(path, $"the file cannot be opened ({error.Message})");
        }
    }

    public static byte[] Embedded(string name)
    {
        using Stream stream = typeof(InputFile).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public InputException Error(string cause) => new(Path, cause);

    public void Require(long offset, long count, string what)
    {
        if (offset >= 0 && count >= 0 && offset <= Length && count <= Length - offset)
            return;

        throw Error(
            $"the file is cut short or damaged: {what} needs {count} bytes at byte {offset}, but the file has {Length}"
        );
    }

    public void Read(long offset, Span<byte> target)
    {
        Require(offset, target.Length, "its data");
        if (handle is null)
        {
            memory.Span.Slice((int)offset, target.Length).CopyTo(target);
            return;
        }

        int done = 0;
        while (done < target.Length)
        {
            int count = RandomAccess.Read(handle, target[done..], offset + done);
            if (count == 0)
                throw Error("the file became shorter while it was being read");
            done += count;
        }
    }

    public byte[] Read(long offset, long count, string what = "its data")
    {
        Require(offset, count, what);
        if (count > Limits.DecodedBytes)
            throw Error($"{what} is larger than the limit of 2 GB");
        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)count);
        Read(offset, bytes);
        return bytes;
    }

    public byte[] Head(int count) => Read(0, Math.Min(count, Length));

    public void CopyTo(Stream target) => ForEachChunk((chunk, count) => target.Write(chunk, 0, count));

    public void Dispose() => handle?.Dispose();

    public void ForEachChunk(Action<byte[], int> use)
    {
        var chunk = new byte[Math.Min(ChunkSize, Length)];
        for (long offset = 0; offset < Length; offset += chunk.Length)
        {
            int count = (int)Math.Min(chunk.Length, Length - offset);
            Read(offset, chunk.AsSpan(0, count));
            use(chunk, count);
        }
    }
}
