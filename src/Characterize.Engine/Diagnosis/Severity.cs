using System.Text.Json.Serialization;

namespace Characterize.Engine.Diagnosis;

/// <summary>How much a finding matters.</summary>
public enum Severity
{
    /// <summary>Worth knowing.</summary>
    [JsonStringEnumMemberName("note")]
    Note,

    /// <summary>A reshoot would improve the profile, or an input should be checked.</summary>
    [JsonStringEnumMemberName("warning")]
    Warning,

    /// <summary>The profile would be wrong.</summary>
    [JsonStringEnumMemberName("error")]
    Error,
}
