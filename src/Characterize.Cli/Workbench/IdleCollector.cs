using System.Diagnostics;

namespace Characterize.Cli.Workbench;

/// <summary>
/// Gives memory back to the system once a burst of work is over. The runtime alone would keep what the largest burst
/// left, since an idle workbench allocates too little to make it collect.
/// </summary>
internal sealed class IdleCollector
{
    /// <summary>A judgement: longer than the gaps between the requests that one shot sets off.</summary>
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(1);

    /// <summary>0 if there has been none since the last collection.</summary>
    private long lastWork;

    public void NoteWork() => Volatile.Write(ref lastWork, Stopwatch.GetTimestamp());

    public void CollectIfIdle()
    {
        long last = Volatile.Read(ref lastWork);
        if (last == 0 || Stopwatch.GetElapsedTime(last) < Quiet)
            return;

        Interlocked.CompareExchange(ref lastWork, 0, last);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }
}
