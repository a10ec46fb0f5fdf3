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
        Parallel.ForEach(
            Fuzzer.Parsers,
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            parser =>
            {
                byte[] valid = parser.Value.Valid();
                (int accepted, int faults, double slowest, long largest) = (0, 0, 0, 0);
                HashSet<string?> told = [];
                for (int seed = 0; seed < inputs; seed++)
                {
                    (long start, long allocated) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
                    try
                    {
                        accepted += Fuzzer.Try(parser.Key, valid, seed) ? 1 : 0;
                    }
                    catch (Exception error)
                    {
                        (faults, Environment.ExitCode) = (faults + 1, 1);
                        if (told.Add(error.StackTrace))
                            Console.Error.WriteLine($"{parser.Key}, seed {seed}: {error}");
                    }
                    (slowest, largest) = (
                        Math.Max(slowest, Stopwatch.GetElapsedTime(start).TotalMilliseconds),
                        Math.Max(largest, GC.GetAllocatedBytesForCurrentThread() - allocated)
                    );
                }
                Console.WriteLine(
                    Invariant(
                        $"| {parser.Key} | {inputs} | {accepted} | {faults} | {slowest:0} ms | {largest / 1e6:0.0} MB |"
                    )
                );
            }
        );
    }
}
