using System.Runtime.InteropServices;

namespace Characterize.Engine.Captures;

/// <summary>Passes a frame's samples between processes. For 24 megapixels it takes 10 ms, and plainly 90 ms.</summary>
internal static unsafe partial class RawPipe
{
    private const int StandardOutput = 1;

    /// <summary>Linux's F_SETPIPE_SZ.</summary>
    private const int SetPipeSize = 1031;

    /// <summary>The most that Linux lets any user ask for, by default.</summary>
    private const int PipeBytes = 1 << 20;

    /// <summary>The system gives memory at its first use, so the receiver uses it once while it waits.</summary>
    public static byte[] Room(int bytes)
    {
        byte[] room = GC.AllocateUninitializedArray<byte>(bytes);
        for (int i = 0; i < room.Length; i += Environment.SystemPageSize)
            room[i] = 0;
        return room;
    }

    /// <summary>Writes to standard output. On Linux the pipe is lent the pages, where it would copy them.</summary>
    public static void Send(ReadOnlySpan<byte> samples, Stream standardOutput)
    {
        int capacity = OperatingSystem.IsLinux() ? Control(StandardOutput, SetPipeSize, PipeBytes) : -1;

        // Lent pages must stay as they are until they are read. They have been, once a pipeful is copied in after them.
        fixed (byte* start = samples)
        {
            int lent = capacity > 0 ? Lend(start, samples.Length - capacity) : 0;
            standardOutput.Write(samples[lent..]);
        }
    }

    /// <summary>Returns how many bytes the pipe took.</summary>
    private static int Lend(byte* start, int count)
    {
        int done = 0;
        while (done < count)
        {
            var rest = new IoVector((nint)(start + done), count - done);
            nint taken = Splice(StandardOutput, &rest, vectors: 1, flags: 0);
            if (taken <= 0)
                break;

            done += (int)taken;
        }
        return done;
    }

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(int descriptor, int command, int value);

    [LibraryImport("libc", EntryPoint = "vmsplice")]
    private static partial nint Splice(int descriptor, IoVector* first, nuint vectors, uint flags);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct IoVector(nint Start, nint Length);
}
