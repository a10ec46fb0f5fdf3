using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>
/// Reads curves that each have their own wavelengths, as those digitised from a plot do: in pairs of columns side by
/// side, or one below another.
/// </summary>
internal static class SeparateCurves
{
    /// <summary>A judgement: more than any plot has. It bounds the memory that their common wavelengths take.</summary>
    private const int MostCurves = 16;

    /// <summary>From here to <see cref="LongestWavelength"/>, in nm. A judgement: the widest plot of silicon.</summary>
    private const double ShortestWavelength = 190;

    private const double LongestWavelength = 1200;

    /// <summary>In nm. A judgement: narrower than any colour channel, and wider than a slip in digitising.</summary>
    private const double NarrowestCurve = 50;

    /// <summary>The share of steps that go one way in wavelengths that have no heading. A judgement.</summary>
    private const double OrderedShare = 0.9;

    /// <summary>Null if the table is not of this form, or if all its curves have the same wavelengths.</summary>
    public static SpectralTable? Find(Table table)
    {
        int firstRow = table.Rows.TakeWhile(row => !StartsWithPoint(row)).Count();
        if (firstRow == table.Rows.Count)
            return null;

        List<Curve> curves = SideBySide(table, firstRow) ?? OneBelowAnother(table, firstRow) ?? [];
        if (curves.TrueForAll(curve => curve.Wavelengths.SequenceEqual(curves[0].Wavelengths)))
            return null;

        double[] wavelengths = [.. curves.SelectMany(curve => curve.Wavelengths).Distinct().Order()];
        WavelengthRun.RequireNeededRange(table, wavelengths[0], wavelengths[^1]);

        NamedSeries[] series = [.. curves.Select(curve => OnWavelengths(table, curve, wavelengths))];
        Remarks.Assumed(table.Path, $"each of its {curves.Count} curves was read on its own wavelengths.");
        return new SpectralTable(table, wavelengths, series, TitleRows: firstRow);
    }

    private static bool StartsWithPoint(Row row) =>
        row[0].IsNumber && row[1].IsNumber && (IsWavelength(row[0].Number) || IsWavelength(row[1].Number));

    private static bool IsWavelength(double number) => number is >= ShortestWavelength and <= LongestWavelength;

    private static List<Curve>? SideBySide(Table table, int firstRow)
    {
        Row first = table.Rows[firstRow];
        int[] columns = [.. Enumerable.Range(0, first.Cells.Length).Where(column => first[column].IsNumber)];
        if (columns.Length is < 4 or > 2 * MostCurves || columns.Length % 2 != 0)
            return null;

        List<Curve> curves = [];
        bool valuesComeFirst = !IsWavelength(first[0].Number);
        foreach (int[] written in columns.Chunk(2))
        {
            int[] pair = valuesComeFirst ? [written[1], written[0]] : written;
            Row[] rows = [.. table.Rows.Skip(firstRow).Where(row => row[pair[0]].IsNumber)];
            Curve curve = new(CaptionOf(table, firstRow, pair), rows, pair[0], pair[1]);
            if (!HasWavelengths(curve, SeriesReader.TextAbove(table, firstRow, pair[0])))
                return null;

            curves.Add(curve);
        }
        return curves;
    }

    /// <summary>A digitiser puts a curve's name over its first column, and X and Y below that.</summary>
    private static string CaptionOf(Table table, int firstRow, int[] pair)
    {
        IEnumerable<string> headings = pair.SelectMany(column => SeriesReader.TextAbove(table, firstRow, column));
        return string.Join(' ', headings.Where(text => Table.Key(text) is not ("y" or "x" or "nm" or "wavelength")));
    }

    /// <summary>Three channels, or four with two greens. Two runs are more often one spectrum on two grids.</summary>
    private static List<Curve>? OneBelowAnother(Table table, int firstRow)
    {
        List<int> starts = StartsOfCurves(table, firstRow);
        if (starts.Count is not (3 or 4))
            return null;

        List<Curve> curves = [];
        foreach (var (start, end) in starts.Zip(starts.Skip(1).Append(table.Rows.Count)))
        {
            Row[] rows = [.. table.Rows.Take(start..end).Where(row => row[0].IsNumber)];
            curves.Add(new Curve(CaptionOf(table, start, [0, 1]), rows, WavelengthColumn: 0, ValueColumn: 1));
        }

        bool arePairs = curves.TrueForAll(curve => curve.Rows.All(row => row.Cells.Length == 2));
        return arePairs && curves.TrueForAll(curve => HasWavelengths(curve, headings: [])) ? curves : null;
    }

    /// <summary>The rows at which the first column falls back.</summary>
    private static List<int> StartsOfCurves(Table table, int firstRow)
    {
        List<int> starts = [];
        double previous = double.PositiveInfinity;
        for (int row = firstRow; row < table.Rows.Count; row++)
        {
            Cell cell = table.Rows[row][0];
            if (!cell.IsNumber)
                continue;

            if (cell.Number < previous - NarrowestCurve)
                starts.Add(row);
            previous = cell.Number;
        }
        return starts;
    }

    /// <summary>Points may stand in the order in which they were clicked, if the heading says what they are.</summary>
    private static bool HasWavelengths(Curve curve, string[] headings)
    {
        double[] numbers = curve.Wavelengths;
        if (numbers.Length < WavelengthRun.Shortest || !Array.TrueForAll(numbers, IsWavelength))
            return false;
        if (numbers.Max() - numbers.Min() < NarrowestCurve)
            return false;
        if (
            headings
                .Select(Table.Key)
                .Any(key => key is "x" or "nm" || key.Contains("wavelength", StringComparison.Ordinal))
        )
            return true;

        int rises = numbers.Zip(numbers.Skip(1)).Count(step => step.Second > step.First);
        return Math.Max(rises, numbers.Length - 1 - rises) >= OrderedShare * (numbers.Length - 1);
    }

    /// <summary>Straight lines between the curve's points, and NaN beyond them.</summary>
    private static NamedSeries OnWavelengths(Table table, Curve curve, double[] wavelengths)
    {
        foreach (Row row in curve.Rows)
        {
            if (!row[curve.ValueColumn].IsNumber)
                throw table.Error(row.Line, $"a value is {row[curve.ValueColumn].WhyNotNumber()}");
        }

        IGrouping<double, Row>[] points = [.. curve.Rows.GroupBy(curve.WavelengthIn).OrderBy(point => point.Key)];
        double[] own = Array.ConvertAll(points, point => point.Key);
        double[] values = Array.ConvertAll(points, point => point.Average(row => row[curve.ValueColumn].Number));
        CheckGaps(table, own, values);

        double At(double nm) => nm < own[0] || nm > own[^1] ? double.NaN : Polyline.At(own, values, nm);
        return new NamedSeries(curve.Name, Array.ConvertAll(wavelengths, At), curve.ValueColumn);
    }

    /// <summary>Few points describe a tail well enough.</summary>
    private static void CheckGaps(Table table, double[] wavelengths, double[] values)
    {
        double tail = HeadedSeries.TailLevel * values.Max();
        for (int i = 1; i < wavelengths.Length; i++)
        {
            if (Math.Max(values[i - 1], values[i]) > tail)
                SpectralTable.CheckGap(table, line: 0, wavelengths[i - 1], wavelengths[i]);
        }
    }

    private sealed record Curve(string Name, Row[] Rows, int WavelengthColumn, int ValueColumn)
    {
        public double[] Wavelengths => Array.ConvertAll(Rows, WavelengthIn);

        public double WavelengthIn(Row row) => row[WavelengthColumn].Number;
    }
}
