using System.Text.RegularExpressions;
using Characterize.Engine.Files;
using CsvHelper;

namespace Characterize.Engine.Tables;

/// <summary>Splits text into rows of cells, at commas, semicolons, tabs, bars or spaces.</summary>
internal static partial class DelimitedText
{
    /// <summary>The rows, whose lines are numbered from <paramref name="firstLine"/>.</summary>
    public static List<Row> Split(string path, string text, int firstLine, char? knownSeparator = null)
    {
        int rowCount = TableSize.CountRowsWithinLimit(path, text);
        char separator = knownSeparator ?? FieldSeparator.Guess(text, rowCount);

        var parser = new CellParser(path);
        try
        {
            if (separator == FieldSeparator.Spaces)
                SplitAtSpaces(text, firstLine, parser);
            else
                SplitAt(separator, text, firstLine, parser);
        }
        catch (CsvFormatException error)
        {
            throw new InputException(path, $"the table cannot be split into fields ({error.Message})");
        }

        return parser.Finish(commasAreLikelyDecimal: separator == ';');
    }

    private static void SplitAt(char separator, string text, int firstLine, CellParser parser)
    {
        var options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            AllowLineBreaksInQuotes = QuotesSpanLines(text),
            TrackLineNumbers = true,
            TrimWhitespace = true,
        };
        using CsvReader reader = CsvReader.FromText(text, options);

        List<Cell> cells = [];
        while (reader.Read())
        {
            ParseFields(reader, separator, parser, cells);

            // The numbers in a comment are not data, so it becomes one piece of text.
            if (cells[0].StartsComment && cells.Exists(cell => cell.IsNumber))
                cells = [string.Join(' ', cells)];

            parser.Add(firstLine - 1 + (int)reader.LineNumber, cells);
        }
    }

    private static void ParseFields(CsvReader reader, char separator, CellParser parser, List<Cell> cells)
    {
        // A spreadsheet that took a whole line for one field saves it in quotes.
        if (reader.FieldCount == 1)
        {
            foreach (string field in reader.GetString(0).Split(separator))
                cells.Add(parser.Parse(field));
            return;
        }

        for (int i = 0; i < reader.FieldCount; i++)
            cells.Add(parser.Parse(reader.GetString(i)));
    }

    /// <summary>An unpaired quote is a slip, unless the next line goes on with text and closes it.</summary>
    private static bool QuotesSpanLines(string text)
    {
        bool isOpen = false;
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            bool hasUnpairedQuote = line.Count('"') % 2 == 1;
            if (isOpen && (!hasUnpairedQuote || StartsLikeNewRow(line)))
                return false;

            if (hasUnpairedQuote)
                isOpen = !isOpen;
        }
        return !isOpen;
    }

    private static bool StartsLikeNewRow(ReadOnlySpan<char> line) =>
        line[0] is '"' or '-' or '+' || char.IsAsciiDigit(line[0]);

    private static void SplitAtSpaces(string text, int firstLine, CellParser parser)
    {
        List<Cell> cells = [];
        int lineNumber = firstLine;
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            ParseWords(line, parser, cells);
            parser.Add(lineNumber, cells);
            lineNumber++;
        }
    }

    private static void ParseWords(ReadOnlySpan<char> line, CellParser parser, List<Cell> cells)
    {
        foreach (ValueMatch match in Word().EnumerateMatches(line))
        {
            ReadOnlySpan<char> word = line.Slice(match.Index, match.Length);
            if (StartsComment(word))
            {
                cells.Add(line[match.Index..].ToString());
                return;
            }

            cells.Add(parser.Parse(word));

            // The parser will refuse this row, so the rest of it need not fill the memory.
            if (cells.Count > TableSize.MostRows)
                return;
        }
    }

    private static bool StartsComment(ReadOnlySpan<char> word) =>
        word[0] == '#' && ((Cell)word.ToString()).StartsComment;

    /// <summary>A name in quotes, which a spreadsheet may have doubled, or else anything between spaces.</summary>
    [GeneratedRegex("""  "+[^"]{1,200}"+(?=\s|$) | \S+  """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Word();
}
