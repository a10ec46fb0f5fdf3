using System.Runtime.ExceptionServices;

namespace Characterize.Engine.Files;

/// <summary>Parallel loops that fail as plain ones do: with the first item's own exception.</summary>
internal static class Parallelism
{
    public static void For(int count, Action<int> body, CancellationToken cancel = default)
    {
        var failures = new Exception?[count];
        var options = new ParallelOptions
        {
            CancellationToken = cancel,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, count, options, RunItem);

        Exception? firstFailure = Array.Find(failures, failure => failure is not null);
        if (firstFailure is not null)
            ExceptionDispatchInfo.Throw(firstFailure);

        void RunItem(int index, ParallelLoopState loop)
        {
            try
            {
                body(index);
            }
            catch (Exception error)
            {
                // Break, unlike Stop, still runs every earlier item, so the same failure comes first on every run.
                failures[index] = error;
                loop.Break();
            }
        }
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
}
