using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>
/// Reads makers' raws. A damaged file can crash LibRaw or keep it busy for ever, so it runs in a process of its own
/// wherever the host program can start one.
/// </summary>
internal static class MakerRawReader
{
    /// <summary>The exit status of a child that ran short of memory. It is the tool's own for that.</summary>
    private const int ShortOfMemoryStatus = 2;

    /// <summary>128 and SIGKILL, with which Linux ends the largest process when memory runs out.</summary>
    private const int KilledStatus = 137;

    /// <summary>Processes at once. A judgement: each takes hundreds of megabytes.</summary>
    private const int MostProcesses = 4;

    /// <summary>How long a process may take. A judgement: a whole file needs seconds.</summary>
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(2);

    private static readonly SemaphoreSlim FreeProcesses = new(Math.Min(MostProcesses, Environment.ProcessorCount));

    /// <summary>
    /// A command that calls <see cref="Serve"/> on the path that is appended to it; null decodes in this process.
    /// </summary>
    public static string[]? Helper { get; set; }

    /// <summary>Null if LibRaw does not know the format, or the data is not a file of its own.</summary>
    public static StoredImage? TryRead(InputFile file)
    {
        if (!file.IsOnDisk)
            return null;

        string[]? helper = Helper;
        RawFrame? frame = helper is null ? LibRaw.Decode(file) : DecodeInChildProcess(file, helper);
        return frame?.ToImage(file.Path);
    }

    /// <summary>The child's side: writes a <see cref="RawAnswer"/>, and after it the frame's samples.</summary>
    public static void Serve(string path, Stream output)
    {
        RawAnswer answer = Answer(path);

        using var writer = new BinaryWriter(output);
        writer.Write(JsonSerializer.Serialize(answer, RawJson.Styled.RawAnswer));
        writer.Write(answer.Frame?.Samples ?? []);
    }

    private static RawAnswer Answer(string path)
    {
        try
        {
            using InputFile file = InputFile.Open(path);
            return new RawAnswer(LibRaw.Decode(file));
        }
        catch (InputException error)
        {
            return new RawAnswer(Refusal: error.Cause);
        }
    }

    private static RawFrame? DecodeInChildProcess(InputFile file, string[] helper)
    {
        FreeProcesses.Wait();
        try
        {
            using Process child = StartChild(helper, file.Path);
            return AwaitFrame(file, child);
        }
        catch (Win32Exception)
        {
            // No process could be started.
            return LibRaw.Decode(file);
        }
        finally
        {
            FreeProcesses.Release();
        }
    }

    private static RawFrame? AwaitFrame(InputFile file, Process child)
    {
        using var watchdog = new CancellationTokenSource(TimeLimit);
        using CancellationTokenRegistration stop = watchdog.Token.Register(child.Kill);
        try
        {
            return ReceiveFrame(file, child.StandardOutput.BaseStream);
        }
        catch (Exception error) when (error is EndOfStreamException or JsonException)
        {
            child.WaitForExit();

            // The child has the same limits as this process, and may not even have got as far as its own code.
            bool lackedMemory = child.ExitCode is ShortOfMemoryStatus or KilledStatus || MemoryShortage.IsLikely;
            if (lackedMemory && !watchdog.IsCancellationRequested)
                throw MemoryShortage.Error();

            throw file.Error("the raw file is damaged: LibRaw stopped on it without an answer");
        }
    }

    private static Process StartChild(string[] helper, string path)
    {
        var command = new ProcessStartInfo(helper[0], [.. helper[1..], path])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The child works on one thread, so glibc need not reserve addresses for the runtime's others.
        command.Environment["MALLOC_ARENA_MAX"] = "1";
        Process child = Process.Start(command)!;

        // Its complaints are dropped, but must be read: a full pipe would stall it.
        child.BeginErrorReadLine();
        return child;
    }

    private static RawFrame? ReceiveFrame(InputFile file, Stream fromChild)
    {
        using var reader = new BinaryReader(fromChild);
        RawAnswer answer = JsonSerializer.Deserialize(reader.ReadString(), RawJson.Styled.RawAnswer)!;
        if (answer.Refusal is not null)
            throw file.Error(answer.Refusal);

        RawFrame? frame = answer.Frame;
        if (frame is null)
            return null;

        frame.Samples = GC.AllocateUninitializedArray<byte>(sizeof(ushort) * frame.Width * frame.Height * frame.Planes);
        fromChild.ReadExactly(frame.Samples);
        return frame;
    }
}
