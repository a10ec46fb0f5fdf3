using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Sampling;

/// <summary>
/// Reads patch readings from a table in place of a capture: ours, Argyll's .ti3 and RawDigger's (docs/formats.md).
/// </summary>
internal static class ReadingsFile
{
    /// <summary>
    /// Raw counts whose white level is unknown are scaled to put the brightest here. A judgement: a good exposure,
    /// clear of what counts as clipped.
    /// </summary>
    private const double NominalExposure = 0.8;

    /// <summary>
    /// Readings up to this many times a full scale of 1 or 100 are taken to be on that scale. A judgement: corrections
    /// can lift a reading above white.
    /// </summary>
    private const double Headroom = 1.5;

    /// <summary>
    /// A reading this near to full scale counts as clipped, where the table doesn't say. A judgement: it allows for
    /// rounding, and is half a step of 8 bits.
    /// </summary>
    private const double FullScaleMargin = 0.002;

    /// <summary>Keeps a message short.</summary>
    private const int MostLightsNamed = 4;

    private static readonly string[][] ErrorColumnNames =
    [
        ["errorr"],
        ["errorg"],
        ["errorb"],
    ];

    public static ChartReadings Read(Table table, SamplingOptions options)
    {
        Columns columns = FindColumns(table);
        int[] rgbColumns = columns.Three("RGB", ColumnNames.Rgb)!;

        // The patches.csv of a two-light profile holds both lights.
        int lightColumn = columns.IndexOf("light");
        Cell[] lights = [.. columns.Rows.Select(row => row[lightColumn]).Distinct()];
        if (lightColumn >= 0 && lights.Length > 1)
            return Read(KeepOneLight(columns, lightColumn, lights, options.LightName), options);

        Chart chart = options.Chart;
        if (columns.Rows.Count != chart.Count)
        {
            throw table.Error(
                $"it has readings of {columns.Rows.Count} patches, and the {chart.Layout.Name} has {chart.Count}"
            );
        }

        Triple[] stored = ReadStoredValues(columns, rgbColumns);
        Scale scale = FindScale(table, stored, options.Capture);
        Triple[] levels = Array.ConvertAll(stored, scale.ToLevel);
        Triple[] linear = Array.ConvertAll(levels, level => Linearize(level, options.Capture.Transfer));

        int[]? errorColumns = columns.Three("eee", ErrorColumnNames);
        int clippedColumn = columns.IndexOf("clipped");
        List<PatchReading> patches = [];
        foreach (int entry in FindOrder(table, chart, columns.Names(), linear))
        {
            Row row = columns.Rows[entry];
            var patch = new PatchReading(CameraRgb.From(linear[entry]))
            {
                ClippedShare = IsClipped(row[clippedColumn], levels[entry]) ? 1 : 0,
                Error = errorColumns is null ? default : columns.Triple(row, errorColumns) / scale.Range,
            };
            patches.Add(patch);
        }

        return new ChartReadings([table.Path], [.. patches])
        {
            Notes = ["Readings come from a table, so exposure and patch size are not checked."],
        };
    }

    /// <summary>The patches may run down the table or across it.</summary>
    private static Columns FindColumns(Table table)
    {
        Columns? columns = Columns.Find(table, ColumnNames.Rgb);
        if (columns is null && table.Transposed() is { } transposed)
            columns = Columns.Find(transposed, ColumnNames.Rgb);

        return columns
            ?? throw table.Error("this is not a capture, and as a table of readings it lacks the columns R, G and B");
    }

    private static Table KeepOneLight(Columns columns, int lightColumn, Cell[] lights, string? wanted)
    {
        bool IsWanted(Row row) => row[lightColumn].ToString().Equals(wanted, StringComparison.OrdinalIgnoreCase);

        if (!columns.Rows.Any(IsWanted))
        {
            string names = string.Join(" and ", lights.Take(MostLightsNamed));
            throw columns.Table.Error($"it holds readings under {names}; name one of those lights");
        }

        IEnumerable<Row> unwanted = columns.Rows.Where(row => !IsWanted(row));
        return columns.Table with { Rows = [.. columns.Table.Rows.Except(unwanted)] };
    }

