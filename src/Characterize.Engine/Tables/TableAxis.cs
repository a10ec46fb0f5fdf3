using System.Text.RegularExpressions;

namespace Characterize.Engine.Tables;

/// <summary>
/// A column of a table, or across the page a row, that may hold wavelengths. A <c>place</c> counts cells along it, and
/// an <c>index</c> counts it and the columns or rows that run beside it.
/// </summary>
internal sealed partial record TableAxis(Table Table, int Index, bool Across)
{
    /// <summary>Text this long is not a wavelength's label. A judgement: it is a sentence.</summary>
    private const int TooLongForLabel = 60;

    public int Length => Across ? Table.Rows[Index].Cells.Length : Table.Rows.Count;

    public Cell At(int place) => At(place, Index);

    public Cell At(int place, int index) => Across ? Table.Rows[index][place] : Table.Rows[place][index];

    public int LineOf(int place) => LineOf(place, Index);

    public int LineOf(int place, int index) => Table.Rows[Across ? index : place].Line;

    /// <summary>Whether the cell is a heading of wavelengths.</summary>
    public bool SaysWavelength(int place) => HeadingParser.Parse(At(place).ToString()).Is(Quantity.Wavelength);

    /// <summary>The cell's number, or the wavelength in its label, in the file's unit; else NaN.</summary>
    public double WavelengthAt(int place)
    {
        Cell cell = At(place);
        if (cell.IsNumber)
            return cell.Number;

        if (cell.Text is null || cell.Text.Length >= TooLongForLabel)
            return double.NaN;

        Match label = Label().Match(cell.Text);
        if (!label.Success)
            return double.NaN;

        return double.Parse(label.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
    }

    /// <summary>380nm, nm380, SPEC_380, R_380, "Spectral Data 380[nm]"; not a patch called A380.</summary>
    [GeneratedRegex(
        @"^(?:\D*?(\d{3,4}(?:[.,]\d+)?)\s*[\[(]?nm[\])]?"
            + @"|(?:\D*(?:nm|spec|wave|wl|refl|λ)\D*|[rsx][_ ]?)(?<1>\d{3,4}(?:[.,]\d+)?))$",
        RegexOptions.IgnoreCase | RegexOptions.ECMAScript
    )]
    private static partial Regex Label();
}
