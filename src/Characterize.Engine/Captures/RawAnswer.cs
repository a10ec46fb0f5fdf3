using System.Text.Json.Serialization;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Captures;

/// <summary>A decoding process's answer: a frame, a cause for refusing, or neither for an unknown format.</summary>
internal sealed record RawAnswer(RawFrame? Frame = null, string? Refusal = null);

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(RawAnswer))]
internal sealed partial class RawJson : JsonSerializerContext
{
    public static RawJson Styled => field ??= new(JsonStyle.Options());
}
