using System.Text.RegularExpressions;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>A number, a piece of text, or nothing.</summary>
internal readonly partial record struct Cell(double Number, string? Text)
{
    public static Cell Empty => new(double.NaN, null);

    public bool IsNumber => !double.IsNaN(Number);

    public bool IsEmpty => !IsNumber && Text is null;

    /// <summary>Text that starts with #, but not a spreadsheet's #DIV/0! or #N/A, which stands for a lost value.</summary>
    public bool StartsComment => Text is ['#', ..] && !SpreadsheetError().IsMatch(Text);

    public static implicit operator Cell(double number) => new(double.IsFinite(number) ? number : double.NaN, null);

    public static implicit operator Cell(string? text) => new(double.NaN, string.IsNullOrEmpty(text) ? null : text);

    public override string ToString() => Text ?? (IsNumber ? Number.ToString(CultureInfo.InvariantCulture) : "");

    [GeneratedRegex(@"^#(?:[\p{Lu}/0¡¿]+[!?]|N/?[AVDB]|#{3,})$")]
    private static partial Regex SpreadsheetError();
}

/// <summary>The cells of one line, without empty ones at the end.</summary>
internal readonly record struct Row(int Line, Cell[] Cells)
{
    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : Cell.Empty;

    public override string ToString() => string.Join(' ', Cells);
}

/// <summary>What every kind of measurement file is read into: rows of cells, and the statements made above them.</summary>
internal sealed partial record Table(string Path, string Kind, IReadOnlyList<Row> Rows)
{
    private const int PreambleRows = 100,
        PreambleCells = 8;

    /// <summary>Header lines of a format that keeps them apart from its data; else the first rows serve.</summary>
    public IReadOnlyList<string>? Preamble { get; init; }

    public InputException Error(string cause) => new(Path, cause);

    public InputException Error(int line, string cause) => new(Path, line > 0 ? $"line {line}: {cause}" : cause);

    /// <summary>The value that follows the first of these keywords to appear, as in <c>KEY "value"</c> or <c>#Key: value</c>.</summary>
    public string? Stated(params string[] keywords)
    {
        IReadOnlyList<string> lines = Preamble
            ?? [.. Rows.Take(PreambleRows).Select(row => string.Join(' ', row.Cells.Take(PreambleCells)))];
        return keywords
            .SelectMany(keyword => lines.Select(line => After(keyword, line)))
            .FirstOrDefault(value => !string.IsNullOrEmpty(value));
    }

    /// <summary>The same cells with rows and columns exchanged; null if the rows are too ragged for that to mean anything.</summary>
    public Table? Transposed()
    {
        int width = Rows.Max(row => row.Cells.Length);
        return (long)width * Rows.Count > 8 * Rows.Sum(row => (long)row.Cells.Length)
            ? null
            : this with
            {
                Preamble = Preamble
                    ?? [.. Rows.Take(PreambleRows).Select(row => string.Join(' ', row.Cells.Take(PreambleCells)))],
                Rows =
                [
                    .. Enumerable.Range(0, width).Select(column => new Row(0, [.. Rows.Select(row => row[column])])),
                ],
            };
    }

    /// <summary>A heading without its case, punctuation or bracketed unit.</summary>
    public static string Key(string? heading) => Decoration().Replace(heading ?? "", "").ToLowerInvariant();

    private static string? After(string keyword, string line)
    {
        int start = line.IndexOf(keyword, StringComparison.OrdinalIgnoreCase),
            end = start + keyword.Length;
        bool alone =
            start >= 0
            && end < line.Length
            && !char.IsLetterOrDigit(line[end])
            && line[end] != '_'
            && (start == 0 || !char.IsLetterOrDigit(line[start - 1]));
        return alone ? line[end..].Trim(' ', '\t', '"', ':', '=', ',', ';') : null;
    }

    [GeneratedRegex(@"\([^()]*\)|\[[^\[\]]*\]|[^\p{L}\p{N}]")]
    private static partial Regex Decoration();
}
