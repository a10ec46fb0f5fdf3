using System.Runtime.ExceptionServices;

namespace Characterize.Engine.Files;

/// <summary>Parallel loops that fail as plain ones do: with the first item's own exception.</summary>
internal static class Parallelism
{
    public static void For(int count, Action<int> body, CancellationToken cancel = default)
    {
        var loop = new Loop(count, body, cancel);
        for (int helper = 1; helper < Math.Min(count, Environment.ProcessorCount); helper++)
            ThreadPool.QueueUserWorkItem(static loop => loop.Work(), loop, preferLocal: false);

        loop.Work();
        loop.Finish();
    }

    /// <summary>The results are in the order of the items.</summary>
    public static TResult[] Map<T, TResult>(
        IReadOnlyList<T> items,
        Func<T, TResult> map,
        CancellationToken cancel = default
    )
    {
        var results = new TResult[items.Count];
        For(items.Count, index => results[index] = map(items[index]), cancel);
        return results;
    }

    /// <summary>
    /// Whichever threads come take its items in order. <see cref="Parallel"/> would also wait for those that never
    /// came, so a loop inside another would stand still until the outer one's other items were done.
    /// </summary>
    private sealed class Loop(int count, Action<int> body, CancellationToken cancel)
    {
        private readonly object gate = new();
        private Action<int>? body = body;
        private int next;
        private int running;
        private (int Index, Exception Error)? firstFailure;

        public void Work()
        {
            while (Take() is int index)
            {
                Exception? failure = null;
                try
                {
                    body!(index);
                }
                catch (Exception error)
                {
                    failure = error;
                }
                Return(index, failure);
            }
        }

        public void Finish()
        {
            lock (gate)
            {
                while (running > 0)
                    Monitor.Wait(gate);

                // A helper that is still queued must not keep the work's data alive.
                body = null;
            }

            cancel.ThrowIfCancellationRequested();
            if (firstFailure is { } failure)
                ExceptionDispatchInfo.Throw(failure.Error);
        }

        /// <summary>
        /// Every item before a failed one has been taken, so the same failure comes first on every run.
        /// </summary>
        private int? Take()
        {
            lock (gate)
            {
                if (next >= count || firstFailure is not null || cancel.IsCancellationRequested)
                    return null;

                running++;
                return next++;
            }
        }

        private void Return(int index, Exception? failure)
        {
            lock (gate)
            {
                bool isFirst = firstFailure is null || index < firstFailure.Value.Index;
                if (failure is not null && isFirst)
                    firstFailure = (index, failure);

                if (--running == 0)
                    Monitor.Pulse(gate);
            }
        }
    }
}
