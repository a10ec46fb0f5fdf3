using System.Diagnostics;

namespace Characterize.Benchmarks;

/// <summary>The long fuzzing run. The tests make a short one with the same mutations.</summary>
internal static class FuzzRun
{
    /// <summary>
    /// For a file of a few kilobytes. A judgement: twice what the hungriest reader, that of xls, takes.
    /// </summary>
    private const long MostBytes = 250_000_000;

    /// <summary>A judgement: far longer than any reading takes, even on a busy machine.</summary>
    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(30);

    public static void Run(int inputs)
    {
        string[] words = Environment.GetEnvironmentVariable("CHARACTERIZE_FUZZ_KINDS")?.Split(',') ?? [""];
        IEnumerable<string> parsers = Fuzzer.Parsers.Keys.Where(parser => words.Any(parser.Contains));

        Console.WriteLine(
            "| Parser | Inputs | Accepted | Faults | Slowest | Most allocated |\n|---|---|---|---|---|---|"
        );
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.ForEach(parsers, options, parser => Fuzz(parser, inputs));
    }

    private static void Fuzz(string parser, int inputs)
    {
        byte[] valid = Fuzzer.Parsers[parser].Valid();
        int accepted = 0;
        int faults = 0;
        double slowestMilliseconds = 0;
        long mostBytes = 0;
        HashSet<string?> toldCauses = [];
        int seed = 0;

        void Fault(string? cause, object details)
        {
            faults++;
            Environment.ExitCode = 1;
            if (toldCauses.Add(cause))
                Console.Error.WriteLine($"{parser}, seed {seed}: {details}");
        }

        using var watchdog = new Timer(_ =>
        {
            Fault("time", "it hangs");
            Environment.Exit(1);
        });

        for (; seed < inputs; seed++)
        {
            watchdog.Change(Hang, Timeout.InfiniteTimeSpan);
            long start = Stopwatch.GetTimestamp();
            long bytesBefore = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                if (Fuzzer.Try(parser, valid, seed))
                    accepted++;
            }
            catch (Exception error)
            {
                Fault(error.StackTrace, error);
            }

            long bytes = GC.GetAllocatedBytesForCurrentThread() - bytesBefore;
            if (bytes > MostBytes)
                Fault("memory", $"it allocates {bytes} bytes");

            slowestMilliseconds = Math.Max(slowestMilliseconds, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            mostBytes = Math.Max(mostBytes, bytes);
        }

        string costs = Invariant($"{slowestMilliseconds:0} ms | {mostBytes / 1e6:0.0} MB");
        Console.WriteLine(Invariant($"| {parser} | {inputs} | {accepted} | {faults} | {costs} |"));
    }
}
