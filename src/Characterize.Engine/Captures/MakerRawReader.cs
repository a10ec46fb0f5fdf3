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

    /// <summary>Room is made ahead for up to this many times a file's size. A judgement: raws pack less.</summary>
    private const int LargestPacking = 8;

    /// <summary>How long a process may take. A judgement: a whole file needs seconds.</summary>
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(2);

    private static readonly SemaphoreSlim FreeProcesses = new(Math.Min(MostProcesses, Environment.ProcessorCount));

    /// <summary>
    /// A command that calls <see cref="RawServer.Serve"/> on the path that is appended to it; null decodes in this
    /// process.
    /// </summary>
    public static string[]? Helper { get; set; }

    /// <summary>Data that is not a file of its own counts as an unknown format.</summary>
    public static RawAnswer Ask(InputFile file, LibRawSearch search)
    {
        if (!file.IsOnDisk)
            return new RawAnswer();

        string[]? helper = Helper;
        return helper is null ? DecodeHere(file, search) : DecodeInChildProcess(file, search, helper);
    }

    public static RawAnswer DecodeHere(InputFile file, LibRawSearch search, bool inPlace = true)
    {
        LibRawLibrary library = LibRawLibrary.Find(search);
        if (library.Lack is not null)
            return new RawAnswer(Lack: library.Lack);

        var copier = new Copier();
        LibRaw.Decode(file, file.Read(0, file.Length), library, copier, inPlace);
        return new RawAnswer(copier.Frame);
    }

    private static RawAnswer DecodeInChildProcess(InputFile file, LibRawSearch search, string[] helper)
    {
        FreeProcesses.Wait();
        try
        {
            using Process child = StartChild(helper, file.Path, search);
            return AwaitFrame(file, child);
        }
        catch (Win32Exception)
        {
            // No process could be started.
            return DecodeHere(file, search);
        }
        finally
        {
            FreeProcesses.Release();
        }
    }

    private static RawAnswer AwaitFrame(InputFile file, Process child)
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

    private static Process StartChild(string[] helper, string path, LibRawSearch search)
    {
        var command = new ProcessStartInfo(helper[0], [.. helper[1..], path])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
        command.Environment[RawDecoders.LibRawVariable] = search.Given;

        // The child works on one thread, so glibc need not reserve addresses for the runtime's others.
        command.Environment["MALLOC_ARENA_MAX"] = "1";
        Process child = Process.Start(command)!;

        // Its complaints are dropped, but must be read: a full pipe would stall it.
        child.BeginErrorReadLine();
        return child;
    }

    private static RawAnswer ReceiveFrame(InputFile file, Stream fromChild)
    {
        using var reader = new BinaryReader(fromChild);
        int expected = reader.ReadInt32();
        byte[] room = expected > 0 && expected <= LargestPacking * file.Length ? RawPipe.Room(expected) : [];

        RawAnswer answer = JsonSerializer.Deserialize(reader.ReadString(), RawJson.Styled.RawAnswer)!;
        if (answer.Refusal is not null)
            throw file.Error(answer.Refusal);
        if (answer.Frame is not { } frame)
            return answer;

        frame.Samples =
            room.Length >= frame.SampleBytes ? room : GC.AllocateUninitializedArray<byte>(frame.SampleBytes);
        fromChild.ReadExactly(frame.Samples, 0, frame.SampleBytes);
        return answer;
    }

    private sealed class Copier : IRawReceiver
    {
        public RawFrame? Frame { get; private set; }

        public void Expect(int bytes) { }

        public void Take(RawFrame frame, ReadOnlySpan<byte> samples) =>
            Frame = frame with { Samples = samples.ToArray() };
    }
}
