using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>The rows of a table under its headings, whose columns are found by name.</summary>
internal sealed class Columns
{
    /// <summary>
    /// The rows, and the cells of each, that are searched for headings. A judgement: room for a long header, or for a
    /// spectrum to the left, and yet quick on the largest table.
    /// </summary>
    private const int SearchedRowsAndCells = 500;

    /// <summary>Keeps a message short.</summary>
    private const int MostHeadingsNamed = 8;

    private readonly Row heading;

    private readonly ColumnHeading[] headings;

    private Columns(Table table, Row heading, ColumnHeading[] headings, IReadOnlyList<Row> rows)
    {
        Table = table;
        this.heading = heading;
        this.headings = headings;
        Rows = rows;
    }

    public Table Table { get; }

    public IReadOnlyList<Row> Rows { get; }

    /// <summary>Lines among or after the rows that hold one piece of text, and are not marked as comments.</summary>
    public IReadOnlyList<Row> RowsWithoutValues { get; private init; } = [];

    public string Headings => heading.ToString();

    public int Count => headings.Length;

    /// <summary>The first row that has one name from each group is the heading; null if there is none.</summary>
    public static Columns? Find(Table table, params string[][] groups)
    {
        int searched = Math.Min(SearchedRowsAndCells, table.Rows.Count);
        for (int row = 0; row < searched; row++)
        {
            Cell[] cells = [.. table.Rows[row].Cells.Take(SearchedRowsAndCells)];
            if (cells.Count(cell => cell.Text is not null) < groups.Length)
                continue;
            if (!HasAll(HeadingRow.Try(Row.WithoutLine(cells)), groups))
                continue;

            // A row of units may yet show that they are other columns, such as errors.
            Columns columns = Under(table, row);
            if (HasAll(columns.headings, groups))
                return columns;
        }
        return null;
    }

    public ColumnHeading HeadingOf(int column) => headings[column];

    /// <summary>
    /// The columns that may hold a quantity, the likeliest first: one that <c>--columns</c> names, then by spelling,
    /// by unit and by the case of its letter.
    /// </summary>
    public int[] AllOf(Quantity quantity, ColumnRole role = ColumnRole.Value) =>
        [
            .. Enumerable
                .Range(0, Count)
                .Where(column => headings[column].Is(quantity, role))
                .OrderByDescending(column => headings[column].IsGiven)
                .ThenBy(column => Array.IndexOf(quantity.Spellings, headings[column].Name))
                .ThenBy(column => headings[column].ForeignUnit(quantity) is not null)
                .ThenBy(column => headings[column].IsCapital != char.IsUpper(quantity.Name[0])),
        ];

    /// <summary>The likeliest column of a quantity, or -1.</summary>
    public int IndexOf(Quantity quantity, ColumnRole role = ColumnRole.Value) =>
        AllOf(quantity, role).FirstOrDefault(-1);

    /// <summary>The column that names the rows, or -1.</summary>
    public int NamesColumn() =>
        NameColumn.Find(Row.WithoutLine([.. headings.Select(one => (Cell)one.Key)]), Rows, Count);

    /// <summary>The name of each row; its number, if no column names them.</summary>
    public string[] Names()
    {
        int column = NamesColumn();
        if (column < 0)
            return [.. Rows.Select((_, index) => $"{index + 1}")];

        return [.. Rows.Select(row => row[column].ToString())];
    }

