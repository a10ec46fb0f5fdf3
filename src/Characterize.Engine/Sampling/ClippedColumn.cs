using Characterize.Engine.Captures;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Sampling;

/// <summary>Reads the column <c>clipped</c> of any table: a word, or the share of the samples that clip.</summary>
internal static class ClippedColumn
{
    private static readonly string[] Yes = "true yes y t x * clipped clip saturated wahr ja vrai oui sí si".Split(' ');
    private static readonly string[] No = "false no n f - ok none falsch nein faux non falso".Split(' ');

    /// <summary>
    /// Whether each row is clipped. Where the table doesn't say, a reading at full scale is. So are several at full
    /// scale, whatever it says, since they cannot all be there by chance.
    /// </summary>
    public static bool[] Read(ColumnAccount account, bool[] isAtFullScale)
    {
        Columns columns = account.Columns;
        int column = account.Use(Quantity.Clipped);
        bool isPlateau = isAtFullScale.Count(isAt => isAt) > 1;

        // Cells that a workbook shows as percent are shares already, whatever their heading says.
        double unit = columns.Rows.Any(row => row[column].Number > 1) ? columns.ToBase(1, column, Quantity.Clipped) : 1;

        bool IsClipped(Row row, bool isAt) => (isAt && isPlateau) || (Stated(columns, row, column, unit) ?? isAt);

        return [.. columns.Rows.Zip(isAtFullScale, IsClipped)];
    }

    private static bool? Stated(Columns columns, Row row, int column, double unit)
    {
        Cell cell = row[column];
        if (cell.IsEmpty)
            return null;
        if (cell.IsNumber)
            return cell.Number * unit > RegionStatistics.LargestClippedShare;

        string word = cell.Text!.ToLowerInvariant();
        if (Yes.Contains(word) || No.Contains(word))
            return Yes.Contains(word);

        throw columns.Table.Error(
            row.Line,
            $"{columns.HeadingOf(column).Text} is '{cell}', and must be yes, no, or the share of samples that clip"
        );
    }
}