    /// <summary>RawDigger gives a Bayer mosaic's two greens apart, and they are averaged.</summary>
    private static Triple[] ReadStoredValues(Columns columns, int[] rgbColumns)
    {
        int secondGreenColumn = columns.IndexOf("G2avg", "G2");
        List<Triple> values = [];
        foreach (Row row in columns.Rows)
        {
            Triple rgb = columns.Triple(row, rgbColumns);
            double secondGreen = columns.Optional(row, secondGreenColumn) ?? 0;
            double green = secondGreen > 0 ? (rgb.Green + secondGreen) / 2 : rgb.Green;
            values.Add(new Triple(rgb.Red, green, rgb.Blue));
        }
        return [.. values];
    }

    private static Scale FindScale(Table table, Triple[] stored, CaptureOptions given)
    {
        double largest = stored.Max(value => value.Max);
        double black = given.Black ?? 0;
        double? white = given.White ?? GuessWhite(table, largest);
        double range = white is null ? (largest - black) / NominalExposure : white.Value - black;

        bool hasSignal = range > 0 && largest > black;
        if (!hasSignal)
            throw table.Error("its readings are all at or below the black level");

        return new Scale(black, range);
    }

    /// <summary>Null for raw counts, which don't show their white level.</summary>
    private static double? GuessWhite(Table table, double largest)
    {
        if (largest <= Headroom)
            return 1;

        bool isTi3 = table.Stated("COLOR_REP") is not null;
        if (isTi3 && largest < Headroom * Ti3File.FullScale)
            return Ti3File.FullScale;

        return null;
    }

    private static Triple Linearize(Triple level, Transfer? transfer) =>
        transfer is null ? level : Triple.Of(channel => transfer.ToLinear(channel, level[channel]));

    /// <summary>A table can state clipping as a word, or as a share of the samples.</summary>
    private static bool IsClipped(Cell stated, Triple level)
    {
        if (stated.IsEmpty)
            return Math.Abs(level.Max - 1) < FullScaleMargin;

        bool saysYes = Table.Key(stated.Text) is "true" or "yes" or "y" or "x" or "wahr";
        return saysYes || stated.Number > RegionStatistics.LargestClippedShare;
    }

    /// <summary>The table's entry for each patch, in whichever likely order matches the chart's colours best.</summary>
    private static int[] FindOrder(Table table, Chart chart, string[] names, Triple[] readings)
    {
        ColorMatch MatchOf(int[] order) =>
            ColorMatch.Of(chart.Appearance, Array.ConvertAll(order, entry => readings[entry]));

        var (bestOrder, bestMatch) = LikelyOrders(chart, names)
            .Select(order => (Order: order, Match: MatchOf(order)))
            .MinBy(candidate => candidate.Match.Cost);
        if (bestMatch.IsPlausible)
            return bestOrder;

        throw new ChartNotFoundException(
            $"{Path.GetFileName(table.Path)}: its readings are not a {chart.Layout.Name}'s, "
                + "by their names, by rows or by columns.",
            "Check --chart and --reference, and that the columns are R, G and B."
        );
    }

    /// <summary>By the patches' own names if all are there; then by rows or columns, from any corner.</summary>
    private static IEnumerable<int[]> LikelyOrders(Chart chart, string[] names)
    {
        int EntryNamed(string name) => Array.FindIndex(names, other => Table.Key(other) == Table.Key(name));

        int[] byName = [.. chart.Names.Select(EntryNamed)];
        bool allAreNamed = byName.Distinct().Count(entry => entry >= 0) == chart.Count;
        IEnumerable<int[]> byPlace = chart.Layout.Arrangements(names).SelectMany(chart.Layout.Mirrorings);
        return allAreNamed ? byPlace.Prepend(byName) : byPlace;
    }

    /// <summary>A table's black level, and its units from there to white.</summary>
    private sealed record Scale(double Black, double Range)
    {
        public Triple ToLevel(Triple stored) => (stored - Triple.One * Black) / Range;
    }
}
