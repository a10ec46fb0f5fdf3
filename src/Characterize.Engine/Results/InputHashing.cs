using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Characterize.Engine.Files;

namespace Characterize.Engine.Results;

/// <summary>
/// Hashes a run's inputs, beside its other work if it is started early. One file cannot be shared among cores, so as
/// many files as there are cores advance by turns: whatever is left at the end then keeps every core busy.
/// </summary>
internal sealed class InputHashing : IDisposable
{
    private readonly Job[] jobs;
    private readonly ConcurrentQueue<Job> begun;
    private readonly ConcurrentQueue<Job> waiting;
    private readonly CancellationToken cancel;
    private readonly object gate = new();
    private int threadsAtWork;
    private volatile bool isAbandoned;

    private InputHashing(IEnumerable<string> paths, CancellationToken cancel)
    {
        jobs = [.. paths.Select(path => new Job(path))];
        begun = new(jobs.Take(Environment.ProcessorCount));
        waiting = new(jobs.Skip(Environment.ProcessorCount));
        this.cancel = cancel;
    }

    public static InputRecord[] RecordsOf(IEnumerable<string> paths)
    {
        using var hashing = new InputHashing(paths, CancellationToken.None);
        return hashing.Finish();
    }

    /// <summary>Starts on the run's account with half of the cores, and leaves the others to the fits.</summary>
    public static InputHashing Start(CancellationToken cancel)
    {
        var hashing = new InputHashing(InputAccount.Current.Paths, cancel);
        int threads = Math.Min(Math.Max(Environment.ProcessorCount / 2, 1), hashing.jobs.Length);
        for (int thread = 0; thread < threads; thread++)
            Task.Run(hashing.HashByTurns, cancel);
        return hashing;
    }

    /// <summary>Hashes what is left on all cores, and throws what the first unreadable file threw.</summary>
    public InputRecord[] Finish()
    {
        Parallelism.For(Math.Min(Environment.ProcessorCount, jobs.Length), _ => HashByTurns(), cancel);
        WaitForThoseAtWork();
        cancel.ThrowIfCancellationRequested();

        return Array.ConvertAll(jobs, job => job.Record());
    }

    /// <summary>A run that fails leaves no file open.</summary>
    public void Dispose()
    {
        isAbandoned = true;
        WaitForThoseAtWork();
        foreach (Job job in jobs)
            job.Hash.Dispose();
    }

    /// <summary>A thread that the pool has not started yet will find nothing to do.</summary>
    private void WaitForThoseAtWork()
    {
        lock (gate)
        {
            while (threadsAtWork > 0)
                Monitor.Wait(gate);
        }
    }

    private void HashByTurns()
    {
        lock (gate)
            threadsAtWork++;

        try
        {
            while (!isAbandoned && !cancel.IsCancellationRequested && begun.TryDequeue(out Job? job))
                TakeTurn(job);
        }
        finally
        {
            lock (gate)
            {
                threadsAtWork--;
                Monitor.Pulse(gate);
            }
        }
    }

    private void TakeTurn(Job job)
    {
        job.Advance();
        if (!job.IsOver)
            begun.Enqueue(job);
        else if (waiting.TryDequeue(out Job? next))
            begun.Enqueue(next);
    }

    /// <summary>One file. Its failure is kept for <see cref="Finish"/>, as the run's own errors come first.</summary>
    private sealed class Job(string path)
    {
        private ExceptionDispatchInfo? failure;

        public FileHash Hash { get; } = new(path);

        public bool IsOver => failure is not null || Hash.Value is not null;

        public void Advance()
        {
            try
            {
                Hash.HashSlice();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }

        public InputRecord Record()
        {
            failure?.Throw();
            return new InputRecord(Path.GetFileName(path), Hash.Value!);
        }
    }
}
