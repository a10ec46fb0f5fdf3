using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Characterize.Engine.Aces;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Instruments;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Workflows;

/// <summary>What a command prints when it has no result but its findings, or an error.</summary>
internal sealed record Failure(string Error, IReadOnlyList<Finding> Findings);

internal sealed record WrittenFiles(IReadOnlyList<string> Files);

/// <summary>Every command's result as JSON.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Failure))]
[JsonSerializable(typeof(WrittenFiles))]
[JsonSerializable(typeof(LightDescription))]
[JsonSerializable(typeof(Simulation))]
[JsonSerializable(typeof(ChartSample))]
[JsonSerializable(typeof(Ranking))]
[JsonSerializable(typeof(BatchSummary))]
[JsonSerializable(typeof(MatrixEvaluation))]
[JsonSerializable(typeof(IdtSet))]
[JsonSerializable(typeof(Embedding))]
[JsonSerializable(typeof(Installation))]
[JsonSerializable(typeof(Development))]
[JsonSerializable(typeof(Verification))]
[JsonSerializable(typeof(Verifications))]
[JsonSerializable(typeof(PictureVerification))]
[JsonSerializable(typeof(PictureVerifications))]
[JsonSerializable(typeof(Comparison))]
[JsonSerializable(typeof(MonochromatorScan))]
[JsonSerializable(typeof(ColorMeasurement))]
[JsonSerializable(typeof(Inspection))]
internal sealed partial class ResultJson : JsonSerializerContext
{
    private const string SensorMember = "sensor";

    private static ResultJson Styled => field ??= new(JsonStyle.Options(new JsonStringEnumConverter<Severity>()));

    public static string ToText(object result)
    {
        if (result is CameraProfile profile)
            return profile.Sensor is null ? ProfileFile.ToText(profile) : WithSensorAtTop(profile);

        JsonSerializerContext context = result is Oecf or ColorimeterCalibration ? InstrumentJson.Styled : Styled;
        return JsonSerializer.Serialize(result, result.GetType(), context) + "\n";
    }

    /// <summary>With more findings after the result's own.</summary>
    public static string ToText(object result, IReadOnlyList<Finding> more)
    {
        string text = ToText(result);
        if (more.Count == 0)
            return text;

        JsonNode root = JsonNode.Parse(text)!;
        JsonArray findings = (root["findings"] ??= new JsonArray()).AsArray();
        foreach (Finding finding in more)
            findings.Add(JsonSerializer.SerializeToNode(finding, Styled.Finding));
        return root.ToJsonString(Styled.Options) + "\n";
    }

    /// <summary>On the command line the sensor's figures are the main result, so they stand at the top level.</summary>
    private static string WithSensorAtTop(CameraProfile profile)
    {
        using JsonDocument document = JsonDocument.Parse(ProfileFile.ToText(profile));
        JsonElement root = document.RootElement;
        IEnumerable<JsonProperty> sensor = root.GetProperty(SensorMember).EnumerateObject();
        IEnumerable<JsonProperty> others = root.EnumerateObject().Where(member => member.Name != SensorMember);

        string members = string.Join(",\n", sensor.Concat(others).Select(member => $"  {member}"));
        return $"{{\n{members}\n}}\n";
    }
}
