using System.Text.RegularExpressions;
using Characterize.Engine.Files;
using CsvHelper;

namespace Characterize.Engine.Tables;

/// <summary>Splits lines at whichever separator makes the most numbers of them.</summary>
internal static partial class DelimitedText
{
    /// <summary>The limit on spectra, with room for an instrument's header.</summary>
    public const int MostRows = Limits.Spectra + 1000;

    public static InputException TooLarge(string path) =>
        new(path, $"the table has more rows or columns than the limit of {Limits.Spectra} spectra");

    /// <summary>The lines that are not blank. It refuses a table past the limit before anything is made of it.</summary>
    public static int CountRows(string path, ReadOnlySpan<char> text)
    {
        int filled = 0;
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            if (
                (filled += line.IsWhiteSpace() ? 0 : 1) > MostRows
                || (
                    line.Length > MostRows
                    && Math.Max(line.Count(','), Math.Max(line.Count(';'), line.Count('\t'))) > 2 * MostRows
                )
            )
                throw TooLarge(path);
        }
        return filled;
    }

    public static List<Row> Split(string path, string text, int firstLine)
    {
        var parser = new CellParser(path);
        char separator = SeparatorOf(text, CountRows(path, text));
        if (separator == ' ')
            SplitAtSpaces(text, firstLine, parser);
        else
            SplitAt(separator, path, text, firstLine, parser);
        return parser.Finish(commasAreLikelyDecimal: separator == ';');
    }

    private static char SeparatorOf(string text, int lineCount)
    {
        const int SampleLines = 200,
            SampleLength = 2000;
        List<string> sample = [];
        int index = 0;
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            if (!line.IsWhiteSpace() && index++ % (lineCount / SampleLines + 1) == 0)
                sample.Add(line[..Math.Min(line.Length, SampleLength)].ToString());
        }
        // Splitting decimal commas also yields numbers, so a comma only wins where no other separator comes near it.
        double Score(char separator) =>
            (
                separator switch
                {
                    ',' => 0.45,
                    ' ' => 0.3,
                    _ => 1,
                }
            )
            * sample
                .Select(line =>
                    separator == ' '
                        ? line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
                        : line.Split(separator)
                )
                .Where(fields => fields.Length > 1)
                .Sum(fields => fields.Count(field => CellParser.IsNumber(field)));
        char best = "\t;|, ".MaxBy(Score);
        // Between spaces, "380 0,5 0,7" splits at its commas into hardly any numbers; "a,b" lines of text have none at all.
        return Score(best) > 0
            ? best
            : "\t;,| ".FirstOrDefault(
                separator => sample.Exists(line => line.Contains(separator, StringComparison.Ordinal)),
                ','
            );
    }

    private static void SplitAt(char separator, string path, string text, int firstLine, CellParser parser)
    {
        var options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            AllowLineBreaksInQuotes = OpenQuotesAreLineBreaks(text),
            TrackLineNumbers = true,
            TrimWhitespace = true,
        };
        try
        {
            using CsvReader reader = CsvReader.FromText(text, options);
            List<Cell> cells = [];
            while (reader.Read())
            {
                // A spreadsheet that took a whole line for one field saves it in quotes.
                string[]? inner =
                    reader.FieldCount == 1 && reader.GetString(0).Split(separator) is { Length: > 1 } parts
                        ? parts
                        : null;
                for (int i = 0; i < (inner?.Length ?? reader.FieldCount); i++)
                    cells.Add(parser.Parse(inner?[i] ?? reader.GetString(i)));
                if (cells[0].StartsComment && cells.Exists(cell => cell.IsNumber))
                    cells = [string.Join(' ', cells)];
                parser.Add(firstLine - 1 + (int)reader.LineNumber, cells);
            }
        }
        catch (CsvFormatException error)
        {
            throw new InputException(path, $"the table cannot be split into fields ({error.Message})");
        }
    }

    /// <summary>An odd quote is a slip, unless the next line goes on with text and closes it.</summary>
    private static bool OpenQuotesAreLineBreaks(string text)
    {
        bool open = false;
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            bool odd = line.Count('"') % 2 == 1;
            if (open && (!odd || line[0] is '"' or '-' or '+' or (>= '0' and <= '9')))
                return false;
            open ^= odd;
        }
        return !open;
    }

    private static void SplitAtSpaces(string text, int line, CellParser parser)
    {
        List<Cell> cells = [];
        foreach (ReadOnlySpan<char> content in text.EnumerateLines())
        {
            foreach (ValueMatch word in Word().EnumerateMatches(content))
            {
                bool comment =
                    content[word.Index] == '#'
                    && ((Cell)content.Slice(word.Index, word.Length).ToString()).StartsComment;
                cells.Add(
                    comment ? content[word.Index..].ToString() : parser.Parse(content.Slice(word.Index, word.Length))
                );
                if (comment || cells.Count > MostRows)
                    break;
            }
            parser.Add(line++, cells);
        }
    }

    [GeneratedRegex("""  "+[^"]{1,200}"+(?=\s|$) | \S+  """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Word();
}
