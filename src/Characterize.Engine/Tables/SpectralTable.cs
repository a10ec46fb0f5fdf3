using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>The spectra in a table: a run of wavelengths, and the series of values beside it.</summary>
/// <param name="Source">The table that holds them.</param>
/// <param name="Wavelengths">In nm, strictly rising.</param>
/// <param name="AllSeries">Those that stand aside too.</param>
/// <param name="TitleRows">How many rows stand above the spectra and their headings.</param>
internal sealed record SpectralTable(Table Source, double[] Wavelengths, NamedSeries[] AllSeries, int TitleRows)
{
    /// <summary>
    /// The widest gap between wavelengths in the needed range, in nm (docs/formats.md). A judgement: it lets a 20 nm
    /// grid lack one value.
    /// </summary>
    private const double WidestGap = 40;

    /// <summary>The heading of each of <see cref="Series"/>, or else its number.</summary>
    public string[] Names { get; } = [.. AllSeries.Where(one => !one.IsAside).Select(NameOrNumber)];

    /// <summary>A value for each wavelength; NaN at either end, where a series was not measured.</summary>
    public double[][] Series { get; } = [.. AllSeries.Where(one => !one.IsAside).Select(one => one.Values)];

    public static SpectralTable Require(Table table) => Find(table) ?? throw NoneIn(table);

    public static InputException NoneIn(Table table) =>
        table.Error(
            "no spectra were found: they need a run of wavelengths, down the page or across, with values beside it"
        );

    /// <summary>Null if the table has no wavelengths. If it has, and its spectra are faulty, it is refused.</summary>
    public static SpectralTable? Find(Table table)
    {
        if (SeparateCurves.Find(table) is { } digitised)
            return digitised;

        WavelengthScale? scale = WavelengthSearch.Find(table);
        if (scale is null)
            return null;

        List<NamedSeries> series = [.. scale.Repeats.SelectMany(SeriesReader.Read)];
        if (series.TrueForAll(one => one.IsAside))
            throw table.Error("there are wavelengths but no values beside them");

        int[] order = OrderByWavelength(scale.Run, series);
        SayHowRead(table, scale);
        return new SpectralTable(
            table,
            Pick(scale.Run.Wavelengths, order),
            [.. series.Select(one => one with { Values = Pick(one.Values, order) })],
            SeriesReader.CountTitleRows(scale.Repeats[0])
        );
    }

    public static void CheckGap(Table table, int line, double lower, double upper)
    {
        bool isInNeededRange = upper > WavelengthRun.NeededFrom && lower < WavelengthRun.NeededTo;
        if (isInNeededRange && upper - lower > WidestGap)
            throw table.Error(line, Invariant($"nothing is measured between {lower} and {upper} nm"));
    }

    /// <summary>A series on the working grid, as zero where it was not measured.</summary>
    /// <remarks>Fine data that end within a band fill only their share of it, so that sums stay as they were.</remarks>
    public Spectrum CurveOf(NamedSeries series)
    {
        Range measured = series.FirstBand..(series.LastBand + 1);
        double[] wavelengths = Wavelengths[measured];

        double[] below = [.. ZerosBeyond(wavelengths[0], wavelengths[0] - wavelengths[1]).Order()];
        double[] above = ZerosBeyond(wavelengths[^1], wavelengths[^1] - wavelengths[^2]);
        double[] values = [.. new double[below.Length], .. series.Values[measured], .. new double[above.Length]];
        return Spectrum.Resample([.. below, .. wavelengths, .. above], values, Extrapolation.Zero);
    }

    /// <summary>Each series on the working grid, times a scale.</summary>
    public Spectrum[] Resample(Extrapolation outside, double scale = 1) =>
        [.. Series.Select(values => ResampleMeasuredPart(values, outside).Scale(scale))];

    public string Describe()
    {
        string noun = Series.Length == 1 ? "spectrum" : "spectra";
        string range = Invariant($"{Wavelengths[0]:0.#} to {Wavelengths[^1]:0.#} nm");
        return Invariant($"{Series.Length} {noun} of {Wavelengths.Length} bands, {range}");
    }

    /// <summary>The run's bands by rising wavelength, with each wavelength once.</summary>
    private static int[] OrderByWavelength(WavelengthRun run, List<NamedSeries> series)
    {
        int[] order = [.. Enumerable.Range(0, run.Wavelengths.Length).OrderBy(band => run.Wavelengths[band])];
        for (int i = 1; i < order.Length; i++)
            CheckNeighbors(run, series, order[i - 1], order[i]);

        return [.. order.DistinctBy(band => run.Wavelengths[band])];
    }

    private static void CheckNeighbors(WavelengthRun run, List<NamedSeries> series, int lowerBand, int upperBand)
    {
        Table table = run.Axis.Table;
        int line = run.Axis.LineOf(run.Places[upperBand]);
        double lower = run.Wavelengths[lowerBand];
        double upper = run.Wavelengths[upperBand];

        if (
            lower == upper
            && series.Exists(one => !one.IsAside && !one.Values[lowerBand].Equals(one.Values[upperBand]))
        )
            throw table.Error(line, Invariant($"{upper} nm is there twice, with different values"));

        CheckGap(table, line, lower, upper);
    }

    /// <summary>Where zeros fill the rest of the last band; none for coarse data, or at the grid's ends.</summary>
    private static double[] ZerosBeyond(double end, double step)
    {
        bool isWithinGrid = end > Spectrum.WavelengthAt(0) && end < Spectrum.WavelengthAt(Spectrum.Count - 1);
        return isWithinGrid && Math.Abs(step) <= Spectrum.Step / 2
            ? [end + step, end + Math.CopySign(Spectrum.Step, step)]
            : [];
    }

    private static double[] Pick(double[] values, int[] bands) => Array.ConvertAll(bands, band => values[band]);

    private static string NameOrNumber(NamedSeries series, int index) =>
        series.Name.Length > 0 ? series.Name : $"{index + 1}";

    private static void SayHowRead(Table table, WavelengthScale scale)
    {
        WavelengthRun run = scale.Run;
        if (run.Unit != WavelengthUnit.Nanometre)
            Remarks.Assumed(table.Path, $"its wavelengths were taken as {run.Unit.Name}, and converted to nanometres.");

        NameRowWithoutWavelength(run);
        foreach (WavelengthRun other in scale.Others)
        {
            Remarks.Assumed(
                table.Path,
                $"the {run.Places.Length} bands from line {run.Axis.LineOf(run.Places[0])} were used, "
                    + $"and not the {other.Places.Length} from line {other.Axis.LineOf(other.Places[0])}."
            );
        }
    }

    /// <summary>A fault in the very first wavelength does not break the run, and so is not refused.</summary>
    private static void NameRowWithoutWavelength(WavelengthRun run)
    {
        TableAxis axis = run.Axis;
        int before = run.Places[0] - 1;
        if (axis.Across || before < 1 || !axis.SaysWavelength(before - 1) || axis.At(before).IsNumber)
            return;

        if (axis.Table.Rows[before].HasNumber() && !axis.SaysWavelength(before))
        {
            Remarks.Unused(
                axis.Table.Path,
                $"line {axis.LineOf(before)} has values but no wavelength, and was not used.",
                "Give it its wavelength, or remove it."
            );
        }
    }

    private Spectrum ResampleMeasuredPart(double[] values, Extrapolation outside)
    {
        int first = Array.FindIndex(values, double.IsFinite);
        int last = Array.FindLastIndex(values, double.IsFinite);

        Range measured = first..(last + 1);
        return Spectrum.Resample(Wavelengths.AsSpan(measured), values.AsSpan(measured), outside);
    }
}
