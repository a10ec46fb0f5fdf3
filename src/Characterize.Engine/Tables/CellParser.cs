using System.Text.RegularExpressions;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>
/// Turns one file's fields into cells. Either decimal mark is read. A field such as 1,234 is ambiguous, since its mark
/// could also group thousands: its cell holds the mark as its text, until <see cref="Finish"/> settles it by how the
/// rest of the file writes its numbers.
/// </summary>
internal sealed partial class CellParser(string path)
{
    /// <summary>A longer field is text. A judgement: a double written in full has at most 24 characters.</summary>
    private const int LongestNumber = 40;

    /// <summary>How many numbers with a decimal mark show a habit. A judgement: two may be a header's.</summary>
    private const int FewestToShowHabit = 3;

    /// <summary>
    /// A mark groups thousands where the other is the decimal mark more than this many times as often. A judgement: it
    /// lets a header hold a stray number, such as a version.
    /// </summary>
    private const int DecisiveMajority = 20;

    private const int NoMark = -1;

    /// <summary>The text of a number that had a percent sign, until <see cref="Add"/> notes that in its row.</summary>
    private const string PercentSign = "%";

    /// <summary>Quotes and spaces, visible or not, that programs leave around a field.</summary>
    private static readonly char[] Wrapping = ['"', '\'', '“', '”', '‘', '’', ' ', '\t', '\u00A0', '\u200B', '\u202F'];

    private readonly List<Row> rows = [];
    private int decimalPoints;
    private int decimalCommas;
    private bool anyAmbiguous;

    /// <summary>A field that stands alone, where any mark is decimal; NaN if it is not a number.</summary>
    public static double NumberIn(ReadOnlySpan<char> field) => new CellParser("").Parse(field).Number;

    public static bool IsNumber(ReadOnlySpan<char> field) => !double.IsNaN(NumberIn(field));

    /// <summary>A field that stands alone: its number, or else its text untouched.</summary>
    public static Cell NumberOrText(string? field)
    {
        double number = NumberIn(field);
        return double.IsNaN(number) ? field : number;
    }

    public Cell Parse(ReadOnlySpan<char> field)
    {
        field = Unwrap(field);
        if (!StartsLikeNumber(field))
            return field.ToString();

        ReadOnlySpan<char> digits = field.TrimEnd('%').TrimEnd(Wrapping);
        if (!TryReadNumber(digits, out double value, out int mark))
            return field.ToString();

        bool isPercent = field[^1] == '%';
        if (!isPercent && CouldGroupThousands(digits, mark, value))
        {
            anyAmbiguous = true;
            return new Cell(value, digits[mark] == ',' ? "," : ".");
        }

        if (mark != NoMark)
            CountDecimalMark(digits[mark]);

        return isPercent ? new Cell(value * Unit.Percent, PercentSign) : value;
    }

    /// <summary>Keeps a line's cells as a row, unless all are empty, and clears the list for the next line.</summary>
    public void Add(int line, List<Cell> cells)
    {
        while (cells.Count > 0 && cells[^1].IsEmpty)
            cells.RemoveAt(cells.Count - 1);

        if (cells.Count > TableSize.MostRows || rows.Count > TableSize.MostRows)
            throw TableSize.TooLarge(path);

        int[]? percentColumns = TakePercentSigns(cells);
        if (cells.Count > 0)
            rows.Add(new Row(line, [.. cells]) { PercentColumns = percentColumns });
        cells.Clear();
    }

    /// <summary>The rows, with their ambiguous numbers settled.</summary>
    /// <param name="commasAreLikelyDecimal">True between semicolons, which are there to leave the comma free.</param>
    public List<Row> Finish(bool commasAreLikelyDecimal)
    {
        if (!anyAmbiguous)
            return rows;

        foreach (Row row in rows)
        {
            foreach (ref Cell cell in row.Cells.AsSpan())
            {
                bool isAmbiguous = cell.IsNumber && cell.Text is not null;
                if (isAmbiguous)
                    cell = Settle(cell, row.Line, commasAreLikelyDecimal);
            }
        }
        return rows;
    }

