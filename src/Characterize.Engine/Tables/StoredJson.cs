using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>Reads the JSON files that users keep, each of which carries a format version.</summary>
internal static class StoredJson
{
    /// <summary>Reads a file, which messages call by the noun <paramref name="what"/>.</summary>
    public static T Read<T>(InputFile file, string what, int newestVersion, JsonTypeInfo<T> type)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(TextFile.Read(file), JsonInput.Tolerant);
            CheckVersion(file, what, document.RootElement, newestVersion);

            // The serializer holds members to their nullable annotations, but not the entries of lists.
            if (HasNullEntry(document.RootElement))
                throw file.Error($"this {what} is damaged: a list holds null");

            return document.Deserialize(type)!;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            throw file.Error($"this is not a whole {what}: it is damaged{PlaceOf(error)}{MissingMembersOf(error)}");
        }
    }

    private static void CheckVersion(InputFile file, string what, JsonElement root, int newestVersion)
    {
        int version = StatedVersion(root);
        if (version < 1)
            throw file.Error($"this is not a {what}: it has no formatVersion");

        if (version > newestVersion)
        {
            throw file.Error(
                $"this {what} has format version {version}, from a newer Characterize; "
                    + $"this one reads up to version {newestVersion}"
            );
        }
    }

    /// <summary>0 if there is none, or it is not a whole number.</summary>
    private static int StatedVersion(JsonElement root)
    {
        JsonElement? stated = JsonInput.Member(root, "formatVersion");
        if (stated?.ValueKind != JsonValueKind.Number)
            return 0;

        return stated.Value.TryGetInt32(out int version) ? version : 0;
    }

    private static bool HasNullEntry(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Array => element.EnumerateArray().Any(IsOrHasNullEntry),
            JsonValueKind.Object => element.EnumerateObject().Any(member => HasNullEntry(member.Value)),
            _ => false,
        };

    private static bool IsOrHasNullEntry(JsonElement entry) =>
        entry.ValueKind == JsonValueKind.Null || HasNullEntry(entry);

    /// <summary>The path to the damage, unless that is just the root's "$"; else its line.</summary>
    private static string PlaceOf(Exception error) =>
        error switch
        {
            JsonException { Path.Length: > 1 } inMember => $" at {inMember.Path}",
            JsonException { LineNumber: not null } inText => $" at line {inText.LineNumber + 1}",
            _ => "",
        };

    /// <summary>The serializer names them only in its message.</summary>
    private static string MissingMembersOf(Exception error)
    {
        string[] parts = error.Message.Split("required properties including: ");
        return parts.Length == 2 ? $", and lacks {parts[1].TrimEnd('.')}" : "";
    }
}
