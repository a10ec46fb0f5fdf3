using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>
/// Reads makers' raws. A damaged file can crash LibRaw or keep it busy for ever,
/// so it runs in a process of its own wherever the host program can start one.
/// </summary>
internal static class MakerRawReader
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    // A decode takes hundreds of megabytes.
    private static readonly SemaphoreSlim Processes = new(Math.Min(4, Environment.ProcessorCount));

    /// <summary>A command that calls <see cref="Serve"/> on the path that is appended to it; null decodes in this process.</summary>
    public static string[]? Helper { get; set; }

    /// <summary>Null if LibRaw does not know the format, or the data is not a file of its own.</summary>
    public static StoredImage? TryRead(InputFile file) =>
        (
            !file.IsOnDisk ? null
            : Helper is { } helper ? InHelper(file, helper)
            : LibRaw.Decode(file)
        )?.ToImage(file.Path);

    /// <summary>Writes a <see cref="RawAnswer"/>, and after it the frame's samples.</summary>
    public static void Serve(string path, Stream output)
    {
        RawAnswer answer;
        try
        {
            using InputFile file = InputFile.Open(path);
            answer = new(LibRaw.Decode(file));
        }
        catch (InputException error)
        {
            answer = new(Refusal: error.Cause);
        }
        using var writer = new BinaryWriter(output);
        writer.Write(JsonSerializer.Serialize(answer, RawJson.Styled.RawAnswer));
        writer.Write(answer.Frame?.Samples ?? []);
    }

    private static RawFrame? InHelper(InputFile file, string[] helper)
    {
        Processes.Wait();
        try
        {
            using Process process = Process.Start(
                new ProcessStartInfo(helper[0], [.. helper[1..], file.Path])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            process.BeginErrorReadLine();
            using var watchdog = new Timer(_ => process.Kill(), null, Patience, Timeout.InfiniteTimeSpan);
            using var reader = new BinaryReader(process.StandardOutput.BaseStream);
            var (frame, refusal) = JsonSerializer.Deserialize(reader.ReadString(), RawJson.Styled.RawAnswer)!;
            if (frame is not null)
                reader.BaseStream.ReadExactly(
                    frame.Samples = GC.AllocateUninitializedArray<byte>(2 * frame.Width * frame.Height * frame.Planes)
                );
            return refusal is null ? frame : throw file.Error(refusal);
        }
        catch (Exception error) when (error is EndOfStreamException or JsonException)
        {
            throw file.Error("the raw file is damaged: LibRaw stopped on it without an answer");
        }
        catch (Win32Exception)
        {
            return LibRaw.Decode(file);
        }
        finally
        {
            Processes.Release();
        }
    }
}
