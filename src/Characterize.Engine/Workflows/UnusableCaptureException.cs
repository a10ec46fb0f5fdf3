using Characterize.Engine.Checks;
using Characterize.Engine.Corrections;
using Characterize.Engine.Detection;
using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Workflows;

/// <summary>A capture was read, and its findings say why it cannot be used.</summary>
internal sealed class UnusableCaptureException(IReadOnlyList<Finding> findings) : Exception(Errors(findings))
{
    public IReadOnlyList<Finding> Findings => findings;

    /// <summary>Why a capture cannot be used; null for any other failure.</summary>
    public static Finding[]? FindingsIn(Exception error) =>
        error switch
        {
            UnusableCaptureException unusable => [.. unusable.Findings],
            ChartNotFoundException missing => [CaptureChecks.NoChart(missing)],
            UnfittableException unfittable => [FitChecks.Unfittable(unfittable)],
            _ => null,
        };

    private static string Errors(IEnumerable<Finding> findings) =>
        string.Join(" ", findings.Where(finding => finding.Severity == Severity.Error).Select(error => error.Message));
}