    /// <summary>The column with the first of these names that is there, or -1.</summary>
    public int IndexOf(params string[] names)
    {
        foreach (string name in names)
        {
            int column = Array.FindIndex(headings, one => one.Key == Table.Key(name));
            if (column >= 0)
                return column;
        }
        return -1;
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

    /// <summary>The error for a column that is needed. It shows how to name one whose heading is not known.</summary>
    public InputException Missing(string name, string detail = "")
    {
        string[] unknown = [.. headings.Where(one => !one.IsKnown).Select(one => one.Text).Take(MostHeadingsNamed)];
        string advice =
            unknown.Length == 0
                ? ""
                : $". Not understood: '{string.Join("', '", unknown)}'. If one of these holds it, say so, as in "
                    + ColumnAccount.Option((unknown[0], name));
        return Table.Error(heading.Line, $"the column {name} is missing{detail}{advice}");
    }

    /// <summary>Whether a column holds different numbers, which may be written as 1/60 or f/4.</summary>
    public bool Varies(int column)
    {
        static bool IsValue(Cell cell) =>
            cell.IsNumber || (cell.Text is { } text && TypedNumber.Parse(text) is not null);

        return Rows.Select(row => row[column]).Where(IsValue).Distinct().Skip(1).Any();
    }

    /// <summary>Whether a column numbers the rows from 0 or 1, in any order.</summary>
    public bool CountsRows(int column)
    {
        double[] sorted = [.. Rows.Select(row => row[column].Number).Order()];
        return sorted is [0 or 1, ..] && sorted.Index().All(one => one.Item == sorted[0] + one.Index);
    }

    /// <summary>
    /// A column's value in its quantity's base unit. A unit that is not that quantity's is not applied.
    /// </summary>
    public double ToBase(double value, int column, Quantity quantity) =>
        headings[column].Unit is { } unit && quantity.ComesIn(unit) ? unit.ToBase(value) : value;

    public double Number(Row row, int column)
    {
        Cell cell = row[column];
        if (!cell.IsNumber)
            throw Table.Error(row.Line, $"{headings[column].Text} is {cell.WhyNotNumber()}");

        return cell.Number;
    }

    public Triple Triple(Row row, int[] columns) =>
        new(Number(row, columns[0]), Number(row, columns[1]), Number(row, columns[2]));

    /// <summary>For a reader that has found the row of headings in its own way.</summary>
    public static Columns Under(Table table, int headingRow)
    {
        Row heading = table.Rows[headingRow];
        List<Row> below = [.. table.Rows.Skip(headingRow + 1).Where(row => !row.Cells.SequenceEqual(heading.Cells))];

        Row? units = below.Count > 1 && HeadingRow.IsUnits(below[0], below[1]) ? below[0] : null;
        below.RemoveAll(row => units is not null && row.Cells.SequenceEqual(units.Value.Cells));

        ColumnHeading[] headings = HeadingRow.Read(heading, units);
        ILookup<bool, Row> byIsData = below.ToLookup(row => IsData(row, headings));
        foreach (Row row in byIsData[true])
            CheckWidth(table, row, headings.Length);

        Row[] rows = [.. byIsData[true]];
        PercentSigns.MakeFractions(headings, rows);
        return new Columns(table, heading, headings, rows)
        {
            RowsWithoutValues = [.. byIsData[false].Where(row => !row[0].StartsComment)],
        };
    }

    /// <summary>A lone piece of text is a comment or a remark, unless it names a file in a column of files.</summary>
    private static bool IsData(Row row, ColumnHeading[] headings)
    {
        if (row.Cells.Length > 1 || row[0].IsNumber)
            return true;

        return headings[0].Is(Quantity.File) && !row[0].StartsComment && Path.HasExtension(row[0].Text);
    }

    private static bool HasAll(ColumnHeading[] headings, string[][] groups) =>
        groups.All(names => headings.Any(heading => names.Contains(heading.Key)));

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

    /// <summary>Where <c>--columns</c> names one of them, the others are passed over.</summary>
    private int[] ColumnsNamed(string[] names)
    {
        int[] named = [.. Enumerable.Range(0, Count).Where(column => names.Contains(headings[column].Key))];
        int[] given = Array.FindAll(named, column => headings[column].IsGiven);
        return given.Length > 0 ? given : named;
    }

    private int Choose(int[] columns, int usualPlace, char letter)
    {
        if (columns.Contains(usualPlace))
            return usualPlace;

        return columns.FirstOrDefault(column => heading[column].Text?[0] == letter, defaultValue: columns[0]);
    }
}
