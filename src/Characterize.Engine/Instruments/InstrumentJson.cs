using System.Text.Json.Serialization;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>The stored files of this folder.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Oecf))]
[JsonSerializable(typeof(ColorimeterCalibration))]
internal sealed partial class InstrumentJson : JsonSerializerContext
{
    public static InstrumentJson Styled => field ??= new(JsonStyle.Options(new JsonStringEnumConverter<Severity>()));
}
