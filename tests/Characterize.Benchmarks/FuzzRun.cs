using System.Diagnostics;

namespace Characterize.Benchmarks;

/// <summary>The long fuzzing run. The tests make a short one with the same mutations.</summary>
internal static class FuzzRun
{
    public static void Run(int inputs)
    {
        Console.WriteLine(
            "| Parser | Inputs | Accepted | Faults | Slowest | Most allocated |\n|---|---|---|---|---|---|"
        );
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.ForEach(Fuzzer.Parsers.Keys, options, parser => Fuzz(parser, inputs));
    }

    private static void Fuzz(string parser, int inputs)
    {
        byte[] valid = Fuzzer.Parsers[parser].Valid();
        int accepted = 0;
        int faults = 0;
        double slowestMilliseconds = 0;
        long mostBytes = 0;
        HashSet<string?> toldTraces = [];
        for (int seed = 0; seed < inputs; seed++)
        {
            long start = Stopwatch.GetTimestamp();
            long bytesBefore = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                if (Fuzzer.Try(parser, valid, seed))
                    accepted++;
            }
            catch (Exception error)
            {
                faults++;
                Environment.ExitCode = 1;
                if (toldTraces.Add(error.StackTrace))
                    Console.Error.WriteLine($"{parser}, seed {seed}: {error}");
            }
            slowestMilliseconds = Math.Max(slowestMilliseconds, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            mostBytes = Math.Max(mostBytes, GC.GetAllocatedBytesForCurrentThread() - bytesBefore);
        }

        string costs = Invariant($"{slowestMilliseconds:0} ms | {mostBytes / 1e6:0.0} MB");
        Console.WriteLine(Invariant($"| {parser} | {inputs} | {accepted} | {faults} | {costs} |"));
    }
}
