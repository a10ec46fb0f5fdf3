namespace Characterize.Engine.Tables;

/// <summary>Sees that a percent sign counts once where both a heading and its cells have one.</summary>
internal static class PercentSigns
{
    /// <summary>Makes each such column one of fractions, in place: its heading, and any cells without a sign.</summary>
    public static void MakeFractions(ColumnHeading[] headings, Row[] rows)
    {
        int[] signed = [.. rows.SelectMany(row => row.PercentColumns ?? []).Distinct()];
        int[] columns = Array.FindAll(signed, column => column < headings.Length && headings[column].IsPercent);
        if (columns.Length == 0)
            return;

        foreach (int column in columns)
            headings[column] = headings[column] with { Unit = new Unit("fraction", Dimension.Share) };
        foreach (ref Row row in rows.AsSpan())
            row = WithFractions(row, columns);
    }

    private static Row WithFractions(Row row, int[] columns)
    {
        Cell[] cells = [.. row.Cells];
        foreach (int column in columns.Except(row.PercentColumns ?? []).Where(column => row[column].IsNumber))
            cells[column] = cells[column].Number * Unit.Percent;

        return row with
        {
            Cells = cells,
        };
    }
}
