using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>One spectrum as a file holds it.</summary>
/// <param name="Name">Its heading; empty if it has none.</param>
/// <param name="Values">One for each wavelength of its run; NaN at either end, where it was not measured.</param>
internal sealed record NamedSeries(string Name, double[] Values);

/// <summary>Reads the series of values that stand beside a run of wavelengths, and refuses any with a gap.</summary>
internal static class SeriesReader
{
    /// <summary>The rows above a run that may hold its headings. A judgement: units may come between.</summary>
    private const int SearchedHeadingRows = 3;

    /// <summary>A last row that starts with text and has fewer numbers is a remark. A judgement: half a run.</summary>
    private const int FewestNumbersInLastRow = WavelengthRun.Shortest / 2;

    public static List<NamedSeries> Read(WavelengthRun run) => run.Axis.Across ? ReadRows(run) : ReadColumns(run);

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

            series.Add(new NamedSeries(NameAt(run, nameColumn, row), values));
        }
        return series;
    }

    /// <summary>Wavelengths down the page: a series in each column to their right, or left if they come last.</summary>
    private static List<NamedSeries> ReadColumns(WavelengthRun run)
    {
        int width = run.Places.Max(row => run.Axis.Table.Rows[row].Cells.Length);
        int headingRow = FindHeadingRow(run, width);
        if (headingRow < 0)
            CheckDecimalsAreNotSplit(run, width);

        bool wavelengthsComeLast = run.Axis.Index == width - 1;
        int firstColumn = wavelengthsComeLast ? 0 : run.Axis.Index + 1;

        List<NamedSeries> series = [];
        for (int column = firstColumn; column < width; column++)
        {
            double[] values = ValuesAt(run, column);
            if (!IsSeries(run, values))
                continue;

            // A column that is mostly empty is made of the stray fields of a few lines.
            if (values.Count(double.IsFinite) < values.Length / 2)
                throw TooManyFields(run, column, values);
            CheckNoneMissing(run, column, values, RangeThatNeedsValues(run, values));

            series.Add(new NamedSeries(NameAt(run, headingRow, column), values));
        }
        return series;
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

    /// <summary>The nearest row above of the same width; -1 if there is none.</summary>
    private static int FindHeadingRow(WavelengthRun run, int width)
    {
        IReadOnlyList<Row> rows = run.Axis.Table.Rows;
        int highest = Math.Max(run.Places[0] - SearchedHeadingRows, 0);

        List<int> candidates = [];
        for (int row = run.Places[0] - 1; row >= highest; row--)
        {
            if (rows[row].Cells.Length == width && double.IsNaN(run.Axis.WavelengthAt(row)))
                candidates.Add(row);
        }

        // Names differ from each other, and a row of units repeats itself.
        int nearest = candidates.FirstOrDefault(-1);
        return candidates.FirstOrDefault(row => rows[row].Cells.Distinct().Count() == width, defaultValue: nearest);
    }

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
}
