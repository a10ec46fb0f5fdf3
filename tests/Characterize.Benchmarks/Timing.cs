using System.Diagnostics;

namespace Characterize.Benchmarks;

/// <summary>Whole processes: the median wall time of several runs, and the largest resident memory.</summary>
internal readonly record struct Timing(double Seconds, double Megabytes, string Output)
{
    public static string Tool { get; } = Path.Combine(Corpus.Repository, "artifacts/release/characterize");

    public static Timing Of(Scratch scratch, string script, int runs = 7, int status = 0) =>
        MedianOf(Enumerable.Range(0, runs).Select(_ => Once(scratch, script, status)));

    /// <summary>Runs the scripts by turns, so that a machine whose speed drifts treats them alike.</summary>
    public static Timing[] ByTurns(Scratch scratch, int runs, params string[] scripts)
    {
        Timing[] Round(int run) => Array.ConvertAll(scripts, script => Once(scratch, script, expectedStatus: 0));

        Timing[][] rounds = [.. Enumerable.Range(0, runs).Select(Round)];
        return [.. scripts.Select((_, index) => MedianOf(rounds.Select(round => round[index])))];
    }

    public override string ToString() => Invariant($"{Seconds:0.000} s, {Megabytes:0} MB");

    private static Timing MedianOf(IEnumerable<Timing> runs)
    {
        Timing[] all = [.. runs.OrderBy(timing => timing.Seconds)];
        return all[all.Length / 2] with { Megabytes = all.Max(timing => timing.Megabytes) };
    }

    private static Timing Once(Scratch scratch, string script, int expectedStatus)
    {
        long start = Stopwatch.GetTimestamp();
        var (status, output, error) = scratch.Try(
            "/usr/bin/time",
            "-q",
            "-f",
            "%M",
            "-o",
            "memory",
            "sh",
            "-ec",
            script
        );
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        if (status != expectedStatus)
            throw new InvalidOperationException($"{script} exited with {status}: {error}");

        double kilobytes = double.Parse(File.ReadAllText(scratch["memory"]), CultureInfo.InvariantCulture);
        return new Timing(seconds, kilobytes / 1024, output + error);
    }
}
