namespace Characterize.Engine.Tables;

/// <summary>Finds the column that names a table's rows.</summary>
internal static class NameColumn
{
    /// <summary>Headings of such a column, as <see cref="Table.Key"/> spells them, the most telling first.</summary>
    private static readonly string[] KnownHeadings =
    [
        "sampleloc",
        "samplename",
        "patchname",
        "name",
        "patch",
        "sampleid",
        "sample",
        "id",
        "no",
        "index",
        "label",
    ];

    /// <summary>The best of the first columns: one with grid names such as A1, else by heading; -1 if none.</summary>
    public static int Find(Row heading, IReadOnlyList<Row> rows, int columnCount)
    {
        IEnumerable<int> candidates = Enumerable
            .Range(0, columnCount)
            .Where(column => RankOf(heading[column]) < KnownHeadings.Length || HoldsVariedText(rows, column));

        return candidates
            .OrderByDescending(column => HoldsGridNames(rows, column))
            .ThenBy(column => RankOf(heading[column]))
            .FirstOrDefault(-1);
    }

    /// <summary>An unknown heading ranks after all the known ones.</summary>
    private static int RankOf(Cell heading)
    {
        int rank = Array.IndexOf(KnownHeadings, Table.Key(heading.Text));
        return rank >= 0 ? rank : KnownHeadings.Length;
    }

    private static bool HoldsVariedText(IReadOnlyList<Row> rows, int column) =>
        rows.Count > 0 && rows.All(row => row[column].Text is not null) && rows[0][column] != rows[^1][column];

    private static bool HoldsGridNames(IReadOnlyList<Row> rows, int column) =>
        rows.All(row => GridName.Parse(row[column].ToString()) is not null);
}
