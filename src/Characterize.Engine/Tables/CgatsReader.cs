using System.Text.RegularExpressions;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>Reads the first table of a CGATS file in any dialect. The counts that it declares are often wrong, and are not relied on.</summary>
internal static partial class CgatsReader
{
    public static Table Read(string path, string text)
    {
        int position = 0;
        int Find(string marker)
        {
            int found = position;
            while (
                (found = text.IndexOf(marker, found, StringComparison.OrdinalIgnoreCase)) >= 0
                && text.AsSpan(found + marker.Length) is ['_', ..]
            )
                found++;
            position =
                found >= 0
                    ? found + marker.Length
                    : throw new InputException(path, $"the CGATS file is cut short or damaged: {marker} is missing");
            return found;
        }
        Find("BEGIN_DATA_FORMAT");
        string format = text[position..Find("END_DATA_FORMAT")];
        string header = text[..Find("BEGIN_DATA")];
        int firstLine = 1 + header.AsSpan().Count('\n');
        Range data = position..Find("END_DATA");
        DelimitedText.CountRows(path, text.AsSpan(data));
        List<Row> rows = DelimitedText.Split(path, TrailingComment().Replace(text[data], ""), firstLine);
        var table = new Table(path, "CGATS", rows) { Preamble = header.Split('\n', 2000) };
        Cell[] fields = [.. FieldName().Matches(format).Select(name => (Cell)name.Value)];
        if (fields.Length == 0)
            throw table.Error("the CGATS file names no fields");
        UseExactWavelengths(table, fields);
        return table with { Rows = [new Row(firstLine - 1, fields), .. Sets(table, rows, fields.Length)] };
    }

    /// <summary>Argyll rounds its SPEC_nnn names, and states the true grid in keywords.</summary>
    private static void UseExactWavelengths(Table table, Cell[] fields)
    {
        int[] bands =
        [
            .. Enumerable
                .Range(0, fields.Length)
                .Where(i => fields[i].Text!.StartsWith("SPEC_", StringComparison.OrdinalIgnoreCase)),
        ];
        var parser = new CellParser(table.Path);
        double start = parser.Parse(table.Stated("SPECTRAL_START_NM")).Number,
            end = parser.Parse(table.Stated("SPECTRAL_END_NM")).Number;
        double Exact(int band) => start + band * (end - start) / (bands.Length - 1);
        if (
            Enumerable
                .Range(0, bands.Length)
                .All(band => Math.Abs(parser.Parse(fields[bands[band]].Text.AsSpan(5)).Number - Exact(band)) <= 0.51)
        )
        {
            for (int band = 0; band < bands.Length; band++)
                fields[bands[band]] = Invariant($"SPEC_{Exact(band):0.####}");
        }
    }

    private static IEnumerable<Row> Sets(Table table, List<Row> rows, int fieldCount)
    {
        for (int i = 0; i < rows.Count; i++)
        {
            int line = rows[i].Line;
            List<Cell> cells = [.. rows[i].Cells];
            // A set may go on over several lines, and a name with a space may have lost its quotes.
            while (
                cells.Count < fieldCount && i + 1 < rows.Count && cells.Count + rows[i + 1].Cells.Length <= fieldCount
            )
                cells.AddRange(rows[++i].Cells);
            for (int k = Math.Min(cells.Count - 1, 12); k > 0 && cells.Count > fieldCount; k--)
            {
                if (!cells[k].IsNumber && !cells[k - 1].IsNumber)
                {
                    cells[k - 1] = $"{cells[k - 1]} {cells[k]}";
                    cells.RemoveAt(k);
                }
            }
            yield return cells.Count == fieldCount
                ? new Row(line, [.. cells])
                : throw table.Error(line, $"there are {cells.Count} fields where the format names {fieldCount}");
        }
    }

    /// <summary>A # that starts a line, or stands alone after the fields; not one in a name such as "patch #3".</summary>
    [GeneratedRegex("""(?:^[ \t]*#|[ \t]#[ \t])[^\n]*""", RegexOptions.Multiline)]
    private static partial Regex TrailingComment();

    [GeneratedRegex("""[^\s",;|]+""")]
    private static partial Regex FieldName();
}
