using System.Text.Json.Serialization;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.Diagnosis;

/// <summary>How much a finding matters.</summary>
public enum Severity
{
    /// <summary>Worth knowing.</summary>
    [JsonStringEnumMemberName("note")]
    Note,

    /// <summary>A reshoot would improve the profile.</summary>
    [JsonStringEnumMemberName("warning")]
    Warning,

    /// <summary>The profile would be wrong.</summary>
    [JsonStringEnumMemberName("error")]
    Error,
}

/// <summary>Something about a capture or a result that the technician should know.</summary>
public sealed class Finding
{
    /// <summary>The code of a note on how a file was read.</summary>
    internal const string InputCode = "input";

    [JsonConstructor]
    internal Finding(string code, Severity severity, string message, string remedy, string? light = null) =>
        (Code, Severity, Message, Remedy, Light) = (code, severity, message, remedy, light);

    /// <summary>A fixed name for the kind of finding, such as <c>clipped</c>.</summary>
    public string Code { get; }

    /// <summary>How much it matters.</summary>
    public Severity Severity { get; }

    /// <summary>What was found, with its figure.</summary>
    public string Message { get; }

    /// <summary>What to do about it.</summary>
    public string Remedy { get; }

    /// <summary>The light whose capture it is about; null if it is about the whole profile.</summary>
    public string? Light { get; }

    internal static Finding Note(string message) =>
        new(InputCode, Severity.Note, message, "None is needed if this is as you expect.");

    internal Finding Under(string light) => new(Code, Severity, Message, Remedy, light);
}

/// <summary>What a set of findings comes to.</summary>
internal static class Verdicts
{
    public static bool HasError(this IEnumerable<Finding> findings) =>
        findings.Any(finding => finding.Severity == Severity.Error);

    public static IEnumerable<Finding> About(this IEnumerable<Finding> findings, string light) =>
        findings.Where(finding => (finding.Light ?? light) == light);

    public static Severity Worst(this IEnumerable<Finding> findings) =>
        findings.Select(finding => finding.Severity).DefaultIfEmpty().Max();

    public static string Verdict(this IEnumerable<Finding> findings)
    {
        Severity worst = findings.Worst();
        string codes = string.Join(
            ", ",
            findings.Where(finding => finding.Severity == worst).Select(finding => finding.Code).Distinct()
        );
        return worst switch
        {
            Severity.Error => $"cannot be used ({codes})",
            Severity.Warning => $"usable, but a reshoot would improve it ({codes})",
            _ => "good",
        };
    }
}
