using System.Runtime.ExceptionServices;

namespace Characterize.Engine.Files;

/// <summary>Parallel loops that fail as plain ones do: with the first item's own exception.</summary>
internal static class Parallelism
{
    public static void For(int count, Action<int> body, CancellationToken cancel = default)
    {
        var failures = new Exception?[count];
        Parallel.For(
            0,
            count,
            new ParallelOptions { CancellationToken = cancel, MaxDegreeOfParallelism = Environment.ProcessorCount },
            (index, loop) =>
            {
                try
                {
                    body(index);
                }
                catch (Exception error)
                {
                    failures[index] = error;
                    loop.Break();
                }
            }
        );
        if (failures.FirstOrDefault(failure => failure is not null) is { } first)
            ExceptionDispatchInfo.Throw(first);
    }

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
