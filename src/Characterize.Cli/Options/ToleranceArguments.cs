using System.CommandLine;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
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

    /// <summary>Each option stands before its key in the settings. What is taken from those is said.</summary>
    public Tolerances Read(Call call, TakenSettings? settings)
    {
        StandingTolerances? standing = settings?.Tolerances;
        List<string> taken = [];

        double? Limit(
            Option<string?>? option,
            string key,
            double? fallback,
            double least = double.MinValue,
            double most = double.MaxValue
        )
        {
            if (option is null)
                return null;
            if (call.Has(option) || fallback is null)
                return call.Number(option, least, most);

            taken.Add(Invariant($"{key} {fallback}"));
            return fallback;
        }

        var limits = new Tolerances(
            MinSmi: Limit(minSmi, "minSmi", standing?.MinSmi),
            MinDeliveredSmi: Limit(minDeliveredSmi, "minDeliveredSmi", standing?.MinDeliveredSmi),
            MaxMean: Limit(maxMean, "maxMean", standing?.MaxMean, least: 0, most: Tolerances.LargestDeltaE),
            Max: Limit(max, "max", standing?.Max, least: 0, most: Tolerances.LargestDeltaE)
        );
        if (taken.Count > 0)
            Remarks.Assumed(settings!.Path, $"this run takes the standing tolerances {string.Join(", ", taken)}.");

        return limits;
    }
}
