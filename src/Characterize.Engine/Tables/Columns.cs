namespace Characterize.Engine.Tables;

/// <summary>The rows of a table under its headings, whose columns are found by name.</summary>
internal sealed class Columns
{
    /// <summary>
    /// The rows, and the cells of each, that are searched for headings. A judgement: room for a long header, or for a
    /// spectrum to the left, and yet quick on the largest table.
    /// </summary>
    private const int SearchedRowsAndCells = 500;

    private readonly Row heading;

    /// <summary>The headings, as <see cref="Table.Key"/> spells them.</summary>
    private readonly string[] keys;

    private Columns(Table table, Row heading, string[] keys, IReadOnlyList<Row> rows)
    {
        Table = table;
        this.heading = heading;
        this.keys = keys;
        Rows = rows;
    }

    public Table Table { get; }

    public IReadOnlyList<Row> Rows { get; }

    public string Headings => heading.ToString();

    /// <summary>The first row that has one name from each group is the heading; null if there is none.</summary>
    public static Columns? Find(Table table, params string[][] groups)
    {
        int searched = Math.Min(SearchedRowsAndCells, table.Rows.Count);
        for (int row = 0; row < searched; row++)
        {
            HashSet<string> keys = [.. table.Rows[row].Cells.Take(SearchedRowsAndCells).Select(KeyOf)];
            if (groups.All(keys.Overlaps))
                return Under(table, row);
        }
        return null;
    }

    /// <summary>The name of each row; its number, if no column names them.</summary>
    public string[] Names()
    {
        int column = NameColumn.Find(heading, Rows, keys.Length);
        if (column < 0)
            return [.. Rows.Select((_, index) => $"{index + 1}")];

        return [.. Rows.Select(row => row[column].ToString())];
    }

    /// <summary>The column with the first of these names that is there, or -1.</summary>
    public int IndexOf(params string[] names)
    {
        foreach (string name in names)
        {
            int column = Array.IndexOf(keys, Table.Key(name));
            if (column >= 0)
                return column;
        }
        return -1;
    }

    public int Require(params string[] names)
    {
        int column = IndexOf(names);
        if (column < 0)
            throw Table.Error(heading.Line, $"the column {names[0]} is missing");

        return column;
    }

    /// <summary>
    /// Three columns that belong together, or null. A letter can be there twice (B and b*, X and x), so the one that
    /// stands in its usual place wins, and then the one in the case of <paramref name="letters"/>.
    /// </summary>
    public int[]? Three(string letters, string[][] groups)
    {
        int[][] candidates = Array.ConvertAll(groups, ColumnsNamed);
        if (candidates.Any(columns => columns.Length == 0))
            return null;

        // The letter with the fewest candidates says where the three would start, if they stood side by side.
        int surest = Enumerable.Range(0, 3).MinBy(k => candidates[k].Length);
        int start = candidates[surest][0] - surest;

        return [.. candidates.Select((columns, k) => Choose(columns, usualPlace: start + k, letters[k]))];
    }

    public double Number(Row row, int column)
    {
        Cell cell = row[column];
        if (!cell.IsNumber)
            throw Table.Error(row.Line, $"{heading[column]} is {cell.WhyNotNumber()}");

        return cell.Number;
    }

    public double? Optional(Row row, int column) => row[column].IsEmpty ? null : Number(row, column);

    public Triple Triple(Row row, int[] columns) =>
        new(Number(row, columns[0]), Number(row, columns[1]), Number(row, columns[2]));

    private static Columns Under(Table table, int headingRow)
    {
        Row heading = table.Rows[headingRow];
        List<Row> rows = [.. table.Rows.Skip(headingRow + 1).Where(row => IsData(row, heading))];

        bool startsWithUnits = rows.Count > 1 && !rows[0].HasNumber() && rows[1].HasNumber();
        if (startsWithUnits)
            rows.RemoveAt(0);

        foreach (Row row in rows)
            CheckWidth(table, row, heading.Cells.Length);

        return new Columns(table, heading, Array.ConvertAll(heading.Cells, KeyOf), rows);
    }

    /// <summary>Comments, repeated headings and a closing remark are not data.</summary>
    private static bool IsData(Row row, Row heading)
    {
        bool isRemark = row.Cells.Length <= 1 && !row[0].IsNumber;
        return !isRemark && !row.Cells.SequenceEqual(heading.Cells);
    }

    private static void CheckWidth(Table table, Row row, int headingCount)
    {
        if (!row.HasNumber(fromColumn: headingCount))
            return;

        throw table.Error(
            row.Line,
            $"there are {row.Cells.Length} fields under {headingCount} headings; "
                + "a decimal comma or a comma in a name may have split one"
        );
    }

    private static string KeyOf(Cell heading) => Table.Key(heading.Text);

    private int[] ColumnsNamed(string[] names) =>
        [.. Enumerable.Range(0, keys.Length).Where(column => names.Contains(keys[column]))];

    private int Choose(int[] columns, int usualPlace, char letter)
    {
        if (columns.Contains(usualPlace))
            return usualPlace;

        return columns.FirstOrDefault(column => heading[column].Text![0] == letter, defaultValue: columns[0]);
    }
}
