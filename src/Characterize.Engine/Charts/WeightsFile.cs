using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>Reads the entries of a file of weights (docs/formats.md, Weights).</summary>
/// <param name="isPatch">Whether a number, a range or a name stands for patches of the chart.</param>
internal sealed class WeightsFile(Func<string, bool> isPatch)
{
    public WeightEntry[] Read(Table table)
    {
        Cell[] cells = [.. table.Rows.Where(row => !row[0].StartsComment).SelectMany(row => row.Cells)];
        if (cells.All(cell => cell.Text?.Contains('=', StringComparison.Ordinal) == true))
            return [.. cells.Select(cell => WeightEntry.Parse(cell.Text!))];

        // One line of weights, which may stand under a line of patches.
        if (table.Rows is [{ Cells.Length: > 2 } only])
            return [.. only.Cells.Select(cell => new WeightEntry("", cell))];
        if (table.Rows is [Row above, Row below] && RunsAcross(above))
            return [.. above.Cells.Select((patch, column) => new WeightEntry(patch.ToString(), below[column]))];

        return ReadColumns(Columns.Find(table, Quantity.Weight.Spellings) ?? UnderAnyHeadings(table));
    }

    private bool RunsAcross(Row row) =>
        row.Cells.All(cell => isPatch(cell.ToString())) && (row.Cells.Length > 3 || !row.HasNumber());

    /// <summary>The rows start with the first that ends in a number or starts with a patch.</summary>
    private Columns UnderAnyHeadings(Table table)
    {
        int first = table.Rows.TakeWhile(row => !row.Cells[^1].IsNumber && !isPatch(row[0].ToString())).Count();
        if (first == table.Rows.Count)
            throw table.Error("it holds no weights");

        int width = table.Rows[first].Cells.Length;
        bool hasUnits = first > 1 && table.Rows[first - 1].Cells.Count(cell => !cell.IsEmpty) < width;
        int headingRow = first - (hasUnits ? 2 : 1);
        if (headingRow >= 0 && table.Rows[headingRow].Cells.Length == width)
            return Columns.Under(table, headingRow);

        Row blank = Row.WithoutLine([.. Enumerable.Repeat(Cell.Empty, width)]);
        return Columns.Under(table with { Rows = [blank, .. table.Rows.Skip(first)] }, headingRow: 0);
    }

    private WeightEntry[] ReadColumns(Columns columns)
    {
        bool IsPatchAlone(Row row) => !row.HasNumber() && !row[0].StartsComment && isPatch(row[0].ToString());

        Row[] bare = [.. columns.Table.Rows.Except(columns.Rows).Where(IsPatchAlone)];
        if (bare.Length > 0)
            throw columns.Table.Error(bare[0].Line, $"the weight of {bare[0][0]} is {bare[0][1].WhyNotNumber()}");
        if (columns.Rows.Count == 0)
            throw columns.Table.Error("it holds no weights");

        var account = new ColumnAccount(columns);
        int weights = account.Use(FindWeights(columns), Quantity.Weight);
        int patches = account.Use(FindPatches(columns, weights), Quantity.Label, "patch");
        if (patches < 0)
            account.Add("The weights are taken in the order of the patches.");

        Row[] strangers = [.. columns.Rows.Where(row => patches >= 0 && !isPatch(row[patches].ToString()))];
        if (strangers is [Row stranger, ..])
        {
            throw columns.Table.Error(
                stranger.Line,
                $"'{stranger[patches]}' in the column '{columns.HeadingOf(patches).Text}' is no patch's name or number"
            );
        }

        // Our own patches.csv may be edited and given back.
        account.Pass(Quantity.Red, Quantity.Green, Quantity.Blue, Quantity.Clipped);
        account.Close(Quantity.Weight, Quantity.Label);

        return [.. columns.Rows.Select(row => new WeightEntry(row[patches].ToString(), columns.Number(row, weights)))];
    }

    /// <summary>By its heading; else the last that may hold them.</summary>
    private static int FindWeights(Columns columns)
    {
        bool MayHoldWeights(int column) =>
            !columns.HeadingOf(column).IsIgnored
            && !columns.HeadingOf(column).Is(Quantity.Label)
            && columns.Rows.Any(row => row[column].IsNumber);

        int last = Enumerable.Range(0, columns.Count).LastOrDefault(MayHoldWeights, -1);
        int found = columns.AllOf(Quantity.Weight).FirstOrDefault(last);
        if (found < 0)
            throw columns.Missing(Quantity.Weight.Name);

        return found;
    }

    /// <summary>
    /// One that the user names; else names before numbers, by heading, and a mere count of rows last.
    /// </summary>
    private int FindPatches(Columns columns, int weights)
    {
        int[] labels = columns.AllOf(Quantity.Label);
        bool IsGivenLabel(int column) => labels.Contains(column) && columns.HeadingOf(column).IsGiven;
        bool NamesPatches(int column) => columns.Rows.All(row => isPatch(row[column].ToString()));

        bool CountsOnlySome(int column) =>
            !columns.HeadingOf(column).Name.StartsWith("patch", StringComparison.Ordinal)
            && columns.CountsRows(column)
            && isPatch($"{columns.Rows.Count + 1}");

        // Beside a note, weights go by their place.
        bool IsCandidate(int column) =>
            column != weights
            && !columns.HeadingOf(column).IsIgnored
            && (labels.Contains(column) || columns.Rows.Any(row => isPatch(row[column].ToString())) || column == 0);

        return labels
            .Union(Enumerable.Range(0, columns.Count))
            .Where(IsCandidate)
            .OrderByDescending(IsGivenLabel)
            .ThenByDescending(column => NamesPatches(column) && !columns.Rows[0][column].IsNumber)
            .ThenByDescending(labels.Contains)
            .ThenBy(CountsOnlySome)
            .ThenByDescending(NamesPatches)
            .FirstOrDefault(-1);
    }
}
