using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>One sheet of a workbook, under the name on its tab.</summary>
internal sealed record Sheet(string Name, List<Row> Rows)
{
    /// <summary>Of the chosen sheet's numbers. A judgement: a sheet with this share may be the one meant.</summary>
    private const double RivalShare = 0.5;

    private const int MostNamesListed = 6;

    private int NumberCount { get; } = Rows.Sum(row => row.Cells.Count(cell => cell.IsNumber));

    /// <summary>The sheet with the most numbers, as a table. Others that hold numbers are remarked on.</summary>
    public static Table Fullest(string path, string format, IReadOnlyList<Sheet> sheets)
    {
        Sheet chosen = sheets.MaxBy(sheet => sheet.NumberCount) ?? new Sheet("", []);
        Sheet[] others = [.. sheets.Where(sheet => sheet.NumberCount > 0 && !ReferenceEquals(sheet, chosen))];

        string names = string.Join(", ", others.Take(MostNamesListed).Select(sheet => $"'{sheet.Name}'"));
        string text = $"the sheet '{chosen.Name}' is read, and not {names}.";
        if (others.Any(sheet => sheet.NumberCount >= RivalShare * chosen.NumberCount))
            Remarks.Unused(path, text, "Save the sheet that you mean as a file of its own.");
        else if (others.Length > 0)
            Remarks.Assumed(path, text);

        return new Table(path, sheets.Count > 1 ? $"{format}, {chosen.Name}" : format, chosen.Rows);
    }
}
