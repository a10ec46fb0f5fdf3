using System.CommandLine;
using Characterize.Engine.Results;

namespace Characterize.Cli.Options;

/// <summary>Limits that set the exit status.</summary>
internal sealed class ToleranceArguments(Verb verb, bool hasSmi = true)
{
    private readonly Option<string?>? minSmi = hasSmi
        ? verb.Text("--min-smi", "N", "Fail, with exit status 1, below this SMI of the best matrix for the chart.")
        : null;
    private readonly Option<string?>? minDeliveredSmi = hasSmi
        ? verb.Text("--min-delivered-smi", "N", "Fail below this SMI of the profile's own matrix.")
        : null;
    private readonly Option<string?> maxMean = verb.Text("--max-mean", "N", "Fail above this mean ΔE00.");
    private readonly Option<string?> max = verb.Text("--max", "N", "Fail above this ΔE00 in any patch.");

    public Option[] All => minSmi is null ? [maxMean, max] : [minSmi, minDeliveredSmi!, maxMean, max];

    public Tolerances Read(Call call) =>
        new(
            MinSmi: minSmi is null ? null : call.Number(minSmi),
            MaxMean: call.Number(maxMean, least: 0, most: Tolerances.LargestDeltaE),
            Max: call.Number(max, least: 0, most: Tolerances.LargestDeltaE),
            MinDeliveredSmi: minDeliveredSmi is null ? null : call.Number(minDeliveredSmi)
        );
}
