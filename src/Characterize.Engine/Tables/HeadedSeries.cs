using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>A series of a table of sensitivities or lights, with what its heading says.</summary>
/// <param name="Heading">As <c>--columns</c> amends it.</param>
/// <param name="Series">As the file has it.</param>
/// <param name="Curve">On the working grid, in the file's unit, and zero where it was not measured.</param>
internal sealed record HeadedSeries(ColumnHeading Heading, NamedSeries Series, Spectrum Curve)
{
    /// <summary>
    /// A curve that stops between here and <see cref="LongestSeen"/>, in nm, lacks a part that matters. A judgement:
    /// the many instruments and plots of 400-700 nm pass.
    /// </summary>
    private const double ShortestSeen = 405;

    private const double LongestSeen = 695;

    /// <summary>Of its peak. A judgement: a curve that stops below this has lost only a tail.</summary>
    public const double TailLevel = 0.1;

    /// <summary>What is logged beside a spectrum, and is none itself.</summary>
    private static readonly Quantity[] Conditions = [Quantity.Dark, Quantity.Seconds, Quantity.Wavelength];

    private static readonly string[] OtherConditions = ["temperature", "temp", "wavenumber", "frequency", "background"];

    public string Label =>
        Heading.Text.StartsWith("column ", StringComparison.Ordinal) ? Heading.Text : $"'{Heading.Text}'";

    /// <summary>Whether it is an error, a dark reading or the like, unless the user says otherwise.</summary>
    public bool IsAuxiliary =>
        Heading.Role != ColumnRole.Value
        || Conditions.Any(quantity => Heading.Is(quantity))
        || OtherConditions.Contains(Heading.Name)
        || CountsRows;

    public bool IsConstant => Series.Values.Where(double.IsFinite).Distinct().Count() == 1;

    private bool CountsRows =>
        Series.Values.All(double.IsInteger)
        && Series.Values.Zip(Series.Values.Skip(1), (from, to) => to - from).Distinct().ToArray() is [1 or -1];

    /// <summary>Every series of the table, those before its wavelengths too.</summary>
    public static HeadedSeries[] AllIn(SpectralTable table)
    {
        NamedSeries[] all = table.AllSeries;
        bool haveOwnColumns = all.DistinctBy(series => series.Column).Count() == all.Length;
        int[] columns = [.. all.Select((series, index) => haveOwnColumns ? series.Column : index + 1)];

        Row RowOf(Func<NamedSeries, string?> text)
        {
            Cell[] cells = [.. Enumerable.Repeat(Cell.Empty, columns.Max() + 1)];
            foreach (var (series, column) in all.Zip(columns))
                cells[column] = text(series);
            return Row.WithoutLine(cells);
        }

        ColumnHeading[] headings = HeadingRow.Read(RowOf(series => series.Name), RowOf(series => series.Unit));
        return
        [
            .. all.Zip(columns, (series, column) => new HeadedSeries(headings[column], series, table.CurveOf(series))),
        ];
    }

    /// <summary>Names those that vary, and that the user has not told to ignore.</summary>
    /// <param name="table">The file.</param>
    /// <param name="leftOut">Its series that have no effect.</param>
    /// <param name="howToUse">The end of a sentence on how to have one used.</param>
    public static void NameUnused(Table table, IEnumerable<HeadedSeries> leftOut, string howToUse)
    {
        HeadedSeries[] named = [.. leftOut.Where(one => !one.Heading.IsIgnored && !one.IsConstant && !one.CountsRows)];
        if (named.Length == 0)
            return;

        string labels = Listing.Of([.. named.Select(one => one.Label)]);
        string ignoring = ColumnAccount.Option(named.Select(one => (one.Heading.Text, Quantity.Ignored.Name)));
        Remarks.Unused(
            table.Path,
            $"{labels} {(named.Length == 1 ? "was" : "were")} not used.",
            $"Confirm that with {ignoring}, or {howToUse}."
        );
    }

    /// <summary>A space and a sentence on where zero was taken; empty if the curves fill the grid.</summary>
    public static string DescribeExtrapolation(SpectralTable table, IEnumerable<HeadedSeries> used)
    {
        double from = used.Max(one => table.Wavelengths[one.Series.FirstBand]);
        double to = used.Min(one => table.Wavelengths[one.Series.LastBand]);
        if (from <= Spectrum.WavelengthAt(0) && to >= Spectrum.WavelengthAt(Spectrum.Count - 1))
            return "";

        double first = used.Min(one => table.Wavelengths[one.Series.FirstBand]);
        double last = used.Max(one => table.Wavelengths[one.Series.LastBand]);
        return first == from && last == to
            ? Invariant($" Zero was taken outside {from:0} to {to:0} nm.")
            : " Zero was taken beyond the ends of each curve.";
    }

    /// <summary>Whether it follows the table's wavelengths, in nm or µm, as those of another curve would.</summary>
    public bool HoldsWavelengths(SpectralTable table)
    {
        // A judgement: points that are digitised in step stay this near to each other.
        const double Tolerance = 0.1;

        bool Follows(double nanometres) =>
            Series
                .Values.Zip(table.Wavelengths)
                .All(point => !(Math.Abs(point.First * nanometres / point.Second - 1) > Tolerance));

        return !Heading.IsIgnored && (Follows(1) || Follows(1e3));
    }

    /// <summary>Multiplied at the file's own wavelengths, before it is put on the grid.</summary>
    public HeadedSeries Times(SpectralTable table, Func<double, double> ofWavelength)
    {
        NamedSeries product = Series with
        {
            Values = [.. Series.Values.Zip(table.Wavelengths, (value, nm) => value * ofWavelength(nm))],
        };
        return this with { Series = product, Curve = table.CurveOf(product) };
    }

    /// <summary>Warns if the curve stops where the eye still sees, and the curve is still high.</summary>
    public void WarnIfCutShort(SpectralTable table)
    {
        foreach (int end in (int[])[Series.FirstBand, Series.LastBand])
        {
            double wavelength = table.Wavelengths[end];
            double level = Series.Values[end] / Curve.Max;
            if (wavelength is <= ShortestSeen or >= LongestSeen || !(level > TailLevel))
                continue;

            Remarks.Doubtful(
                table.Source.Path,
                Invariant($"{Label} stops at {wavelength:0} nm, at {100 * level:0}% of its peak, and is zero beyond."),
                "Give it from 400 to 700 nm at least."
            );
        }
    }
}
