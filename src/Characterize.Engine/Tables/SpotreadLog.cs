using System.Text.RegularExpressions;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>
/// Reads what Argyll's spotread prints, among its prompts: a spectrum for each reading if it was run with -s, and
/// otherwise a colour. The readings are numbered from 1.
/// </summary>
internal static partial class SpotreadLog
{
    private const string Kind = "spotread log";

    public static bool Recognizes(string text) =>
        HasSpectra(text) || text.Contains("Result is XYZ:", StringComparison.Ordinal);

    public static Table Read(string path, string text)
    {
        TableSize.CountRowsWithinLimit(path, text);

        string[] lines = text.Split('\n');
        return HasSpectra(text) ? ReadSpectra(path, lines) : ReadColors(path, lines);
    }

    private static bool HasSpectra(string text) =>
        text.Contains("steps", StringComparison.Ordinal) && WavelengthRange().IsMatch(text);

    private static Table ReadSpectra(string path, string[] lines)
    {
        List<Row> rows = [];
        Match? firstRange = null;
        foreach ((int index, string line) in lines.Index())
        {
            Match range = WavelengthRange().Match(line);
            if (!range.Success)
                continue;

            firstRange ??= range;
            if (range.Value != firstRange.Value)
                throw new InputException(path, $"line {index + 1}: this reading has other wavelengths than the first");

            Cell[] values = ValuesAfter(lines, index);
            string steps = range.Groups["steps"].Value;
            if (values.Length != CellParser.NumberIn(steps))
                throw new InputException(path, $"line {index + 2}: there are {values.Length} values, and not {steps}");

            rows.Add(new Row(index + 2, [rows.Count + 1, .. values]));
        }

        if (firstRange is null)
            throw new InputException(path, "the line that gives the wavelengths is broken in two");

        Row heading = Row.WithoutLine(["name", .. BandNames(firstRange, rows[0].Cells.Length - 1)]);
        return new Table(path, Kind, [heading, .. rows]) { Preamble = [] };
    }

    /// <summary>They are on one line, unless a terminal or an editor has wrapped it.</summary>
    private static Cell[] ValuesAfter(string[] lines, int index)
    {
        IEnumerable<string[]> fieldsByLine = lines
            .Skip(index + 1)
            .Select(line => line.Split([' ', '\t', ',', ';', '"'], StringSplitOptions.RemoveEmptyEntries));

        return
        [
            .. fieldsByLine
                .TakeWhile(fields => fields.Length == 0 || CellParser.IsNumber(fields[0]))
                .SelectMany(fields => fields.Select(CellParser.NumberOrText)),
        ];
    }

    private static IEnumerable<Cell> BandNames(Match range, int count)
    {
        double from = CellParser.NumberIn(range.Groups["from"].Value);
        double to = CellParser.NumberIn(range.Groups["to"].Value);
        double step = (to - from) / (count - 1);
        return Enumerable.Range(0, count).Select(band => (Cell)Invariant($"{from + band * step:0.####}nm"));
    }

    /// <summary>L*a*b* where every reading has it, since only that names its light; else XYZ.</summary>
    private static Table ReadColors(string path, string[] lines)
    {
        Match[] results = Array.ConvertAll(lines, line => Result().Match(line));
        int[] places = [.. Enumerable.Range(0, lines.Length).Where(index => results[index].Success)];
        bool isLab = places.All(index => results[index].Groups["lab"].Success);

        List<Row> rows = [Row.WithoutLine(isLab ? ["name", "L*", "a*", "b*"] : ["name", "X", "Y", "Z"])];
        foreach (int index in places)
        {
            CaptureCollection values = results[index].Groups[isLab ? "lab" : "xyz"].Captures;
            rows.Add(new Row(index + 1, [rows.Count, .. values.Select(value => CellParser.NumberOrText(value.Value))]));
        }

        IEnumerable<string> lights = places.Select(index => results[index].Groups["light"].Value).Distinct();
        return new Table(path, Kind, rows) { Preamble = [.. lights.Select(light => $"illuminant {light}")] };
    }

    [GeneratedRegex(@"Spectrum\sfrom\s(?<from>[\d.]+)\sto\s(?<to>[\d.]+)\snm\sin\s(?<steps>[1-9]\d*)\ssteps")]
    private static partial Regex WavelengthRange();

    [GeneratedRegex(@"Result is XYZ:(?: +(?<xyz>[^\s,]+)){3}(?:, (?<light>\S+) Lab:(?: +(?<lab>[^\s,]+)){3})?")]
    private static partial Regex Result();
}
