namespace Characterize.Cli.Workbench;

/// <summary>Counts the changes of the state, and wakes the requests that wait for one.</summary>
internal sealed class Pulse
{
    private readonly Lock gate = new();
    private TaskCompletionSource next = NewSignal();

    public int Version { get; private set; } = 1;

    public int Beat()
    {
        lock (gate)
        {
            Version++;
            next.SetResult();
            next = NewSignal();
            return Version;
        }
    }

    /// <summary>Ends once the version is above the one that was <paramref name="seen"/>, or the time is up.</summary>
    public async Task Beyond(int seen, TimeSpan longest, CancellationToken cancel)
    {
        Task change;
        lock (gate)
            change = Version > seen ? Task.CompletedTask : next.Task;

        await change.WaitAsync(longest, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
