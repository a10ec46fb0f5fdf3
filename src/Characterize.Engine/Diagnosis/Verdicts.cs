namespace Characterize.Engine.Diagnosis;

/// <summary>What a set of findings comes to.</summary>
internal static class Verdicts
{
    public static bool HasError(this IEnumerable<Finding> findings) =>
        findings.Any(finding => finding.Severity == Severity.Error);

    /// <summary>Those about one light's capture, and those about the whole profile.</summary>
    public static IEnumerable<Finding> About(this IEnumerable<Finding> findings, string light) =>
        findings.Where(finding => finding.Light is null || finding.Light == light);

    /// <summary>No findings at all count as a note.</summary>
    public static Severity Worst(this IEnumerable<Finding> findings) =>
        findings.Select(finding => finding.Severity).DefaultIfEmpty(Severity.Note).Max();

    /// <summary>A few words for the technician, with the codes of the findings that decide them.</summary>
    public static string Verdict(this IEnumerable<Finding> findings)
    {
        Severity worst = findings.Worst();
        IEnumerable<Finding> deciding = findings.Where(finding => finding.Severity == worst);
        string codes = string.Join(", ", deciding.Select(finding => finding.Code).Distinct());

        return worst switch
        {
            Severity.Error => $"cannot be used ({codes})",
            Severity.Warning when deciding.All(finding => finding.IsAboutInput) =>
                $"usable, but check the input ({codes})",
            Severity.Warning => $"usable, but a reshoot would improve it ({codes})",
            _ => "good",
        };
    }
}
