using System.Text.Json;
using System.Text.Json.Serialization;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Instruments;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Workflows;

/// <summary>What a command prints when it has no result but its findings, or an error.</summary>
internal sealed record Failure(string Error, IReadOnlyList<Finding> Findings);

internal sealed record WrittenFiles(IReadOnlyList<string> Files);

internal sealed record LightReport(
    string Name,
    string Description,
    double? Cct,
    double? Duv,
    Chromaticity Xy,
    double[] Uv,
    Xyz Xyz
);

/// <summary>The truth behind a simulated capture.</summary>
internal sealed record Simulation(string File, string Light, CameraRgb Neutral, SimulatedPatch[] Patches);

internal sealed record SimulatedPatch(int Id, string Name, double[] Center, CameraRgb Rgb);

/// <summary>Every command's result as JSON.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Failure))]
[JsonSerializable(typeof(WrittenFiles))]
[JsonSerializable(typeof(LightReport))]
[JsonSerializable(typeof(Simulation))]
[JsonSerializable(typeof(ChartSample))]
[JsonSerializable(typeof(RankingReport))]
[JsonSerializable(typeof(BatchSummary))]
[JsonSerializable(typeof(MatrixEvaluation))]
[JsonSerializable(typeof(IdtSet))]
[JsonSerializable(typeof(Embedding))]
[JsonSerializable(typeof(Development))]
[JsonSerializable(typeof(Verification))]
[JsonSerializable(typeof(MonochromatorScan))]
[JsonSerializable(typeof(ColorMeasurement))]
[JsonSerializable(typeof(Inspection))]
internal sealed partial class ResultJson : JsonSerializerContext
{
    private static ResultJson Styled => field ??= new(JsonStyle.Options(new JsonStringEnumConverter<Severity>()));

    public static string ToText(object result) =>
        result switch
        {
            CameraProfile { Sensor: not null } profile => WithSensorAtTop(profile),
            CameraProfile profile => ProfileFile.ToText(profile),
            _ => JsonSerializer.Serialize(
                result,
                result.GetType(),
                result is Oecf or ColorimeterCalibration ? InstrumentJson.Styled : Styled
            ) + "\n",
        };

    /// <summary>On the command line the sensor's figures are the main result, so they stand beside the calibrations.</summary>
    private static string WithSensorAtTop(CameraProfile profile)
    {
        using JsonDocument document = JsonDocument.Parse(ProfileFile.ToText(profile));
        IEnumerable<JsonProperty> members = document
            .RootElement.GetProperty("sensor")
            .EnumerateObject()
            .Concat(document.RootElement.EnumerateObject().Where(member => member.Name != "sensor"));
        return $"{{\n{string.Join(",\n", members.Select(member => $"  {member}"))}\n}}\n";
    }
}
