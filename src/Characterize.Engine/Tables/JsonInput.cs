using System.Text.Json;

namespace Characterize.Engine.Tables;

/// <summary>How all JSON is read, since people edit it: with comments, trailing commas and names in any case.</summary>
internal static class JsonInput
{
    public static readonly JsonDocumentOptions Tolerant = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    /// <summary>The first member of this name; null if there is none, or the parent is not an object.</summary>
    public static JsonElement? Member(JsonElement? parent, string name)
    {
        if (parent?.ValueKind != JsonValueKind.Object)
            return null;

        foreach (JsonProperty member in parent.Value.EnumerateObject())
        {
            if (member.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                return member.Value;
        }
        return null;
    }
}
