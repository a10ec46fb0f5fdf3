using System.Text.Json;
using System.Text.Json.Serialization;
using Characterize.Engine.Files;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Housekeeping;

/// <summary>What a lab would otherwise type for every run: settings.json, which docs/report.md describes.</summary>
internal sealed record LabSettings
{
    public const int NewestVersion = 1;

    private static readonly SettingsJson Json = new(JsonStyle.Options());

    public int FormatVersion { get; set; } = NewestVersion;

    public string? Lab { get; set; }

    /// <summary>A picture's path, from the folder of the settings file.</summary>
    public string? Logo { get; set; }

    public StandingTolerances? Tolerances { get; set; }

    /// <summary>The serializer fills this only through a setter, and only if no member is init-only.</summary>
    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Unknown { get; set; }

    /// <summary>Where a user's own is looked for.</summary>
    public static string PathIn(ConverterFolders folders) => Path.Combine(folders.Own, "settings.json");

    public static LabSettings Read(InputFile file)
    {
        LabSettings settings = StoredJson.Read(file, "settings file", NewestVersion, Json.LabSettings);
        StandingTolerances limits = settings.Tolerances ?? new();
        if (limits.Fault() is { } fault)
            throw file.Error(fault);
        if (settings.Logo?.Any(char.IsControl) == true)
            throw file.Error(@"the logo's path has a control character; in JSON, write a backslash as \\");

        string[] unknown = [.. KeysOf(settings.Unknown), .. KeysOf(limits.Unknown).Select(key => $"tolerances.{key}")];
        if (unknown.Length > 0)
        {
            Remarks.Unused(
                file.Path,
                $"not known, and so not used: {string.Join(", ", unknown.Select(key => $"'{key}'"))}.",
                "The keys are lab, logo and tolerances, which holds minSmi, minDeliveredSmi, maxMean and max."
            );
        }

        return settings with
        {
            Lab = NullIfBlank(settings.Lab),
            Logo = NullIfBlank(settings.Logo),
        };
    }

    public string ToText() => JsonSerializer.Serialize(this, Json.LabSettings);

    private static IEnumerable<string> KeysOf(Dictionary<string, JsonElement>? members) =>
        members?.Keys.AsEnumerable() ?? [];

    private static string? NullIfBlank(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;
}

/// <summary>The members of <see cref="Tolerances"/>, as a settings file has them.</summary>
internal sealed record StandingTolerances
{
    public double? MinSmi { get; set; }

    public double? MinDeliveredSmi { get; set; }

    public double? MaxMean { get; set; }

    public double? Max { get; set; }

    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Unknown { get; set; }

    /// <summary>The first limit that no result could be held to, in words; null if there is none.</summary>
    public string? Fault()
    {
        static bool IsOutside(double? limit, double least, double most) => limit < least || limit > most;

        if (
            IsOutside(MinSmi, double.MinValue, SmiResult.Perfect)
            || IsOutside(MinDeliveredSmi, double.MinValue, SmiResult.Perfect)
        )
            return "minSmi and minDeliveredSmi must be numbers up to 100";
        if (IsOutside(MaxMean, 0, Tolerances.LargestDeltaE) || IsOutside(Max, 0, Tolerances.LargestDeltaE))
            return Invariant($"maxMean and max must be from 0 to {Tolerances.LargestDeltaE}");

        return null;
    }
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(LabSettings))]
internal sealed partial class SettingsJson : JsonSerializerContext;
