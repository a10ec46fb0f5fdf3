namespace Characterize.Engine.Tables;

/// <summary>The rows of a table under its headings, whose columns are found by name.</summary>
internal sealed class Columns
{
    private static readonly string[] NameKeys =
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

    private readonly Row heading;
    private readonly string[] keys;

    private Columns(Table table, int headingRow)
    {
        (Table, heading) = (table, table.Rows[headingRow]);
        keys = Array.ConvertAll(heading.Cells, cell => Table.Key(cell.Text));
        // Comments, repeated headings and a closing remark are not data.
        Rows =
        [
            .. table
                .Rows.Skip(headingRow + 1)
                .Where(row => (row.Cells.Length > 1 || row[0].IsNumber) && !row.Cells.SequenceEqual(heading.Cells)),
        ];
        if (Rows.Count > 1 && !Rows[0].Cells.Any(cell => cell.IsNumber) && Rows[1].Cells.Any(cell => cell.IsNumber))
            Rows = [.. Rows.Skip(1)];
        foreach (Row row in Rows.Where(row => row.Cells.Skip(keys.Length).Any(cell => cell.IsNumber)))
            throw table.Error(
                row.Line,
                $"there are {row.Cells.Length} fields under {keys.Length} headings; a decimal comma or a comma in a name may have split one"
            );
    }

    public Table Table { get; }

    public IReadOnlyList<Row> Rows { get; }

    public string Headings => heading.ToString();

    /// <summary>The first row that has one name from each group is the heading; null if there is none.</summary>
    public static Columns? Find(Table table, params string[][] groups)
    {
        int found = table
            .Rows.Take(500)
            .ToList()
            .FindIndex(row =>
                row.Cells.Take(500).Select(cell => Table.Key(cell.Text)).ToHashSet() is var keys
                && groups.All(keys.Overlaps)
            );
        return found < 0 ? null : new Columns(table, found);
    }

    /// <summary>Of the columns that could name the rows, one with grid names such as A1 is the most telling; -1 if there is none.</summary>
    public static int NameColumn(Row heading, IReadOnlyList<Row> rows, IEnumerable<int> candidates) =>
        candidates
            .Select(column => (Column: column, Rank: Array.IndexOf(NameKeys, Table.Key(heading[column].Text))))
            .Where(found =>
                found.Rank >= 0
                || (
                    rows.Count > 0
                    && rows.All(row => row[found.Column].Text is not null)
                    && rows[0][found.Column] != rows[^1][found.Column]
                )
            )
            .OrderByDescending(found => rows.All(row => GridName.Parse(row[found.Column].ToString()) is not null))
            .ThenBy(found => (uint)found.Rank)
            .Select(found => found.Column)
            .DefaultIfEmpty(-1)
            .First();

    public string[] Names() =>
        NameColumn(heading, Rows, Enumerable.Range(0, keys.Length)) is >= 0 and var column
            ? [.. Rows.Select(row => row[column].ToString())]
            : [.. Rows.Select((_, index) => $"{index + 1}")];

    /// <summary>The column with the first of these names that is there, or -1.</summary>
    public int IndexOf(params string[] names) =>
        names.Select(name => Array.IndexOf(keys, Table.Key(name))).FirstOrDefault(index => index >= 0, -1);

    public int Require(params string[] names) =>
        IndexOf(names) is >= 0 and var index
            ? index
            : throw Table.Error(heading.Line, $"the column {names[0]} is missing");

    /// <summary>
    /// Three columns that belong together, or null. A letter can be there twice (B and b*, X and x),
    /// so the one in the case of <paramref name="letters"/> wins, and then the one that stands in its usual place.
    /// </summary>
    public int[]? Three(string letters, string[][] groups)
    {
        int[][] found =
        [
            .. groups.Select(group =>
                Enumerable.Range(0, keys.Length).Where(column => group.Contains(keys[column])).ToArray()
            ),
        ];
        if (found.Any(columns => columns.Length == 0))
            return null;
        int anchor = Enumerable.Range(0, 3).MinBy(k => found[k].Length);
        return
        [
            .. found.Select(
                (columns, k) =>
                    columns
                        .OrderByDescending(column => column == found[anchor][0] + k - anchor)
                        .ThenByDescending(column => heading[column].Text![0] == letters[k])
                        .First()
            ),
        ];
    }

    public double Number(Row row, int column) =>
        row[column].IsNumber
            ? row[column].Number
            : throw Table.Error(
                row.Line,
                $"{heading[column]} is " + (row[column].Text is { } text ? $"'{text}', not a number" : "missing")
            );

    public double? Optional(Row row, int column) => row[column].IsEmpty ? null : Number(row, column);

    public Triple Triple(Row row, int[] columns) => Spectral.Algebra.Triple.Of(k => Number(row, columns[k]));
}
