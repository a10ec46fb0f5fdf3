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

    /// <summary>The camera that it names.</summary>
    public string? Camera { get; init; }

    /// <summary>The batch's lights that it was not shot under; null if it has them all.</summary>
    public IReadOnlyList<string>? MissingLights { get; init; }

    /// <summary>Whether it counts towards the batch's means and spreads.</summary>
    public bool InMean => Lights.Count > 0 && Outlier is null && MissingLights is null;

    /// <summary>A unit that was refused, with the warnings on its input up to then.</summary>
    public static UnitSummary OfFailure(string unit, string cause, IEnumerable<Finding> remarks)
    {
        IEnumerable<string> warnings = remarks.Where(remark => remark.Severity != Severity.Note).Select(Describe);
        return new UnitSummary(unit, Failed, Join(warnings.Prepend(cause)), []);
    }

    public static UnitSummary Of(string unit, CameraProfile profile, bool resumed)
    {
        ToleranceCheck? missed = profile.Tolerances?.FirstOrDefault(check => !check.Passed);
        List<string> problems = [.. ProblemsIn(profile.Findings).Select(Describe).Distinct()];
        string status = problems.Count > 0 ? Warning : Ok;
        if (missed is not null)
        {
            status = OutOfTolerance;
            problems.Insert(0, Invariant($"{missed.Light}: {missed.Describe()}, measured {missed.Value:0.00}"));
        }
        if (profile.Calibrations.Count == 0)
            status = Failed;

        string? problem = problems.Count > 0 ? Join(problems) : null;
        return new UnitSummary(unit, status, problem, [.. profile.AllLights().Select(UnitLight.Of)], resumed)
        {
            Camera = profile.Camera.UniqueCameraModel,
        };
    }

    /// <summary>The same unit, no longer counted as good. A worse status stays.</summary>
    public UnitSummary Doubted(string? problem) =>
        this with
        {
            Status = Status == Ok ? Warning : Status,
            Problem = problem is null ? Problem : Join([problem, Problem]),
        };

    /// <summary>As sentences, one after the other.</summary>
    public static string Join(IEnumerable<string?> problems)
    {
        string[] given = [.. problems.OfType<string>()];
        return string.Join(
            " ",
            given.Select((text, index) => index == given.Length - 1 ? text : text.TrimEnd('.') + ".")
        );
    }

    private static string Describe(Finding finding) => $"{finding.Code}: {finding.Message}";

    /// <summary>
    /// The errors, or else the warnings; but those about the input always, since they may be the cause.
    /// </summary>
    private static IEnumerable<Finding> ProblemsIn(IReadOnlyList<Finding> findings) =>
        findings
            .Where(finding => finding.Severity != Severity.Note)
            .Where(finding => finding.Severity == findings.Worst() || finding.IsAboutInput)
            .OrderByDescending(finding => finding.Severity);
}
