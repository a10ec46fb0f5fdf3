using System.Text;
using CsvHelper;

namespace Characterize.Engine.Tables;

/// <summary>Writes CSV in which no text can be taken for a formula.</summary>
internal static class CsvText
{
    public static string Of(IEnumerable<string> headings, IEnumerable<IEnumerable<Cell>> rows)
    {
        var text = new StringBuilder();
        using (
            var csv = CsvWriter.Create(
                new StringWriter(text, CultureInfo.InvariantCulture),
                new CsvWriterOptions { NewLine = "\n" }
            )
        )
        {
            foreach (IEnumerable<Cell> row in rows.Prepend(headings.Select(heading => (Cell)heading)))
            {
                foreach (Cell cell in row)
                    csv.WriteField(
                        cell.IsNumber
                            ? cell.Number.ToString("G7", CultureInfo.InvariantCulture)
                            : Inert(cell.Text ?? "")
                    );
                csv.EndRecord();
            }
        }
        return text.ToString();
    }

    public static IEnumerable<Cell> Cells(Triple values) => [values.First, values.Second, values.Third];

    private static string Inert(string text) =>
        text is ['\t' or '\r', ..] || text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
}
