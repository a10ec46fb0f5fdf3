using Characterize.Engine.Diagnosis;
using Characterize.Engine.Results;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>
/// The one verdict on a profile: how it stands to the tolerances, and the state of what it came from.
/// </summary>
internal static class ProfileVerdict
{
    public static Stamp Of(CameraProfile profile)
    {
        IReadOnlyList<ToleranceCheck> checks = profile.Tolerances ?? [];
        Severity worst = profile.Findings.Worst();
        string state = StateOf(profile);

        if (checks.Count == 0)
        {
            string reason = profile.Calibrations.Count == 0 ? "No matrix was made" : "No tolerances were set";
            string[] lines = [state, $"{reason}, so there is no pass or fail."];
            return new Stamp(WordWithoutLimits(profile), lines, worst) { IsNeutral = worst == Severity.Note };
        }

        if (!profile.FailsTolerances())
        {
            string limits = string.Join("; ", checks.Select(check => check.Describe()).Distinct());
            return new Stamp("PASS", [$"Within the tolerances. {state}", $"Required: {limits}."], worst);
        }

        ToleranceCheck[] missed = [.. checks.Where(check => !check.Passed)];
        IEnumerable<string> misses = missed.GroupBy(check => check.Describe()).Select(DescribeMiss);
        string count = $"Outside the tolerances in {missed.Length} of {checks.Count} checks.";
        return new Stamp("FAIL", [count, .. misses, state], Severity.Error);
    }

    /// <summary>It is about the captures, and must not be taken for a grade of the camera.</summary>
    private static string WordWithoutLimits(CameraProfile profile) =>
        profile.Findings.Worst() switch
        {
            Severity.Error => "UNRELIABLE",
            Severity.Warning => "CAUTION",
            _ => profile.Sensor is null ? "MEASURED" : "COMPUTED",
        };

    private static string DescribeMiss(IGrouping<string, ToleranceCheck> limit)
    {
        ToleranceCheck furthest = limit.MaxBy(check => Math.Abs(check.Value - check.Limit))!;
        int others = limit.Count() - 1;
        string elsewhere = others switch
        {
            0 => "",
            1 => "; missed under one more light",
            _ => $"; missed under {others} more lights",
        };
        string light = Shortened(furthest.Light, Certificate.LongestLightName);
        return $"Required: {limit.Key}. Found: {Fixed(furthest.Value, 2)} under {light}{elsewhere}.";
    }

    private static string StateOf(CameraProfile profile)
    {
        Finding[] faults = [.. profile.Findings.Where(finding => finding.Severity != Severity.Note)];
        if (profile.Sensor is { } sensor)
        {
            string origin = $"Computed from {(sensor.Estimated is null ? "" : "estimated ")}spectral sensitivities";
            return faults.Length == 0 ? $"{origin}." : $"{origin}; see the warnings below.";
        }

        if (faults.HasError())
            return "The captures have errors, so these figures cannot be relied on.";
        if (faults.Length == 0)
            return "The captures are sound.";

        return faults.All(finding => finding.IsAboutInput)
            ? "The captures are sound, but see the warnings below."
            : "The captures have faults: a reshoot would improve the result.";
    }
}
