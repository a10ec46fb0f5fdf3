using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>The spectra in a table: a run of wavelengths, and the series of values beside it.</summary>
/// <param name="Source">The table that holds them.</param>
/// <param name="Wavelengths">In nm, strictly rising.</param>
/// <param name="Names">The heading of each series, or else its number.</param>
/// <param name="Series">A value for each wavelength; NaN at either end, where a series was not measured.</param>
/// <param name="Notes">What the user should know of how they were read.</param>
internal sealed record SpectralTable(
    Table Source,
    double[] Wavelengths,
    string[] Names,
    double[][] Series,
    IReadOnlyList<string> Notes
)
{
    /// <summary>
    /// The widest gap between wavelengths in the needed range, in nm (docs/formats.md). A judgement: it lets a 20 nm
    /// grid lack one value.
    /// </summary>
    private const double WidestGap = 40;

    public static SpectralTable Require(Table table) => Find(table) ?? throw NoneIn(table);

    public static InputException NoneIn(Table table) =>
        table.Error(
            "no spectra were found: they need a run of wavelengths, down the page or across, with values beside it"
        );

    /// <summary>Null if the table has no wavelengths. If it has, and its spectra are faulty, it is refused.</summary>
    public static SpectralTable? Find(Table table)
    {
        WavelengthScale? scale = WavelengthSearch.Find(table);
        if (scale is null)
            return null;

        List<NamedSeries> series = [.. scale.Repeats.SelectMany(SeriesReader.Read)];
        if (series.Count == 0)
            throw table.Error("there are wavelengths but no values beside them");

        int[] order = OrderByWavelength(scale.Run, series);
        return new SpectralTable(
            table,
            Pick(scale.Run.Wavelengths, order),
            [.. series.Select(NameOrNumber)],
            [.. series.Select(one => Pick(one.Values, order))],
            NotesOn(scale.Run.Unit)
        );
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

        if (lower == upper && series.Exists(one => !one.Values[lowerBand].Equals(one.Values[upperBand])))
            throw table.Error(line, Invariant($"{upper} nm is there twice, with different values"));

        bool isInNeededRange = upper > WavelengthRun.NeededFrom && lower < WavelengthRun.NeededTo;
        if (isInNeededRange && upper - lower > WidestGap)
            throw table.Error(line, Invariant($"nothing is measured between {lower} and {upper} nm"));
    }

    private static double[] Pick(double[] values, int[] bands) => Array.ConvertAll(bands, band => values[band]);

    private static string NameOrNumber(NamedSeries series, int index) =>
        series.Name.Length > 0 ? series.Name : $"{index + 1}";

    private static string[] NotesOn(WavelengthUnit unit)
    {
        if (unit == WavelengthUnit.Nanometre)
            return [];

        return [$"The wavelengths are in {unit.Name}, and were converted to nanometres."];
    }

    private Spectrum ResampleMeasuredPart(double[] values, Extrapolation outside)
    {
        int first = Array.FindIndex(values, double.IsFinite);
        int last = Array.FindLastIndex(values, double.IsFinite);

        Range measured = first..(last + 1);
        return Spectrum.Resample(Wavelengths.AsSpan(measured), values.AsSpan(measured), outside);
    }
}
