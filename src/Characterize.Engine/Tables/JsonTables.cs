using System.Text;
using System.Text.Json;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>Reads rawtoaces' and DCamProf's JSON.</summary>
internal static class JsonTables
{
    public static readonly JsonDocumentOptions Tolerant = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    public static Table Read(string path, string text)
    {
        try
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            CheckLengths(path, bytes);
            using JsonDocument document = JsonDocument.Parse(bytes, Tolerant);
            JsonElement root = document.RootElement;
            return Member(root, "spectral_data") is { } data ? Rawtoaces(path, Member(root, "header"), data)
                : (Member(root, "ssf_bands") ?? Member(root, "bands")) is { } bands ? DCamProf(path, root, bands)
                : throw new InputException(path, "this JSON has neither rawtoaces' spectral_data nor DCamProf's bands");
        }
        catch (JsonException error)
        {
            throw new InputException(path, $"line {error.LineNumber + 1}: the JSON is damaged or cut short");
        }
        catch (InvalidOperationException)
        {
            throw new InputException(path, "the JSON does not have the structure of rawtoaces' or DCamProf's spectra");
        }
    }

    /// <summary>Before the document is built, which takes many times the text's memory.</summary>
    private static void CheckLengths(string path, byte[] bytes)
    {
        var reader = new Utf8JsonReader(
            bytes,
            new JsonReaderOptions
            {
                CommentHandling = Tolerant.CommentHandling,
                AllowTrailingCommas = Tolerant.AllowTrailingCommas,
            }
        );
        for (int run = 0; reader.Read(); )
        {
            if ((run = reader.TokenType is JsonTokenType.Number or JsonTokenType.String ? run + 1 : 0) > Limits.Spectra)
                throw DelimitedText.TooLarge(path);
        }
    }

    private static JsonElement? Member(JsonElement? parent, string name) =>
        parent is { ValueKind: JsonValueKind.Object } element
            ? element
                .EnumerateObject()
                .Where(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                .Select(member => (JsonElement?)member.Value)
                .FirstOrDefault()
            : null;

    private static Cell[] Cells(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray().Select(Value)] : [Value(list)];

    private static Cell Value(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number) && Math.Abs(number) < 1e100
            ? number
            : Plain(value.ToString());

    private static Cell Plain(string text) =>
        new CellParser("").Parse(text) is { IsNumber: true } cell ? cell.Number : text;

    private static Table Rawtoaces(string path, JsonElement? header, JsonElement data)
    {
        JsonElement Main(string part) =>
            Member(Member(data, part), "main")
            ?? throw new InputException(path, $"spectral_data.{part}.main is missing");
        Row names = new(0, ["wavelength", .. Cells(Main("index"))]);
        Row[] rows =
        [
            .. Main("data")
                .EnumerateObject()
                .Select(band => new Row(0, [Plain(band.Name), .. Cells(band.Value)]))
                .OrderBy(row => row[0].Number),
        ];
        if (
            Array.FindIndex(rows, row => row.Cells.Length != names.Cells.Length || !row[0].IsNumber) is >= 0 and var odd
        )
            throw new InputException(
                path,
                $"the wavelength '{rows[odd][0]}' has {rows[odd].Cells.Length - 1} values for {names.Cells.Length - 1} names, or is not a number"
            );
        return new Table(path, "rawtoaces JSON", [names, .. rows])
        {
            Preamble = [$"camera {Member(header, "manufacturer")} {Member(header, "model")}"],
        };
    }

    private static Table DCamProf(string path, JsonElement root, JsonElement bands)
    {
        string[] names = Member(root, "red_ssf") is null ? ["spectrum"] : ["red_ssf", "green_ssf", "blue_ssf"];
        Cell[][] series =
        [
            .. names.Select(name => Cells(Member(root, name) ?? throw new InputException(path, $"{name} is missing"))),
        ];
        Cell[] grid = Cells(bands);
        int count = series[0].Length;
        // Bands are a list of wavelengths, or of first, last and step.
        if (grid.Length == 3 && Math.Abs((grid[1].Number - grid[0].Number) / grid[2].Number + 1 - count) < 0.1)
            grid =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(i => (Cell)double.Lerp(grid[0].Number, grid[1].Number, i / (count - 1.0))),
            ];
        if (series.Any(values => values.Length != grid.Length))
            throw new InputException(
                path,
                $"the bands don't match the number of values ({string.Join(", ", series.Select(values => values.Length))})"
            );
        Row heading = new(0, ["wavelength", .. names.Select(name => (Cell)name.Split('_')[0])]);
        return new Table(
            path,
            "DCamProf JSON",
            [heading, .. grid.Select((band, i) => new Row(0, [band, .. series.Select(values => values[i])]))]
        )
        {
            Preamble = [$"camera {Member(root, "camera_name")}"],
        };
    }
}
