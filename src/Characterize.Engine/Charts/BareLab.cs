using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>Without headings that we know, only L*a*b* can be told: by its negative values.</summary>
internal static class BareLab
{
    /// <summary>A judgement: a table without headings needs this many rows to be taken for colours.</summary>
    private const int LeastRows = 4;

    /// <summary>A number, a name, and L*, a*, b*.</summary>
    private const int MostColumns = 5;

    /// <summary>In a*. A judgement: any green is below this, and no noise in XYZ or in a reading is.</summary>
    private const double PlainlyNegative = -5;

    /// <summary>The table with L*, a* and b* over its last three columns; null if they hold something else.</summary>
    public static Table? WithHeadings(Table table)
    {
        Row[] whole = [.. table.Rows.Where(EndsInThreeNumbers)];
        if (whole.Length < LeastRows)
            return null;

        int width = whole[0].Cells.Length;
        if (width > MostColumns || whole.Any(row => row.Cells.Length != width))
            return null;
        if (!whole.Any(row => row.Cells[^2].Number < PlainlyNegative))
            return null;

        // A row that has lost a value is data too, and is refused with its line.
        bool IsData(Row row) => row.Cells.Length >= width - 1 && row.Cells.Count(cell => cell.IsNumber) >= 2;
        List<Row> rows = [.. table.Rows];
        int first = rows.FindIndex(IsData);
        int end = rows.FindLastIndex(IsData) + 1;

        Remark(table, first > 0 && rows[first - 1].Cells.Length == width ? rows[first - 1] : null);
        Cell[] headings = [.. ((Cell[])["name", "label"])[..(width - 3)], "L*", "a*", "b*"];
        return table with
        {
            Rows = [Row.WithoutLine(headings), .. rows[first..end]],
            Preamble = table.Preamble ?? [.. rows[..first].Concat(rows[end..]).Select(row => row.ToString())],
        };
    }

    private static bool EndsInThreeNumbers(Row row) =>
        row.Cells is [.., { IsNumber: true }, { IsNumber: true }, { IsNumber: true }];

    private static void Remark(Table table, Row? ownHeadings)
    {
        if (ownHeadings is not { Cells: [.., Cell lightness, Cell a, Cell b] })
        {
            Remarks.Assumed(table.Path, "it has no headings, and its last three columns are taken as L*, a*, b*.");
            return;
        }

        Remarks.Doubtful(
            table.Path,
            $"the columns {lightness}, {a}, {b} are not known, and are taken as L*, a*, b*.",
            $"If that is right, give {ColumnChoice.OptionName} \"{lightness}=L*,{a}=a*,{b}=b*\"."
        );
    }
}
