using CsvHelper;

namespace Characterize.Engine.Tables;

/// <summary>Writes CSV in which no text can be taken for a formula.</summary>
internal static class CsvText
{
    public static string Of(IEnumerable<string> headings, IEnumerable<IEnumerable<Cell>> rows)
    {
        var text = new StringWriter(CultureInfo.InvariantCulture);
        using (var csv = CsvWriter.Create(text, new CsvWriterOptions { NewLine = "\n" }))
        {
            WriteRow(csv, headings.Select(heading => (Cell)heading));
            foreach (IEnumerable<Cell> row in rows)
                WriteRow(csv, row);
        }
        return text.ToString();
    }

    public static IEnumerable<Cell> Cells(Triple values) => [values[0], values[1], values[2]];

    private static void WriteRow(CsvWriter csv, IEnumerable<Cell> row)
    {
        foreach (Cell cell in row)
            csv.WriteField(FieldOf(cell));
        csv.EndRecord();
    }

    private static string FieldOf(Cell cell)
    {
        if (cell.IsNumber)
            return cell.Number.ToString("G7", CultureInfo.InvariantCulture);

        // A spreadsheet takes what follows an apostrophe for text.
        string text = cell.Text ?? "";
        return CouldBeFormula(text) ? "'" + text : text;
    }

    private static bool CouldBeFormula(string text) =>
        text is ['\t' or '\r', ..] || text.TrimStart() is ['=' or '+' or '-' or '@', ..];
}
