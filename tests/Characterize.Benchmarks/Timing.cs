using System.Diagnostics;

namespace Characterize.Benchmarks;

/// <summary>Whole processes: the median wall time of several runs, and the largest resident memory.</summary>
internal readonly record struct Timing(double Seconds, double Megabytes, string Output)
{
    public static string Tool { get; } = Path.Combine(Corpus.Repository, "artifacts/release/characterize");

    public static Timing Of(Scratch scratch, string script, int runs = 7, int status = 0)
    {
        Timing[] all =
        [
            .. Enumerable.Range(0, runs).Select(_ => Once(scratch, script, status)).OrderBy(timing => timing.Seconds),
        ];
        return all[runs / 2] with { Megabytes = all.Max(timing => timing.Megabytes) };
    }

    public override string ToString() => Invariant($"{Seconds:0.000} s, {Megabytes:0} MB");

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
