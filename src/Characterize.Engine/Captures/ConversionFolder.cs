using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Characterize.Engine.Captures;

/// <summary>
/// A private temporary folder, and the program that writes in it. Both go when it is disposed, or at a signal that may
/// end this process before then.
/// </summary>
internal sealed class ConversionFolder : IDisposable
{
    /// <summary>Tries at removing it. A judgement: on Windows a virus scanner holds a new file for a moment.</summary>
    private const int MostTries = 20;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);
    private static readonly PosixSignal[] Endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM];

    private readonly Lock gate = new();
    private readonly PosixSignalRegistration[] watches;
    private Process? writer;
    private volatile bool isInterrupted;

    public ConversionFolder() =>
        watches = Array.ConvertAll(Endings, signal => PosixSignalRegistration.Create(signal, _ => Interrupt()));

    public string Path { get; } = Directory.CreateTempSubdirectory("characterize-").FullName;

    public bool IsInterrupted => isInterrupted;

    /// <summary>The folder owns the process.</summary>
    public Process Start(ProcessStartInfo command)
    {
        lock (gate)
            return writer = Process.Start(command)!;
    }

    public void Dispose()
    {
        lock (gate)
        {
            Clear();
            writer?.Dispose();
            writer = null;
        }

        foreach (PosixSignalRegistration watch in watches)
            watch.Dispose();
    }

    private void Interrupt()
    {
        isInterrupted = true;
        Clear();
    }

    private void Clear()
    {
        lock (gate)
        {
            if (writer is { HasExited: false })
            {
                writer.Kill(entireProcessTree: true);
                writer.WaitForExit();
            }

            for (int tries = 0; tries < MostTries && !TryRemove(); tries++)
                Thread.Sleep(Pause);
        }
    }

    private bool TryRemove()
    {
        try
        {
            Directory.Delete(Path, recursive: true);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return !Directory.Exists(Path);
        }
    }
}
