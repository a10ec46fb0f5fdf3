using System.Text.Json.Serialization;

namespace Characterize.Engine.Diagnosis;

/// <summary>Something about a capture or a result that the technician should know.</summary>
public sealed class Finding
{
    /// <summary>The code of a note on how a file was read.</summary>
    internal const string InputCode = "input";

    /// <summary>The code for a file, column, row or option that was left out.</summary>
    internal const string UnusedCode = "unused";

    /// <summary>The code of what is said about a DCP's borrowed ColorMatrices.</summary>
    internal const string ColorMatricesCode = "color-matrices";

    /// <summary>The code for lights that a DNG reader cannot keep apart.</summary>
    internal const string CloseLightsCode = "close-lights";

    [JsonConstructor]
    internal Finding(string code, Severity severity, string message, string remedy, string? light = null)
    {
        Code = code;
        Severity = severity;
        Message = message;
        Remedy = remedy;
        Light = light;
    }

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

    /// <summary>Its place on the chart, counted from 0; empty if it has none. It is not stored.</summary>
    internal IReadOnlyList<int> Patches { get; private init; } = [];

    /// <summary>The files of a shoot that it is about, by their names in the shoot. They are not stored.</summary>
    internal IReadOnlyList<string> Files { get; private init; } = [];

    /// <summary>Whether it is about what the user gave, so that no reshoot would mend it.</summary>
    internal bool IsAboutInput => Code is InputCode or UnusedCode or ColorMatricesCode or CloseLightsCode;

    /// <summary>A note on how a file was read.</summary>
    internal static Finding Note(string message) =>
        new(InputCode, Severity.Note, message, "None is needed if this is as you expect.");

    /// <summary>The same finding, about the capture under one light.</summary>
    internal Finding Under(string light) =>
        new(Code, Severity, Message, Remedy, light) { Patches = Patches, Files = Files };

    /// <summary>The same finding, placed on these patches.</summary>
    internal Finding At(IEnumerable<int> patches) =>
        new(Code, Severity, Message, Remedy, Light) { Patches = [.. patches.Distinct().Order()], Files = Files };

    /// <summary>The same finding, about these files.</summary>
    internal Finding About(IEnumerable<string> files) =>
        new(Code, Severity, Message, Remedy, Light) { Patches = Patches, Files = [.. files] };

    /// <summary>The same finding in other words, or with another weight.</summary>
    internal Finding With(Severity? severity = null, string? message = null, string? remedy = null) =>
        new(Code, severity ?? Severity, message ?? Message, remedy ?? Remedy, Light)
        {
            Patches = Patches,
            Files = Files,
        };
}
