using System.Text.RegularExpressions;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>
/// Turns one file's fields into cells. Either decimal mark is read; a field such as 1,234, whose mark could
/// also group thousands, is settled at the end by how the rest of the file writes its numbers.
/// </summary>
internal sealed partial class CellParser(string path)
{
    private static readonly char[] Wrapping = ['"', '\'', '“', '”', '‘', '’', ' ', '\t', '\u00A0', '\u200B', '\u202F'];

    private readonly List<Row> rows = [];
    private int decimalPoints,
        decimalCommas;
    private bool anyDoubtful;

    public static bool IsNumber(ReadOnlySpan<char> field) => new CellParser("").Parse(field).IsNumber;

    public Cell Parse(ReadOnlySpan<char> field)
    {
        field = field.Trim().Trim(Wrapping);
        if (field is ['=', '"', ..])
            field = field[2..];
        if (
            field.IsEmpty
            || field.Length > 40
            || !(char.IsAsciiDigit(field[0]) || field[0] is '-' or '+' or '.' or ',' or '−' or '–')
        )
            return field.ToString();
        double scale = field[^1] == '%' ? 0.01 : 1;
        ReadOnlySpan<char> digits = field.TrimEnd('%').TrimEnd(Wrapping);
        int mark = digits.LastIndexOfAny('.', ',');
        bool comma = mark >= 0 && digits[mark] == ',';
        if (!double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            string plain = digits.ToString().Replace('−', '-').Replace('–', '-');
            if (Grouped().Match(plain) is { Success: true } grouped)
                (plain, mark) = (plain.Replace(grouped.Groups[1].Value, "", StringComparison.Ordinal), -1);
            if (!double.TryParse(plain.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value))
                return field.ToString();
        }
        if (!(Math.Abs(value) < 1e100))
            return field.ToString();
        if (
            mark > 0
            && mark == digits.Length - 4
            && Math.Abs(value) is >= 1 and < 1000
            && char.IsAsciiDigit(digits[^2])
            && char.IsAsciiDigit(digits[^3])
            && scale == 1
        )
        {
            anyDoubtful = true;
            return new(value, comma ? "," : ".");
        }
        decimalCommas += mark >= 0 && comma ? 1 : 0;
        decimalPoints += mark >= 0 && !comma ? 1 : 0;
        return value * scale;
    }

    public void Add(int line, List<Cell> cells)
    {
        while (cells.Count > 0 && cells[^1].IsEmpty)
            cells.RemoveAt(cells.Count - 1);
        if (cells.Count > DelimitedText.MostRows || rows.Count > DelimitedText.MostRows)
            throw DelimitedText.TooLarge(path);
        if (cells.Count > 0)
            rows.Add(new Row(line, [.. cells]));
        cells.Clear();
    }

    /// <summary>Settles the doubtful numbers. Between semicolons a lone comma is taken as decimal, which is why they are there.</summary>
    public List<Row> Finish(bool commasAreLikelyDecimal)
    {
        foreach (var (line, cells) in anyDoubtful ? rows : [])
        {
            foreach (ref Cell cell in cells.AsSpan())
            {
                if (!cell.IsNumber || cell.Text is null)
                    continue;
                var (same, other) = cell.Text == "," ? (decimalCommas, decimalPoints) : (decimalPoints, decimalCommas);
                if (same == 0 && other < 3 && cell.Text == "," && !commasAreLikelyDecimal)
                    throw new InputException(
                        path,
                        Invariant(
                            $"line {line}: {cell.Number * 1000:N0} could be {cell.Number} or {cell.Number * 1000:0}; save the file with decimal points and no thousands separators"
                        )
                    );
                cell = other >= 3 && other > 20 * same ? Math.Round(cell.Number * 1000) : cell.Number;
            }
        }
        return rows;
    }

    [GeneratedRegex(
        @"^[-+]?\d{1,3}(?:([ \u00A0\u202F'’])\d{3}(?:\1\d{3})*(?:[.,]\d+)?|(?<1>,)\d{3}(?:(?:,\d{3})+|(?:,\d{3})*\.\d+)|(?<1>\.)\d{3}(?:(?:\.\d{3})+|(?:\.\d{3})*,\d+))$"
    )]
    private static partial Regex Grouped();
}
