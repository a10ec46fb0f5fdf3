using Characterize.Engine.Files;

namespace Characterize.Engine.Results;

/// <summary>
/// Hashes the run's inputs beside its other work. That takes about as long as all the fits, so it keeps to half of the
/// cores, where it fills the stretches in which the fits use only one.
/// </summary>
internal sealed class InputHashing
{
    private readonly Lazy<InputRecord>[] records;

    private InputHashing(IEnumerable<string> paths) =>
        records = [.. paths.Select(path => new Lazy<InputRecord>(() => InputRecord.Of(path)))];

    public static InputHashing Start(CancellationToken cancel)
    {
        var hashing = new InputHashing(InputAccount.Current.Paths);
        int threads = Math.Clamp(Environment.ProcessorCount / 2, 1, Math.Max(hashing.records.Length, 1));
        for (int thread = 0; thread < threads; thread++)
        {
            int own = thread;
            IEnumerable<Lazy<InputRecord>> share = hashing.records.Where((_, index) => index % threads == own);
            Task.Run(() => Hash(share, cancel), cancel);
        }
        return hashing;
    }

    /// <summary>
    /// Hashes what is left on all cores, from the other end, and throws what any file's reading threw.
    /// </summary>
    public InputRecord[] Finish(CancellationToken cancel)
    {
        Parallelism.For(records.Length, index => Hash([records[^(index + 1)]], cancel), cancel);
        return Array.ConvertAll(records, record => record.Value);
    }

    private static void Hash(IEnumerable<Lazy<InputRecord>> share, CancellationToken cancel)
    {
        foreach (Lazy<InputRecord> record in share.TakeWhile(_ => !cancel.IsCancellationRequested))
            Attempt.OrNull(() => record.Value);
    }
}
