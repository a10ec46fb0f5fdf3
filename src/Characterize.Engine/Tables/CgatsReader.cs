using System.Text.RegularExpressions;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>
/// Reads the first table of a CGATS.17 file in any dialect, as Argyll, Little CMS and X-Rite write it. The counts that
/// it declares are often wrong, and are not relied on.
/// </summary>
internal static partial class CgatsReader
{
    /// <summary>The header lines that are told apart. A judgement: far more than a real header has.</summary>
    private const int MostHeaderLines = 2000;

    /// <summary>How far a name that is rounded to whole nanometres can be from its wavelength, with a margin.</summary>
    private const double NameRoundingNanometres = 0.51;

    /// <summary>The last field that may be part of a name. A judgement: names come before the measurements.</summary>
    private const int LastNameField = 12;

    private const string BandPrefix = "SPEC_";

    public static Table Read(string path, string text)
    {
        Marker formatStart = FindMarker(path, text, "BEGIN_DATA_FORMAT", from: 0);
        Marker formatEnd = FindMarker(path, text, "END_DATA_FORMAT", formatStart.End);
        Marker dataStart = FindMarker(path, text, "BEGIN_DATA", formatEnd.End);
        Marker dataEnd = FindMarker(path, text, "END_DATA", dataStart.End);

        string header = text[..dataStart.Start];
        int firstLine = 1 + header.AsSpan().Count('\n');
        var table = new Table(path, "CGATS", []) { Preamble = header.Split('\n', MostHeaderLines) };

        string format = text[formatStart.End..formatEnd.Start];
        Cell[] fields = FieldNames(format);
        if (fields.Length == 0)
            throw table.Error("the CGATS file names no fields");
        UseExactWavelengths(table, fields);

        string data = WithoutComments(path, text.AsSpan(dataStart.End..dataEnd.Start));
        Row[] rows = ReadRows(table, new Row(firstLine - 1, fields), data);
        RemarkOnLaterTables(path, text[dataEnd.End..], format);
        return CgatsPairs.ToBands(table with { Rows = rows });
    }

    /// <summary>The standard lets tabs and spaces mix, but many files keep spaces for the names between tabs.</summary>
    private static Row[] ReadRows(Table table, Row heading, string data)
    {
        try
        {
            return SplitRows(table, heading, data, separator: null);
        }
        catch (InputException)
        {
            Row[]? rows = Attempt.OrNull(() => SplitRows(table, heading, data, FieldSeparator.Spaces));
            if (rows is null)
                throw;
            return rows;
        }
    }

    private static Row[] SplitRows(Table table, Row heading, string data, char? separator)
    {
        List<Row> lines = DelimitedText.Split(table.Path, data, heading.Line + 1, separator);
        Cell[] fields = CgatsPairs.RepeatLastPair(heading.Cells, lines);
        return [heading with { Cells = fields }, .. GatherSets(table with { Rows = lines }, fields.Length)];
    }

    /// <summary>Argyll appends tables of another kind, such as curves. One of the same kind is data.</summary>
    private static void RemarkOnLaterTables(string path, string rest, string format)
    {
        const string Text = "only the first of its tables is read.";
        if (!TextFile.Mentions(rest, "BEGIN_DATA"))
            return;

        bool isOfSameKind = !TextFile.Mentions(rest, "BEGIN_DATA_FORMAT") || TextFile.Mentions(rest, format);
        if (isOfSameKind)
            Remarks.Unused(path, Text, "Save the table that you mean as a file of its own.");
        else
            Remarks.Assumed(path, Text);
    }

    private static Marker FindMarker(string path, string text, string marker, int from)
    {
        int start = text.IndexOf(marker, from, StringComparison.OrdinalIgnoreCase);

        // BEGIN_DATA is also how BEGIN_DATA_FORMAT starts.
        while (start >= 0 && text.AsSpan(start + marker.Length) is ['_', ..])
            start = text.IndexOf(marker, start + 1, StringComparison.OrdinalIgnoreCase);

        if (start < 0)
            throw new InputException(path, $"the CGATS file is cut short or damaged: {marker} is missing");

        return new Marker(start, start + marker.Length);
    }

    private static string WithoutComments(string path, ReadOnlySpan<char> data)
    {
        TableSize.CountRowsWithinLimit(path, data);

        static bool IsLostValue(Match line) =>
            line.Groups["word"] is { Success: true } word && !((Cell)word.Value).StartsComment;
        return Comment().Replace(data.ToString(), line => IsLostValue(line) ? line.Value : "");
    }

    private static Cell[] FieldNames(string format) =>
        [.. FieldName().Matches(format).Select(name => (Cell)name.Value)];

    /// <summary>Argyll rounds its SPEC_nnn names, and states the true grid in keywords.</summary>
    private static void UseExactWavelengths(Table table, Cell[] fields)
    {
        int[] bandFields = [.. Enumerable.Range(0, fields.Length).Where(field => IsBand(fields[field]))];
        double start = CellParser.NumberIn(table.Stated("SPECTRAL_START_NM"));
        double end = CellParser.NumberIn(table.Stated("SPECTRAL_END_NM"));

        var exact = new double[bandFields.Length];
        for (int band = 0; band < exact.Length; band++)
        {
            exact[band] = start + band * (end - start) / (exact.Length - 1);

            double named = CellParser.NumberIn(fields[bandFields[band]].Text.AsSpan(BandPrefix.Length));
            bool agrees = Math.Abs(named - exact[band]) <= NameRoundingNanometres;
            if (!agrees)
                return;
        }

        for (int band = 0; band < exact.Length; band++)
            fields[bandFields[band]] = Invariant($"{BandPrefix}{exact[band]:0.####}");
    }

    private static bool IsBand(Cell field) => field.Text!.StartsWith(BandPrefix, StringComparison.OrdinalIgnoreCase);

    /// <summary>A row for each set, which may go on over several lines.</summary>
    private static List<Row> GatherSets(Table table, int fieldCount)
    {
        List<Row> sets = [];
        var lines = new Queue<Row>(table.Rows);
        while (lines.Count > 0)
        {
            Row first = lines.Dequeue();
            List<Cell> cells = [.. first.Cells];
            while (lines.Count > 0 && cells.Count + lines.Peek().Cells.Length <= fieldCount)
                cells.AddRange(lines.Dequeue().Cells);

            RejoinNames(cells, fieldCount);
            if (cells.Count != fieldCount)
                throw table.Error(first.Line, $"there are {cells.Count} fields where the format names {fieldCount}");

            sets.Add(new Row(first.Line, [.. cells]));
        }
        return sets;
    }

    /// <summary>A name with a space may have lost its quotes, and so been split.</summary>
    private static void RejoinNames(List<Cell> cells, int fieldCount)
    {
        int last = Math.Min(cells.Count - 1, LastNameField);
        for (int i = last; i > 0 && cells.Count > fieldCount; i--)
        {
            if (cells[i - 1].IsNumber || cells[i].IsNumber)
                continue;

            cells[i - 1] = $"{cells[i - 1]} {cells[i]}";
            cells.RemoveAt(i);
        }
    }

    /// <summary>A # that starts a line, or stands alone after the fields; not one in a name like "patch #3".</summary>
    [GeneratedRegex("""(?:^[ \t]*(?<word>#[^\s,;|]*)|[ \t]#[ \t])[^\n]*""", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex("""[^\s",;|]+""")]
    private static partial Regex FieldName();

    /// <summary>Where a keyword stands in the text.</summary>
    private readonly record struct Marker(int Start, int End);
}
