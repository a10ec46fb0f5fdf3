using Characterize.Engine.Files;

namespace Characterize.Engine.Tests.Files;

public sealed class ParallelismTests
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(40)]
    public void EveryItemOfNestedLoopsRunsOnce(int count)
    {
        var runs = new int[count * count];

        Parallelism.For(
            count,
            outer => Parallelism.For(count, inner => Interlocked.Increment(ref runs[outer * count + inner]), Cancel),
            Cancel
        );

        Assert.Equal(Enumerable.Repeat(1, runs.Length), runs);
    }

    [Fact]
    public void TheFirstItemsFailureIsThrownThoughALaterOneFailsSooner()
    {
        using var laterHasFailed = new ManualResetEventSlim();
        void Fail(int index)
        {
            // With no second thread to be had, the wait ends by itself.
            if (index == 0)
                laterHasFailed.Wait(TimeSpan.FromSeconds(1), Cancel);
            else
                laterHasFailed.Set();
            throw new InputException($"file{index}", "damaged");
        }

        var error = Assert.Throws<InputException>(() => Parallelism.For(2, Fail, Cancel));

        Assert.Contains("file0", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ACancelledLoopStartsNoMoreItemsAndSaysSo()
    {
        using var cancel = new CancellationTokenSource();
        int started = 0;
        void CancelAtOnce(int index)
        {
            cancel.Cancel();
            Interlocked.Increment(ref started);
        }

        Assert.Throws<OperationCanceledException>(() => Parallelism.For(10_000, CancelAtOnce, cancel.Token));
        Assert.InRange(started, 1, Environment.ProcessorCount);
    }
}
