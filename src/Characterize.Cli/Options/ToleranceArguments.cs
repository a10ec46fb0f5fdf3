using System.CommandLine;
using Characterize.Engine.Results;

namespace Characterize.Cli.Options;

/// <summary>Limits that set the exit status.</summary>
internal sealed class ToleranceArguments(Verb verb, bool hasSmi = true)
{
    /// <summary>Beyond the difference of any two colours.</summary>
    private const double LargestDeltaE = 1000;

    private readonly Option<string?>? minSmi = hasSmi
        ? verb.Text("--min-smi", "N", "Fail, with exit status 1, below this SMI.")
        : null;
    private readonly Option<string?> maxMean = verb.Text("--max-mean", "N", "Fail above this mean ΔE00.");
    private readonly Option<string?> max = verb.Text("--max", "N", "Fail above this ΔE00 in any patch.");

    public Option[] All => minSmi is null ? [maxMean, max] : [minSmi, maxMean, max];

    public Tolerances Read(Call call) =>
        new(
            MinSmi: minSmi is null ? null : call.Number(minSmi),
            MaxMean: call.Number(maxMean, least: 0, most: LargestDeltaE),
            Max: call.Number(max, least: 0, most: LargestDeltaE)
        );
}
