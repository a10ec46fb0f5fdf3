using System.Text.RegularExpressions;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>What every kind of measurement file is read into: rows of cells, and statements made above them.</summary>
internal sealed partial record Table(string Path, string Kind, IReadOnlyList<Row> Rows)
{
    /// <summary>The rows that are searched for statements. A judgement: room for an instrument's header.</summary>
    private const int PreambleRows = 100;

    /// <summary>The cells of each row that are searched. A judgement: a statement is a few words.</summary>
    private const int PreambleCells = 8;

    /// <summary>
    /// How many times as many cells a turned table may have, once its short rows are padded. A judgement: it keeps one
    /// long line in a long file from filling the memory.
    /// </summary>
    private const int MostGrowthOnTurning = 8;

    /// <summary>Header lines of a format that keeps them apart from its data; else the first rows serve.</summary>
    public IReadOnlyList<string>? Preamble { get; init; }

    /// <summary>Only for sensitivities that say that they are estimated.</summary>
    public EstimateMark? Estimate { get; init; }

    /// <summary>A heading without its case, punctuation or bracketed unit.</summary>
    public static string Key(string? heading) => Decoration().Replace(heading ?? "", "").ToLowerInvariant();

    public InputException Error(string cause) => new(Path, cause);

    public InputException Error(int line, string cause) => new(Path, line > 0 ? $"line {line}: {cause}" : cause);

    /// <summary>
    /// The value that follows the first of these keywords that has one, as in <c>KEY "value"</c> or <c>#Key: value</c>.
    /// </summary>
    public string? Stated(params string[] keywords)
    {
        IReadOnlyList<string> lines = HeaderLines();
        foreach (string keyword in keywords)
        {
            foreach (string line in lines)
            {
                string? value = ValueAfter(keyword, line);
                if (!string.IsNullOrEmpty(value))
                    return value;
            }
        }
        return null;
    }

    /// <summary>The same cells with rows and columns exchanged; null if the rows are too ragged for that.</summary>
    public Table? Transposed()
    {
        int width = Rows.Max(row => row.Cells.Length);
        long cellCount = Rows.Sum(row => (long)row.Cells.Length);
        if ((long)width * Rows.Count > MostGrowthOnTurning * cellCount)
            return null;

        Row[] columns = [.. Enumerable.Range(0, width).Select(ColumnAsRow)];
        return this with { Preamble = HeaderLines(), Rows = columns };
    }

    public IReadOnlyList<string> HeaderLines()
    {
        if (Preamble is not null)
            return Preamble;

        return [.. Rows.Take(PreambleRows).Select(row => string.Join(' ', row.Cells.Take(PreambleCells)))];
    }

    private Row ColumnAsRow(int column) => Row.WithoutLine([.. Rows.Select(row => row[column])]);

    /// <summary>The rest of the line; null unless the keyword is there as a whole word.</summary>
    private static string? ValueAfter(string keyword, string line)
    {
        int start = line.IndexOf(keyword, StringComparison.OrdinalIgnoreCase);
        int end = start + keyword.Length;
        if (start < 0 || end >= line.Length)
            return null;

        bool joinsWordBefore = start > 0 && char.IsLetterOrDigit(line[start - 1]);
        bool joinsWordAfter = char.IsLetterOrDigit(line[end]) || line[end] == '_';
        if (joinsWordBefore || joinsWordAfter)
            return null;

        return line[end..].Trim(' ', '\t', '"', ':', '=', ',', ';');
    }

    /// <summary>Anything in brackets, and all but letters and digits.</summary>
    [GeneratedRegex(@"\([^()]*\)|\[[^\[\]]*\]|[^\p{L}\p{N}]")]
    private static partial Regex Decoration();
}
