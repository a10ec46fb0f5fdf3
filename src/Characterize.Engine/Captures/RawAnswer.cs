using System.Text.Json.Serialization;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Captures;

/// <summary>What LibRaw made of a file. With none of the three, it does not know the format.</summary>
/// <param name="Frame">What it decoded.</param>
/// <param name="Refusal">What is wrong with the file, on its way from a decoding process.</param>
/// <param name="Lack">Why there is no LibRaw.</param>
internal sealed record RawAnswer(RawFrame? Frame = null, string? Refusal = null, string? Lack = null);

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(RawAnswer))]
internal sealed partial class RawJson : JsonSerializerContext
{
    public static RawJson Styled => field ??= new(JsonStyle.Options());
}
