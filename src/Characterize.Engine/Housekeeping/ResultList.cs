using System.Text.Json;
using System.Text.Json.Serialization;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Housekeeping;

/// <summary>The hidden file in which an output folder lists what the tool wrote there.</summary>
internal sealed record ResultList(int FormatVersion, IReadOnlyList<ListedResult> Results)
{
    public const string FileName = ".characterize.json";

    private const int NewestVersion = 1;

    private static readonly ResultListJson Json = new(JsonStyle.Options());

    /// <summary>Builds the serializer's tables ahead of their use.</summary>
    public static void Load() => _ = Json.ResultList;

    /// <summary>Where the list is missing or damaged, what can be told from the files themselves.</summary>
    public static IReadOnlyList<ListedResult> Read(string folder)
    {
        if (!Directory.Exists(folder))
            return [];

        string path = Path.Combine(folder, FileName);
        ResultList? list = File.Exists(path) ? Attempt.OrNull(() => ReadFile(path)) : null;
        return list is not null && list.Results.All(IsSound) ? list.Results : new UnlistedResults(folder).Find();
    }

    public static void Add(OutputSet outputs, string folder, IEnumerable<ListedResult> results)
    {
        var list = new ResultList(NewestVersion, [.. results]);
        outputs.Add(Path.Combine(folder, FileName), JsonSerializer.Serialize(list, Json.ResultList) + "\n");
    }

    private static ResultList ReadFile(string path)
    {
        using InputFile file = InputFile.OpenOutput(path);
        return StoredJson.Read(file, "list of results", NewestVersion, Json.ResultList);
    }

    /// <summary>A folder may come from anyone, and its list must not lead outside it.</summary>
    private static bool IsSound(ListedResult result) =>
        result.Files.Select(file => file.Name).Concat(result.Units ?? []).All(ListedFile.IsWithinFolder);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ResultList))]
internal sealed partial class ResultListJson : JsonSerializerContext;
