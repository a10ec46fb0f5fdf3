using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Characterize.Benchmarks;

Dictionary<string, Action> parts = new()
{
    ["speed"] = SpeedBenchmark.Run,
    ["accuracy"] = AccuracyBenchmark.Run,
    ["verdicts"] = (Action)VerdictBenchmark.Run + RefusalBenchmark.Run,
    ["tuning"] = VerdictBenchmark.Tune,
    ["refusals"] = RefusalBenchmark.Run,
    ["loops"] = () =>
        BenchmarkRunner.Run<HotLoops>(
            DefaultConfig
                .Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
                .WithArtifactsPath(Path.Combine(Corpus.Repository, "artifacts/loops"))
        ),
    ["raws"] = MakersRawBenchmark.Run,
    ["batch"] = ScaleBenchmark.Batch,
    ["limits"] = ScaleBenchmark.Limits,
    ["workbench"] = WorkbenchBenchmark.Run,
    ["fuzz"] = () =>
        FuzzRun.Run(
            int.Parse(
                Environment.GetEnvironmentVariable("CHARACTERIZE_FUZZ_INPUTS") ?? "100000",
                CultureInfo.InvariantCulture
            )
        ),
    ["prior"] = PriorFit.Run,
    ["examples"] = Examples.Write,
};
if (args.Except(parts.Keys).Any())
{
    Console.Error.WriteLine($"The parts are: {string.Join(", ", parts.Keys)}");
    return 2;
}
foreach (string part in args.Length > 0 ? args : ["speed", "accuracy", "loops"])
    parts[part]();
return Environment.ExitCode;