    private static int[]? TakePercentSigns(List<Cell> cells)
    {
        List<int>? columns = null;
        for (int column = 0; column < cells.Count; column++)
        {
            if (cells[column] is not { IsNumber: true, Text: PercentSign })
                continue;

            cells[column] = cells[column].Number;
            (columns ??= []).Add(column);
        }
        return columns?.ToArray();
    }

    private static ReadOnlySpan<char> Unwrap(ReadOnlySpan<char> field)
    {
        // The apostrophe of u' and v' is a prime.
        if (field.Trim().Trim('"') is ['u' or 'v', '\'' or '’'] primed)
            return primed;

        field = field.Trim().Trim(Wrapping);

        // ="0123" is how an export keeps a spreadsheet from reformatting a value.
        return field is ['=', '"', ..] ? field[2..] : field;
    }

    private static bool StartsLikeNumber(ReadOnlySpan<char> field)
    {
        if (field.IsEmpty || field.Length > LongestNumber)
            return false;

        return char.IsAsciiDigit(field[0]) || field[0] is '-' or '+' or '.' or ',' or '−' or '–';
    }

    /// <summary>Also gives the place of the decimal mark, unless thousands are plainly grouped.</summary>
    private static bool TryReadNumber(ReadOnlySpan<char> digits, out double value, out int mark)
    {
        mark = digits.LastIndexOfAny('.', ',');
        if (TryReadPlain(digits, out value))
            return Math.Abs(value) < Cell.TooLarge;

        string plain = digits.ToString().Replace('−', '-').Replace('–', '-');
        Match grouped = GroupedThousands().Match(plain);
        if (grouped.Success)
        {
            string groupSeparator = grouped.Groups[1].Value;
            plain = plain.Replace(groupSeparator, "", StringComparison.Ordinal);
            mark = NoMark;
        }

        return TryReadPlain(plain.Replace(',', '.'), out value) && Math.Abs(value) < Cell.TooLarge;
    }

    private static bool TryReadPlain(ReadOnlySpan<char> digits, out double value) =>
        double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    /// <summary>From 1 to 999 before the mark, and three digits after it.</summary>
    private static bool CouldGroupThousands(ReadOnlySpan<char> digits, int mark, double value)
    {
        if (mark <= 0 || mark != digits.Length - 4)
            return false;

        bool hasExponent = !char.IsAsciiDigit(digits[^2]) || !char.IsAsciiDigit(digits[^3]);
        return !hasExponent && Math.Abs(value) is >= 1 and < 1000;
    }

    private void CountDecimalMark(char mark)
    {
        if (mark == ',')
            decimalCommas++;
        else
            decimalPoints++;
    }

    private double Settle(Cell ambiguous, int line, bool commasAreLikelyDecimal)
    {
        bool isComma = ambiguous.Text == ",";
        int withThisMark = isComma ? decimalCommas : decimalPoints;
        int withOtherMark = isComma ? decimalPoints : decimalCommas;
        double asDecimal = ambiguous.Number;
        double asThousands = ambiguous.Number * 1000;

        if (withOtherMark >= FewestToShowHabit)
            return withOtherMark > DecisiveMajority * withThisMark ? Math.Round(asThousands) : asDecimal;

        if (isComma && withThisMark == 0 && !commasAreLikelyDecimal)
        {
            throw new InputException(
                path,
                Invariant($"line {line}: {asThousands:N0} could be {asDecimal} or {asThousands:0}; ")
                    + "save the file with decimal points and no thousands separators"
            );
        }
        return asDecimal;
    }

    /// <summary>A number whose thousands can only be grouped. Group 1 is what separates them.</summary>
    [GeneratedRegex(
        """
            ^[-+]?\d{1,3}
            (?: ([\u0020\u00A0\u202F'’]) \d{3} (?:\1\d{3})* (?:[.,]\d+)?      # 1 234 and 1'234.5
              | (?<1>,)  \d{3} (?: (?:,\d{3})+  | (?:,\d{3})*\.\d+ )          # 1,234,567 and 1,234.5
              | (?<1>\.) \d{3} (?: (?:\.\d{3})+ | (?:\.\d{3})*,\d+ )          # 1.234.567 and 1.234,5
            )$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex GroupedThousands();
}
