using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>Reads the JSON files that users keep, each of which carries a format version.</summary>
internal static class StoredJson
{
    public static T Read<T>(InputFile file, string what, int newestVersion, JsonTypeInfo<T> type)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(TextFile.Read(file), JsonTables.Tolerant);
            JsonElement stated =
                document.RootElement.ValueKind != JsonValueKind.Object
                    ? default
                    : document
                        .RootElement.EnumerateObject()
                        .Where(member => member.Name.Equals("formatVersion", StringComparison.OrdinalIgnoreCase))
                        .Select(member => member.Value)
                        .FirstOrDefault();
            if (stated.ValueKind != JsonValueKind.Number || !stated.TryGetInt32(out int version) || version < 1)
                throw file.Error($"this is not a {what}: it has no formatVersion");
            if (version > newestVersion)
                throw file.Error(
                    $"this {what} has format version {version}, from a newer Characterize; this one reads up to version {newestVersion}"
                );
            return HasNullEntry(document.RootElement)
                ? throw file.Error($"this {what} is damaged: a list holds null")
                : document.Deserialize(type)!;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            string place =
                error is JsonException { Path: { Length: > 1 } path } ? $" at {path}"
                : error is JsonException { LineNumber: { } line } ? $" at line {line + 1}"
                : "";
            string missing = error.Message.Split("required properties including: ") is [_, var names]
                ? $", and lacks {names.TrimEnd('.')}"
                : "";
            throw file.Error($"this is not a whole {what}: it is damaged{place}{missing}");
        }
    }

    private static bool HasNullEntry(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Array => element
                .EnumerateArray()
                .Any(entry => entry.ValueKind == JsonValueKind.Null || HasNullEntry(entry)),
            JsonValueKind.Object => element.EnumerateObject().Any(member => HasNullEntry(member.Value)),
            _ => false,
        };
}
