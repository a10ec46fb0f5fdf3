using System.Text.RegularExpressions;

namespace Characterize.Engine.Tables;

/// <summary>A number, a piece of text, or nothing.</summary>
internal readonly partial record struct Cell(double Number, string? Text)
{
    /// <summary>A number this large is kept as text. A judgement: no measurement is, and its cube is finite.</summary>
    public const double TooLarge = 1e100;

    public static Cell Empty => new(double.NaN, null);

    public bool IsNumber => !double.IsNaN(Number);

    public bool IsEmpty => !IsNumber && Text is null;

    /// <summary>Text that starts with #, but not a spreadsheet's #DIV/0! or #N/A, which is a lost value.</summary>
    public bool StartsComment => Text is ['#', ..] && !SpreadsheetError().IsMatch(Text);

    public static implicit operator Cell(double number) => new(double.IsFinite(number) ? number : double.NaN, null);

    public static implicit operator Cell(string? text) => new(double.NaN, string.IsNullOrEmpty(text) ? null : text);

    /// <summary>What a cell that should hold a number is instead, to end a message.</summary>
    public string WhyNotNumber() => Text is null ? "missing" : $"'{Text}', not a number";

    public override string ToString()
    {
        if (Text is not null)
            return Text;

        return IsNumber ? Number.ToString(CultureInfo.InvariantCulture) : "";
    }

    /// <summary>#VALUE!, #N/A and their translations, or the #### of a column that was too narrow.</summary>
    [GeneratedRegex(@"^#(?:[\p{Lu}/0¡¿]+[!?]|N/?[AVDB]|#{3,})$")]
    private static partial Regex SpreadsheetError();
}
