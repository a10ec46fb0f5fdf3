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
            .. Enumerable
                .Range(0, runs)
                .Select(_ =>
                {
                    long start = Stopwatch.GetTimestamp();
                    var result = scratch.Try("/usr/bin/time", "-q", "-f", "%M", "-o", "memory", "sh", "-ec", script);
                    double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
                    return result.Status == status
                        ? new Timing(
                            seconds,
                            double.Parse(File.ReadAllText(scratch["memory"]), CultureInfo.InvariantCulture) / 1024,
                            result.Output + result.Error
                        )
                        : throw new InvalidOperationException($"{script} exited with {result.Status}: {result.Error}");
                })
                .OrderBy(timing => timing.Seconds),
        ];
        return all[runs / 2] with { Megabytes = all.Max(timing => timing.Megabytes) };
    }

    public override string ToString() => Invariant($"{Seconds:0.000} s, {Megabytes:0} MB");
}
