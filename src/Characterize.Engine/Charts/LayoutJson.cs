using System.Text.Json;
using System.Text.Json.Serialization;

namespace Characterize.Engine.Charts;

/// <summary>Layout files. People type them, so comments and trailing commas are allowed.</summary>
[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web,
    ReadCommentHandling = JsonCommentHandling.Skip,
    AllowTrailingCommas = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    GenerationMode = JsonSourceGenerationMode.Metadata
)]
[JsonSerializable(typeof(ChartLayout))]
internal sealed partial class LayoutJson : JsonSerializerContext;
