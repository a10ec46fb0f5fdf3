using Characterize.Engine.Diagnosis;
using Characterize.Engine.Results;

namespace Characterize.Engine.Shoots;

/// <summary>What is kept of one unit of a batch: little enough for thousands.</summary>
/// <param name="Unit">Its name.</param>
/// <param name="Status">One of the four constants here.</param>
/// <param name="Problem">Why it is not ok.</param>
/// <param name="Lights">Its calibrations.</param>
/// <param name="Resumed">Whether its profile was taken from an earlier run.</param>
internal sealed record UnitSummary(
    string Unit,
    string Status,
    string? Problem,
    IReadOnlyList<UnitLight> Lights,
    bool Resumed = false
)
{
    public const string Ok = "ok";
    public const string Warning = "warning";
    public const string OutOfTolerance = "out-of-tolerance";
    public const string Failed = "failed";

    /// <summary>How it stands out from its batch; null if it does not.</summary>
    public string? Outlier { get; init; }

    public static UnitSummary Of(string unit, CameraProfile profile, bool resumed)
    {
        string status = Ok;
        string? problem = null;

        ToleranceCheck? missed = profile.Tolerances?.FirstOrDefault(check => !check.Passed);
        Finding[] worstFindings = WorstFindingsOf(profile);
        if (missed is not null)
        {
            status = OutOfTolerance;
            problem = Invariant($"{missed.Light}: {missed.Figure} {missed.Limit}, measured {missed.Value:0.00}");
        }
        else if (worstFindings.Length > 0)
        {
            status = Warning;
            problem = string.Join(" ", worstFindings.Select(finding => $"{finding.Code}: {finding.Message}"));
        }

        if (profile.Calibrations.Count == 0)
            status = Failed;

        return new UnitSummary(unit, status, problem, [.. profile.Calibrations.Select(UnitLight.Of)], resumed);
    }

    /// <summary>The errors, or else the warnings.</summary>
    private static Finding[] WorstFindingsOf(CameraProfile profile)
    {
        IEnumerable<Finding> problems = profile.Findings.Where(finding => finding.Severity != Severity.Note);
        return [.. problems.Where(finding => finding.Severity == profile.Findings.Worst())];
    }
}
