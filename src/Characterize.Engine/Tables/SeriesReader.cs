using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>One spectrum as a file holds it.</summary>
/// <param name="Name">Its heading; empty if it has none.</param>
/// <param name="Values">One for each wavelength of its run; NaN at either end, where it was not measured.</param>
/// <param name="Column">Its place in the table, from 0: its column, or its row if it runs across.</param>
internal sealed record NamedSeries(string Name, double[] Values, int Column)
{
    /// <summary>What stands under its heading in a row of units.</summary>
    public string? Unit { get; init; }

    /// <summary>It stands before the wavelengths, while others follow them: it is seldom a spectrum.</summary>
    public bool IsAside { get; init; }

    public int FirstBand => Array.FindIndex(Values, double.IsFinite);

    public int LastBand => Array.FindLastIndex(Values, double.IsFinite);
}

/// <summary>Reads the series of values that stand beside a run of wavelengths, and refuses any with a gap.</summary>
internal static class SeriesReader
{
    /// <summary>The rows above a run that may hold its headings. A judgement: units may come between.</summary>
    private const int SearchedHeadingRows = 3;

    /// <summary>A last row that starts with text and has fewer numbers is a remark. A judgement: half a run.</summary>
    private const int FewestNumbersInLastRow = WavelengthRun.Shortest / 2;

    public static List<NamedSeries> Read(WavelengthRun run) => run.Axis.Across ? ReadRows(run) : ReadColumns(run);

    /// <summary>How many rows stand above the run and its headings.</summary>
    public static int CountTitleRows(WavelengthRun run)
    {
        if (run.Axis.Across)
            return run.Axis.Index;

        int headingRow = FindHeadingRows(run, WidthOf(run)).Names;
        bool headsWavelengths = headingRow >= 0 && (WidthOf(run) > 2 || run.Axis.SaysWavelength(headingRow));
        return headsWavelengths ? headingRow : run.Places[0];
    }

    /// <summary>The text just above a cell, from the top down.</summary>
    public static string[] TextAbove(Table table, int row, int column)
    {
        IEnumerable<Row> above = table.Rows.Take(Math.Max(row - SearchedHeadingRows, 0)..row).Reverse();
        IEnumerable<Row> headings = above.TakeWhile(one => !one.HasNumber() && !one[0].StartsComment);
        return [.. headings.Select(one => one[column].Text).OfType<string>().Reverse()];
    }

    private static int WidthOf(WavelengthRun run) => run.Places.Max(row => run.Axis.Table.Rows[row].Cells.Length);

    /// <summary>Wavelengths across the page: a series in each row below them.</summary>
    private static List<NamedSeries> ReadRows(WavelengthRun run)
    {
        Table table = run.Axis.Table;
        int nameColumn = FindNameColumn(run);
        int width = table.Rows[run.Axis.Index].Cells.Length;

        List<NamedSeries> series = [];
        for (int row = run.Axis.Index + 1; row < table.Rows.Count; row++)
        {
            double[] values = ValuesAt(run, row);
            if (!IsSeries(run, values) || IsClosingRemark(run, row, values))
                continue;

            if (table.Rows[row].HasNumber(fromColumn: width))
                throw TooManyFields(run, row, values);
            CheckNoneMissing(run, row, values, Range.All);

            series.Add(new NamedSeries(NameAt(run, nameColumn, row), values, row));
        }
        return series;
    }

    /// <summary>Wavelengths down the page: a series in each other column.</summary>
    private static List<NamedSeries> ReadColumns(WavelengthRun run)
    {
        int width = WidthOf(run);
        HeadingRows headings = FindHeadingRows(run, width);
        if (headings.Names < 0)
            CheckDecimalsAreNotSplit(run, width);

        bool wavelengthsComeLast = run.Axis.Index == width - 1;
        int[] ignored = IgnoredColumns(run, headings.Names, width);

        List<NamedSeries> series = [];
        for (int column = 0; column < width; column++)
        {
            double[] values = ValuesAt(run, column);
            bool isAside = column < run.Axis.Index && !wavelengthsComeLast;
            if (column == run.Axis.Index || !IsSeries(run, values) || (isAside && Array.Exists(values, double.IsNaN)))
                continue;

            if (ignored.Contains(column) && Array.Exists(values, double.IsNaN))
                continue;

            string name = NameAt(run, headings.Names, column);
            if (values.Count(double.IsFinite) < values.Length / 2)
                throw MostlyEmpty(run, column, name, values);
            CheckNoneMissing(run, column, values, RangeThatNeedsValues(run, values));

            string? unit = headings.Units < 0 ? null : run.Axis.At(headings.Units, column).Text;
            series.Add(new NamedSeries(name, values, column) { Unit = unit, IsAside = isAside });
        }
        return series;
    }

    /// <summary>Those that <c>--columns</c> says to ignore, by their headings or their numbers.</summary>
    private static int[] IgnoredColumns(WavelengthRun run, int headingRow, int width)
    {
        if (InputAccount.Current.ColumnChoices.Count == 0)
            return [];

        IEnumerable<int> columns = Enumerable.Range(0, width);
        Row names = Row.WithoutLine([.. columns.Select(column => (Cell)NameAt(run, headingRow, column))]);
        ColumnHeading[] headings = HeadingRow.Read(names);
        return [.. columns.Where(column => headings[column].IsIgnored)];
    }

    /// <summary>Without a heading, such a column is made of the stray fields of a few lines.</summary>
    private static InputException MostlyEmpty(WavelengthRun run, int column, string name, double[] values)
    {
        if (name.Length == 0)
            return TooManyFields(run, column, values);

        string ignoring = ColumnAccount.Option((name, Quantity.Ignored.Name));
        return run.Axis.Table.Error($"the column '{name}' is mostly empty; fill it in, or give {ignoring}");
    }

