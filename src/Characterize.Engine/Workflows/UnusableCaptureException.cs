using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Workflows;

/// <summary>A capture was read, and its findings say why it cannot be used.</summary>
internal sealed class UnusableCaptureException(IReadOnlyList<Finding> findings) : Exception(Errors(findings))
{
    public IReadOnlyList<Finding> Findings => findings;

    private static string Errors(IEnumerable<Finding> findings) =>
        string.Join(" ", findings.Where(finding => finding.Severity == Severity.Error).Select(error => error.Message));
}
