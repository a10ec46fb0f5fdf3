using System.Text;
using System.Text.Json;
using Characterize.Engine.Files;
using static Characterize.Engine.Tables.JsonInput;

namespace Characterize.Engine.Tables;

/// <summary>Reads rawtoaces' and DCamProf's JSON, as a column of wavelengths with the spectra beside it.</summary>
internal static class JsonTables
{
    /// <summary>How far, in bands, a stated range may miss its count. A judgement: steps get rounded.</summary>
    private const double BandCountTolerance = 0.1;

    public static Table Read(string path, string text)
    {
        try
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            CheckListLengths(path, bytes);

            using JsonDocument document = JsonDocument.Parse(bytes, Tolerant);
            return ReadEitherFormat(path, document.RootElement);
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
    private static void CheckListLengths(string path, byte[] bytes)
    {
        var options = new JsonReaderOptions
        {
            CommentHandling = Tolerant.CommentHandling,
            AllowTrailingCommas = Tolerant.AllowTrailingCommas,
        };
        var reader = new Utf8JsonReader(bytes, options);

        int valuesInARow = 0;
        while (reader.Read())
        {
            bool isValue = reader.TokenType is JsonTokenType.Number or JsonTokenType.String;
            valuesInARow = isValue ? valuesInARow + 1 : 0;
            if (valuesInARow > Limits.Spectra)
                throw TableSize.TooLarge(path);
        }
    }

    private static Table ReadEitherFormat(string path, JsonElement root)
    {
        JsonElement? spectralData = Member(root, "spectral_data");
        if (spectralData is not null)
            return ReadRawtoaces(path, root, spectralData.Value);

        JsonElement? bands = Member(root, "ssf_bands") ?? Member(root, "bands");
        if (bands is not null)
            return ReadDCamProf(path, root, bands.Value);

        throw new InputException(path, "this JSON has neither rawtoaces' spectral_data nor DCamProf's bands");
    }

    /// <summary>
    /// In rawtoaces' spectral schema, index.main lists the names, and data.main has a member for each wavelength that
    /// lists the values in that order.
    /// </summary>
    private static Table ReadRawtoaces(string path, JsonElement root, JsonElement spectralData)
    {
        Row heading = Row.WithoutLine(["wavelength", .. CellsOf(RequireMain(path, spectralData, "index"))]);
        IEnumerable<Row> bands = RequireMain(path, spectralData, "data").EnumerateObject().Select(RowOfBand);
        Row[] rows = [.. bands.OrderBy(row => row[0].Number)];

        foreach (Row row in rows)
        {
            if (row.Cells.Length == heading.Cells.Length && row[0].IsNumber)
                continue;

            throw new InputException(
                path,
                $"the wavelength '{row[0]}' has {row.Cells.Length - 1} values for {heading.Cells.Length - 1} names, "
                    + "or is not a number"
            );
        }

        JsonElement? header = Member(root, "header");
        return new Table(path, "rawtoaces JSON", [heading, .. rows])
        {
            Estimate = EstimateMark.In(path, root),
            Preamble =
            [
                $"camera: {Member(header, "manufacturer")} {Member(header, "model")}",
                $"description: {Member(header, "description")}",
                $"units: {Member(spectralData, "units")}",
            ],
        };
    }

    private static JsonElement RequireMain(string path, JsonElement spectralData, string part) =>
        Member(Member(spectralData, part), "main")
        ?? throw new InputException(path, $"spectral_data.{part}.main is missing");

    private static Row RowOfBand(JsonProperty band) =>
        Row.WithoutLine([CellParser.NumberOrText(band.Name), .. CellsOf(band.Value)]);

    /// <summary>DCamProf has a list for each of a camera's channels, or one list for a single spectrum.</summary>
    private static Table ReadDCamProf(string path, JsonElement root, JsonElement bands)
    {
        bool isCamera = Member(root, "red_ssf") is not null;
        string[] members = isCamera ? ["red_ssf", "green_ssf", "blue_ssf"] : ["spectrum"];
        Cell[] names = isCamera ? ["red", "green", "blue"] : ["spectrum"];

        Cell[][] series = Array.ConvertAll(members, member => RequireList(path, root, member));
        Cell[] wavelengths = ExpandBands(CellsOf(bands), series[0].Length);
        if (series.Any(values => values.Length != wavelengths.Length))
        {
            string counts = string.Join(", ", series.Select(values => values.Length));
            throw new InputException(path, $"the bands don't match the number of values ({counts})");
        }

        List<Row> rows = [Row.WithoutLine(["wavelength", .. names])];
        for (int band = 0; band < wavelengths.Length; band++)
            rows.Add(Row.WithoutLine([wavelengths[band], .. series.Select(values => values[band])]));

        return new Table(path, "DCamProf JSON", rows) { Preamble = [$"camera: {Member(root, "camera_name")}"] };
    }

    private static Cell[] RequireList(string path, JsonElement root, string name) =>
        CellsOf(Member(root, name) ?? throw new InputException(path, $"{name} is missing"));

    /// <summary>DCamProf's bands are a list of wavelengths, or else the first, the last and the step.</summary>
    private static Cell[] ExpandBands(Cell[] bands, int count)
    {
        if (bands.Length != 3)
            return bands;

        double first = bands[0].Number;
        double last = bands[1].Number;
        double step = bands[2].Number;
        bool isRange = Math.Abs((last - first) / step + 1 - count) < BandCountTolerance;
        if (!isRange)
            return bands;

        return [.. Enumerable.Range(0, count).Select(band => (Cell)double.Lerp(first, last, band / (count - 1.0)))];
    }

    /// <summary>A value that is not a list is taken for a list of one.</summary>
    private static Cell[] CellsOf(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray().Select(CellOf)] : [CellOf(list)];

    private static Cell CellOf(JsonElement value)
    {
        bool isNumber = value.ValueKind == JsonValueKind.Number;
        if (isNumber && value.TryGetDouble(out double number) && Math.Abs(number) < Cell.TooLarge)
            return number;

        return CellParser.NumberOrText(value.ToString());
    }
}