    private static double[] ValuesAt(WavelengthRun run, int index) =>
        Array.ConvertAll(run.Places, place => run.Axis.At(place, index).Number);

    private static string NameAt(WavelengthRun run, int place, int index) =>
        place < 0 ? "" : run.Axis.At(place, index).ToString();

    /// <summary>Text is not a series, and nor are the wavelengths over again.</summary>
    private static bool IsSeries(WavelengthRun run, double[] values) =>
        Array.Exists(values, double.IsFinite) && !values.SequenceEqual(run.Wavelengths);

    private static bool IsClosingRemark(WavelengthRun run, int row, double[] values)
    {
        IReadOnlyList<Row> rows = run.Axis.Table.Rows;
        bool isLastOfSeveral = row == rows.Count - 1 && row > run.Axis.Index + 1;
        return isLastOfSeveral && !rows[row][0].IsNumber && values.Count(double.IsFinite) < FewestNumbersInLastRow;
    }

    /// <summary>One column may be measured over a shorter range, but a single gap at an end is a lost field.</summary>
    private static Range RangeThatNeedsValues(WavelengthRun run, double[] values)
    {
        int first = Array.FindIndex(values, double.IsFinite);
        int last = Array.FindLastIndex(values, double.IsFinite);

        bool hasLostField = first == 1 || last == values.Length - 2;
        bool isWideEnough = WavelengthRun.CoverNeededRange(run.Wavelengths[first], run.Wavelengths[last]);
        return isWideEnough && !hasLostField ? first..(last + 1) : Range.All;
    }

    private static void CheckNoneMissing(WavelengthRun run, int index, double[] values, Range needed)
    {
        (int start, int count) = needed.GetOffsetAndLength(values.Length);
        int missing = Array.FindIndex(values, start, count, double.IsNaN);
        if (missing < 0)
            return;

        int place = run.Places[missing];
        throw run.Axis.Table.Error(
            run.Axis.LineOf(place, index),
            Invariant($"the value at {run.Wavelengths[missing]} nm is {run.Axis.At(place, index).WhyNotNumber()}")
        );
    }

    private static InputException TooManyFields(WavelengthRun run, int index, double[] values)
    {
        int firstNumber = Array.FindIndex(values, double.IsFinite);
        int line = run.Axis.LineOf(run.Places[firstNumber], index);
        return run.Axis.Table.Error(line, "this line has more fields than the others");
    }

    private static int FindNameColumn(WavelengthRun run)
    {
        IReadOnlyList<Row> rows = run.Axis.Table.Rows;
        int firstBand = run.Places[0];

        Row[] dataRows = [.. rows.Skip(run.Axis.Index + 1).Where(row => row[firstBand].IsNumber)];
        return NameColumn.Find(rows[run.Axis.Index], dataRows, columnCount: firstBand);
    }

    /// <summary>Among the nearest rows above of the same width.</summary>
    private static HeadingRows FindHeadingRows(WavelengthRun run, int width)
    {
        IReadOnlyList<Row> rows = run.Axis.Table.Rows;
        int highest = Math.Max(run.Places[0] - SearchedHeadingRows, 0);

        List<int> candidates = [];
        for (int row = run.Places[0] - 1; row >= highest; row--)
        {
            if (rows[row].Cells.Length == width && double.IsNaN(run.Axis.WavelengthAt(row)))
                candidates.Add(row);
        }

        // A meter lists its own results above its spectrum, each a name and a number; and a row under the headings may
        // have lost its wavelength.
        if (width == 2 || candidates.Exists(run.Axis.SaysWavelength))
            candidates.RemoveAll(row => rows[row].HasNumber() && !run.Axis.SaysWavelength(row));

        if (candidates is [int under, int over, ..] && run.Axis.SaysWavelength(over) && HoldsUnit(rows[under]))
            return new HeadingRows(over, under);

        // Names differ from each other, and a row of units repeats itself.
        int nearest = candidates.FirstOrDefault(-1);
        int names = candidates.FirstOrDefault(
            row => rows[row].Cells.Distinct().Count() == width,
            defaultValue: nearest
        );
        return new HeadingRows(names, Units: names == nearest ? -1 : nearest);
    }

    private static bool HoldsUnit(Row row) => row.Cells.Any(cell => Unit.Parse(cell.ToString()) is not null);

    /// <summary>Splitting at decimal commas leaves only whole numbers, two for each heading but the first.</summary>
    private static void CheckDecimalsAreNotSplit(WavelengthRun run, int width)
    {
        Table table = run.Axis.Table;
        int firstRow = run.Places[0];
        if (firstRow == 0)
            return;

        int headingCount = table.Rows[firstRow - 1].Cells.Length;
        bool isTwiceAsWide = headingCount > 1 && width >= 2 * headingCount - 1;
        if (!isTwiceAsWide || !run.Places.All(row => HoldsOnlyWholeNumbers(table.Rows[row])))
            return;

        throw table.Error(
            table.Rows[firstRow].Line,
            $"there are {width} fields under {headingCount} headings: "
                + "commas seem to separate both fields and decimals. Save it with semicolons or decimal points"
        );
    }

    private static bool HoldsOnlyWholeNumbers(Row row) => row.Cells.All(cell => double.IsInteger(cell.Number));

    /// <summary>The rows of the names and of the units; -1 for one that is not there.</summary>
    private sealed record HeadingRows(int Names, int Units);
}
