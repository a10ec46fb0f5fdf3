using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Checks;

/// <summary>Whether one capture, or a copy of it, is given under two lights, however alike those are.</summary>
internal static class RepeatCheck
{
    public static Finding? Of(IReadOnlyList<ChartFit> fits)
    {
        foreach (var (first, second) in Pairs.Of(fits))
        {
            if (RepeatIn(first.Readings, second.Readings) is not string repeat)
                continue;

            return new Finding(
                "light-mismatch",
                Severity.Error,
                $"{first.Light.Name} and {second.Light.Name} have {repeat}, and so the same light.",
                "Give each light the captures that were shot under it."
            );
        }
        return null;
    }

    private static string? RepeatIn(ChartReadings first, ChartReadings second)
    {
        // One table may hold the readings under several lights.
        bool areCaptures = first.Pixels is not null;
        string? shared = first.Paths.IntersectBy(second.Paths.Select(FileKey.Of), FileKey.Of).FirstOrDefault();
        if (areCaptures && shared is not null)
            return $"the same file, {Path.GetFileName(shared)}";

        bool areEqual = first
            .Patches.Select(patch => patch.Rgb)
            .SequenceEqual(second.Patches.Select(patch => patch.Rgb));
        return areEqual ? $"the very same readings, in {first.Label} and {second.Label}" : null;
    }
}
