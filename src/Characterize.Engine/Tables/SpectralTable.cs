using System.Text.RegularExpressions;

namespace Characterize.Engine.Tables;

/// <summary>The spectra in a table: a run of wavelengths, down the page or across it, and the series of values beside it.</summary>
internal sealed partial record SpectralTable(
    Table Source,
    double[] Wavelengths,
    string[] Names,
    double[][] Series,
    IReadOnlyList<string> Notes
)
{
    private const int ShortestRun = 6,
        SearchedColumns = 8,
        SearchedRows = 300;
    private const double NeededFrom = 420,
        NeededTo = 680;

    /// <summary>No instrument measures below this, so a run that starts there counts samples or pixels.</summary>
    private const double ShortestWavelength = 140;

    public static SpectralTable Require(Table table) =>
        Find(table)
        ?? throw table.Error(
            "no spectra were found: they need a run of wavelengths, down the page or across, with values beside it"
        );

    public static SpectralTable? Find(Table table)
    {
        Axis[] axes =
        [
            .. Enumerable
                .Range(0, SearchedColumns)
                .Select(column => new Axis(table, column, Across: false))
                .Concat(
                    Enumerable
                        .Range(0, Math.Min(SearchedRows, table.Rows.Count))
                        .Select(row => new Axis(table, row, Across: true))
                ),
        ];
        List<Run> runs = [.. axes.SelectMany(axis => Runs(axis, 1))];
        // Values can pass for wavelengths in other units, so those must make an even scale.
        if (!runs.Exists(run => run.Covers))
            runs.AddRange(
                ((double[])[1e3, 1e9, 0.1])
                    .SelectMany(unit => axes.SelectMany(axis => Runs(axis, unit)))
                    .Where(run => run.IsEven && run.Covers)
            );
        Run? best = runs.Where(run => (run.Covers || run.IsEven) && !run.NumbersTheSeriesOf(runs))
            .OrderByDescending(run => run.Covers)
            .ThenByDescending(run => run.IsEven || run.Axis.Index == 0)
            .ThenByDescending(run => run.Wavelengths.Length)
            .FirstOrDefault();
        if (best is null)
            return null;
        CheckUnbroken(best);
        if (!best.Covers)
            throw table.Error(
                Invariant(
                    $"its wavelengths run from {best.Wavelengths.Min():0.#} to {best.Wavelengths.Max():0.#} nm, and must cover at least {NeededFrom} to {NeededTo} nm"
                )
            );
        var series = runs.Where(run => run.Axis == best.Axis && run.Wavelengths.SequenceEqual(best.Wavelengths))
            .SelectMany(SeriesOf)
            .ToArray();
        return series.Length > 0
            ? Sorted(best, series)
            : throw table.Error("there are wavelengths but no values beside them");
    }

    public Spectrum[] Resample(Extrapolation outside, double scale = 1) => Array.ConvertAll(Series, values =>
        {
            int first = Array.FindIndex(values, double.IsFinite),
                end = Array.FindLastIndex(values, double.IsFinite) + 1;
            return Spectrum.Resample(Wavelengths.AsSpan(first..end), values.AsSpan(first..end), outside).Scale(scale);
        });

    public string Describe() =>
        Invariant(
            $"{Series.Length} {(Series.Length == 1 ? "spectrum" : "spectra")} of {Wavelengths.Length} bands, {Wavelengths[0]:0.#} to {Wavelengths[^1]:0.#} nm"
        );

    private static SpectralTable Sorted(Run run, (string Name, double[] Values)[] series)
    {
        Table table = run.Axis.Table;
        int[] order = [.. Enumerable.Range(0, run.Wavelengths.Length).OrderBy(i => run.Wavelengths[i])];
        foreach (var (a, b) in order.Zip(order.Skip(1)))
        {
            if (run.Wavelengths[a] == run.Wavelengths[b] && series.Any(one => !one.Values[a].Equals(one.Values[b])))
                throw table.Error(
                    run.Axis.Line(run.Places[b]),
                    Invariant($"{run.Wavelengths[b]} nm is there twice, with different values")
                );
            if (
                run.Wavelengths[b] - run.Wavelengths[a] > 40
                && run.Wavelengths[b] > NeededFrom
                && run.Wavelengths[a] < NeededTo
            )
                throw table.Error(
                    run.Axis.Line(run.Places[b]),
                    Invariant($"nothing is measured between {run.Wavelengths[a]} and {run.Wavelengths[b]} nm")
                );
        }
        order = [.. order.DistinctBy(i => run.Wavelengths[i])];
        string[] notes =
            run.Unit == 1
                ? []
                :
                [
                    $"The wavelengths are in {run.Unit switch { 1e3 => "micrometres", 1e9 => "metres", _ => "ångströms" }}, and were converted to nanometres.",
                ];
        return new(
            table,
            Array.ConvertAll(order, i => run.Wavelengths[i]),
            [.. series.Select((one, k) => one.Name.Length > 0 ? one.Name : $"{k + 1}")],
            [.. series.Select(one => Array.ConvertAll(order, i => one.Values[i]))],
            notes
        );
    }

    private static double WavelengthOf(Cell cell) =>
        cell.IsNumber ? cell.Number
        : cell.Text is { Length: < 60 } text && Labelled().Match(text) is { Success: true } match
            ? double.Parse(match.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
        : double.NaN;

    private static IEnumerable<Run> Runs(Axis axis, double unit)
    {
        List<int> places = [];
        List<double> block = [];
        for (int place = 0; place <= axis.Length; place++)
        {
            Cell cell = place < axis.Length ? axis.At(place, axis.Index) : Cell.Empty;
            double wavelength = Math.Round(WavelengthOf(cell) * unit, 6);
            if (wavelength is >= 100 and <= 3000)
            {
                places.Add(place);
                block.Add(wavelength);
            }
            else if (!cell.StartsComment)
            {
                foreach (
                    Range part in block.Count >= ShortestRun
                        ? Parts(block, axis).Where(part => block[part].Min() >= ShortestWavelength)
                        : []
                )
                    yield return new Run(axis, unit, places.ToArray()[part], block.ToArray()[part]);
                places.Clear();
                block.Clear();
            }
        }
    }

    /// <summary>A block may hold one run, the same scale several times over, or one run out of order.</summary>
    private static Range[] Parts(List<double> block, Axis axis)
    {
        int direction = Math.Sign(
            Enumerable.Range(1, block.Count - 1).Sum(i => Math.Sign(block[i] - block[i - 1])) + 0.5
        );
        int[] starts =
        [
            0,
            .. Enumerable.Range(1, block.Count - 1).Where(i => (block[i] - block[i - 1]) * direction < 0),
            block.Count,
        ];
        Range[] parts =
        [
            .. starts
                .Zip(starts.Skip(1), (start, end) => start..end)
                .Where(part => part.End.Value - part.Start.Value >= ShortestRun),
        ];
        int distinct = block.Distinct().Count();
        bool shuffled =
            starts.Length > 2
            && distinct >= 0.9 * block.Count
            && (axis.Index == 0 || axis.Across)
            && Run.StepsEvenly([.. block.Distinct().Order()]);
        return shuffled ? [Range.All]
            : parts.Length > 1000 ? []
            : parts;
    }

    /// <summary>A mistyped wavelength splits a run in two, and the longer part must not pass for the whole.</summary>
    private static void CheckUnbroken(Run run)
    {
        Axis axis = run.Axis;
        foreach (var (edge, inner, step) in new[] { (0, 1, -1), (run.Places.Length - 1, run.Places.Length - 2, 1) })
        {
            int gap = run.Places[edge] + step;
            double onward =
                gap + step < 0 || gap + step >= axis.Length
                    ? double.NaN
                    : (WavelengthOf(axis.At(gap + step, axis.Index)) * run.Unit - run.Wavelengths[edge])
                        / (run.Wavelengths[edge] - run.Wavelengths[inner]);
            if (onward is > 0.5 and < 3.5)
                throw axis.Table.Error(
                    axis.Line(gap),
                    $"'{axis.At(gap, axis.Index)}' stands where a wavelength should be"
                );
        }
    }

    private static IEnumerable<(string Name, double[] Values)> SeriesOf(Run run)
    {
        Axis axis = run.Axis;
        Table table = axis.Table;
        int last = run.Places[^1],
            count = axis.Across ? table.Rows.Count : run.Places.Max(place => table.Rows[place].Cells.Length);
        int heading = axis.Across ? NameColumn(run) : HeadingRow(run, count);
        bool wavelengthsComeLast = !axis.Across && axis.Index == count - 1;
        for (int index = wavelengthsComeLast ? 0 : axis.Index + 1; index < count; index++)
        {
            double[] values = Array.ConvertAll(run.Places, place => axis.At(place, index).Number);
            int numbers = values.Count(double.IsFinite),
                first = Array.FindIndex(values, double.IsFinite),
                end = Array.FindLastIndex(values, double.IsFinite) + 1;
            if (
                numbers == 0
                || values.SequenceEqual(run.Wavelengths)
                || (
                    axis.Across
                    && numbers < ShortestRun / 2
                    && index == count - 1
                    && !table.Rows[index][0].IsNumber
                    && count > axis.Index + 2
                )
            )
                continue;
            int Line(int band) => table.Rows[axis.Across ? index : run.Places[band]].Line;
            if (
                axis.Across
                    ? table
                        .Rows[index]
                        .Cells.Skip(Math.Max(last + 1, table.Rows[axis.Index].Cells.Length))
                        .Any(cell => cell.IsNumber)
                    : numbers < values.Length / 2
            )
                throw table.Error(Line(first), "this line has more fields than the others");
            // Down the page one series may be measured over a shorter range; a single gap is a lost field.
            bool shorter =
                !axis.Across
                && first != 1
                && end != values.Length - 1
                && Math.Min(run.Wavelengths[first], run.Wavelengths[end - 1]) <= NeededFrom
                && Math.Max(run.Wavelengths[first], run.Wavelengths[end - 1]) >= NeededTo;
            int missing = shorter
                ? Array.FindIndex(values, first, end - first, double.IsNaN)
                : Array.FindIndex(values, double.IsNaN);
            if (missing >= 0)
                throw table.Error(
                    Line(missing),
                    Invariant($"the value at {run.Wavelengths[missing]} nm is ")
                        + (axis.At(run.Places[missing], index).Text is { } text ? $"'{text}', not a number" : "missing")
                );
            yield return (heading < 0 ? "" : axis.At(heading, index).ToString(), values);
        }
    }

    private static int HeadingRow(Run run, int width)
    {
        Table table = run.Axis.Table;
        int above = run.Places[0] - 1;
        int heading = Enumerable
            .Range(above - 2, 3)
            .Reverse()
            .Where(row =>
                row >= 0
                && table.Rows[row].Cells.Length == width
                && double.IsNaN(WavelengthOf(table.Rows[row][run.Axis.Index]))
            )
            .OrderByDescending(row => table.Rows[row].Cells.Distinct().Count() == width)
            .DefaultIfEmpty(-1)
            .First();
        bool allWhole = run.Places.All(place => table.Rows[place].Cells.All(cell => cell.Number % 1 == 0));
        if (
            heading < 0
            && above >= 0
            && allWhole
            && table.Rows[above].Cells.Length is > 1 and var named
            && width >= 2 * named - 1
        )
            throw table.Error(
                table.Rows[run.Places[0]].Line,
                $"there are {width} fields under {named} headings: commas seem to separate both fields and decimals. Save it with semicolons or decimal points"
            );
        return heading;
    }

    private static int NameColumn(Run run)
    {
        Table table = run.Axis.Table;
        Row[] below = [.. table.Rows.Skip(run.Axis.Index + 1).Where(row => row[run.Places[0]].IsNumber)];
        return Columns.NameColumn(table.Rows[run.Axis.Index], below, Enumerable.Range(0, run.Places[0]));
    }

    /// <summary>380nm, nm380, SPEC_380, R_380, "Spectral Data 380[nm]"; not a patch called A380.</summary>
    [GeneratedRegex(
        @"^(?:\D*?(\d{3,4}(?:[.,]\d+)?)\s*[\[(]?nm[\])]?|(?:\D*(?:nm|spec|wave|wl|refl|λ)\D*|[rsx][_ ]?)(?<1>\d{3,4}(?:[.,]\d+)?))$",
        RegexOptions.IgnoreCase | RegexOptions.ECMAScript
    )]
    private static partial Regex Labelled();

    /// <summary>A column, or across the page a row, that may hold wavelengths.</summary>
    private sealed record Axis(Table Table, int Index, bool Across)
    {
        public int Length => Across ? Table.Rows[Index].Cells.Length : Table.Rows.Count;

        public Cell At(int place, int index) => Across ? Table.Rows[index][place] : Table.Rows[place][index];

        public int Line(int place) => Table.Rows[Across ? Index : place].Line;
    }

    private sealed record Run(Axis Axis, double Unit, int[] Places, double[] Wavelengths)
    {
        public bool Covers { get; } = Wavelengths.Min() <= NeededFrom && Wavelengths.Max() >= NeededTo;

        public bool IsEven { get; } = StepsEvenly(Wavelengths);

        /// <summary>Samples numbered 201, 202, … look like wavelengths, but a coarser scale heads their table the other way.</summary>
        public bool NumbersTheSeriesOf(List<Run> runs) =>
            CountsByOne
            && runs.Exists(other =>
                other.Axis.Across != Axis.Across
                && other.Covers
                && other.IsEven
                && !other.CountsByOne
                && other.Axis.Index < Places[0]
                && Axis.Index < other.Places[0]
            );

        private bool CountsByOne => IsEven && Math.Abs(Wavelengths[1] - Wavelengths[0]) == 1;

        public static bool StepsEvenly(double[] wavelengths)
        {
            double[] steps = [.. wavelengths.Zip(wavelengths.Skip(1), (a, b) => Math.Abs(b - a)).Order()];
            return steps.Length > 0
                && steps[steps.Length / 2] is > 0 and <= 25
                && steps[steps.Length * 3 / 4] < 1.12 * steps[steps.Length / 4];
        }
    }
}
