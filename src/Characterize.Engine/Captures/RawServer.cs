using System.IO.MemoryMappedFiles;
using System.Text.Json;
using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>
/// The decoding process of <see cref="MakerRawReader"/>. It writes how many bytes of samples it expects, then a
/// <see cref="RawAnswer"/>, and then the samples, if there is a frame.
/// </summary>
internal sealed class RawServer(BinaryWriter output) : IRawReceiver
{
    private bool hasForetold;

    public static void Serve(string path, Stream standardOutput)
    {
        using var output = new BinaryWriter(standardOutput);
        var server = new RawServer(output);
        try
        {
            using InputFile file = InputFile.Open(path);
            LibRawLibrary library = LibRawLibrary.Find(new RawDecoders().LibRawSearch);
            if (library.Lack is not null || !server.Decode(file, library))
                server.Answer(new RawAnswer(Lack: library.Lack));
        }
        catch (InputException error)
        {
            server.Answer(new RawAnswer(Refusal: error.Cause));
        }
    }

    public void Expect(int bytes)
    {
        if (!hasForetold)
            output.Write(bytes);
        hasForetold = true;
    }

    public void Take(RawFrame frame, ReadOnlySpan<byte> samples)
    {
        Answer(new RawAnswer(frame));
        RawPipe.Send(samples, output.BaseStream);
    }

    /// <summary>Null where the file system maps no files.</summary>
    private static MemoryMappedViewAccessor? Map(InputFile file)
    {
        const MemoryMappedFileAccess Read = MemoryMappedFileAccess.Read;
        try
        {
            using var map = MemoryMappedFile.CreateFromFile(file.Path, FileMode.Open, mapName: null, capacity: 0, Read);
            return map.CreateViewAccessor(offset: 0, file.Length, Read);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>A mapped file that shrinks crashes its process, which here does no harm.</summary>
    private unsafe bool Decode(InputFile file, LibRawLibrary library)
    {
        using MemoryMappedViewAccessor? view = file.Length <= Limits.DecodedBytes ? Map(file) : null;
        ReadOnlySpan<byte> content = view is null
            ? file.Read(0, file.Length)
            : new ReadOnlySpan<byte>((void*)view.SafeMemoryMappedViewHandle.DangerousGetHandle(), (int)file.Length);
        return LibRaw.Decode(file, content, library, this);
    }

    private void Answer(RawAnswer answer)
    {
        Expect(0);
        output.Write(JsonSerializer.Serialize(answer, RawJson.Styled.RawAnswer));
    }
}
