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
    /// A reading this near to full scale counts as clipped, where the table doesn't say. A judgement: it allows for
    /// rounding, and is half a step of 8 bits.
    /// </summary>
    private const double FullScaleMargin = 0.002;

    /// <summary>Readings on a scale up to this are shares or percent; on a longer one they are counts.</summary>
    private const double LargestRangeOfShares = 100;

    /// <summary>Keeps a message short.</summary>
    private const int MostLightsNamed = 4;

    /// <summary>
    /// Of full scale. A white that reads 1 is not clipped if the next grey puts it no higher than this. A judgement:
    /// charts and their lighting differ by as much.
    /// </summary>
    private const double HighestUnclippedWhite = 1.1;

    /// <summary>What other programs write beside readings: where each was taken, and the patch's reference.</summary>
    private static readonly Quantity[] Companions =
    [
        .. (Quantity[])[Quantity.Left, Quantity.Top, Quantity.Width, Quantity.Height],
        .. (Quantity[])[Quantity.X, Quantity.Y, Quantity.Z, Quantity.LabL, Quantity.LabA],
    ];

    public static ChartReadings Read(Table table, SamplingOptions options)
    {
        ColumnAccount account = UnderOneLight(FindColumns(table), options.LightName);
        Columns columns = account.Columns;
        Chart chart = options.Chart;
        if (columns.Rows.Count != chart.Count)
        {
            throw table.Error(
                $"it has readings of {columns.Rows.Count} patches, and the {chart.Layout.Name} has {chart.Count}"
            );
        }

        ChannelColumns channels = ChannelColumns.In(account)!;
        Triple[] stored = [.. columns.Rows.Select(channels.Read)];
        Scale scale = FindScale(account, channels, stored, options.Capture);
        Triple[] levels = Array.ConvertAll(stored, scale.ToLevel);
        Triple[] linear = Array.ConvertAll(levels, level => Linearize(level, options.Capture.Transfer));
        int[] order = FindOrder(account, chart, linear);

        bool[] isAtFullScale = Array.ConvertAll(levels, level => Math.Abs(level.Max - 1) < FullScaleMargin);
        if (IsDividedByWhite(chart, Array.ConvertAll(order, entry => linear[entry])))
        {
            account.Add("The readings seem divided by the white patch's, so its 1 is not taken as clipped.");
            Array.Clear(isAtFullScale);
        }

        bool[] isClipped = ClippedColumn.Read(account, isAtFullScale);
        ChannelColumns? errors = ChannelColumns.Beside(channels, account, ColumnRole.Error);
        PatchReading ReadingOf(int entry) =>
            new(CameraRgb.From(linear[entry]))
            {
                ClippedShare = isClipped[entry] ? 1 : 0,
                Error = errors is null ? default : errors.Read(columns.Rows[entry]) / scale.Range,
            };

        Close(account);
        return new ChartReadings([table.Path], Array.ConvertAll(order, ReadingOf))
        {
            Range = scale.Range > LargestRangeOfShares ? scale.Range : 0,
            Black = options.Capture.Transfer is null ? scale.Black : null,
            IsDecoded = options.Capture.Transfer is not null,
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
            ?? throw ChannelColumns.Missing(
                table,
                "this is not a capture, and as a table of readings it lacks the columns R, G and B"
            );
    }

    /// <summary>The patches.csv of a two-light profile holds both lights.</summary>
    private static ColumnAccount UnderOneLight(Columns columns, string? wanted)
    {
        int column = columns.IndexOf(Quantity.Light);
        Cell[] lights = [.. columns.Rows.Select(row => row[column]).Where(cell => !cell.IsEmpty).Distinct()];
        if (lights.Length <= 1)
            return new ColumnAccount(columns);

        bool IsWanted(Row row) => row[column].ToString().Equals(wanted, StringComparison.OrdinalIgnoreCase);

        if (!columns.Rows.Any(IsWanted))
        {
            string names = string.Join(" and ", lights.Take(MostLightsNamed));
            throw columns.Table.Error($"it holds readings under {names}; name one of those lights");
        }

        Row[] unwanted = [.. columns.Rows.Where(row => !IsWanted(row))];
        Table narrowed = columns.Table with { Rows = [.. columns.Table.Rows.Except(unwanted)] };
        var account = new ColumnAccount(FindColumns(narrowed));
        account.Use(column, Quantity.Light);
        account.Add($"Under {wanted}, the {unwanted.Length} rows of other lights are left out.");
        return account;
    }

    private static void Close(ColumnAccount account)
    {
        Columns columns = account.Columns;
        int weights = columns.IndexOf("weight", "weights");
        bool isOurs = columns.IndexOf("crossValidated") >= 0;
        if (weights >= 0 && !isOurs && columns.Varies(weights))
            account.Leave(weights, "weights are read only from --weights", " Else give it in a file of its own.");

        if (columns.IndexOf(Quantity.LabA) >= 0)
            account.Pass(Quantity.LabB);

        account.Pass([.. Companions, Quantity.Weight]);
        account.Close(Quantity.SecondGreen, Quantity.Red, Quantity.Green, Quantity.Blue, Quantity.Clipped);
    }

    private static Scale FindScale(
        ColumnAccount account,
        ChannelColumns channels,
        Triple[] stored,
        CaptureOptions given
    )
    {
        Table table = account.Columns.Table;
        double largest = stored.Max(value => value.Max);
        double black = given.Black ?? 0;
        double? white = given.White ?? channels.FullScale(largest) ?? Ti3FullScale(table, largest);
        double range = white is null ? (largest - black) / NominalExposure : white.Value - black;

        bool hasSignal = range > 0 && largest > black;
        if (!hasSignal)
            throw table.Error("its readings are all at or below the black level");

        account.Add(ChannelColumns.DescribeScale(black, white, given));
        return new Scale(black, range);
    }

    /// <summary>Null for raw counts, which don't show their white level.</summary>
    private static double? Ti3FullScale(Table table, double largest)
    {
        bool isTi3 = table.Stated("COLOR_REP") is not null;
        return isTi3 && largest < ChannelColumns.Headroom * Ti3File.FullScale ? Ti3File.FullScale : null;
    }

    private static Triple Linearize(Triple level, Transfer? transfer) =>
        transfer is null ? level : Triple.Of(channel => transfer.ToLinear(channel, level[channel]));

    /// <summary>One patch reads 1, 1, 1, and the lightest of the others says that it would read no more.</summary>
    private static bool IsDividedByWhite(Chart chart, Triple[] patches)
    {
        bool IsOnes(int patch) => patches[patch].Min > 1 - FullScaleMargin && patches[patch].Max < 1 + FullScaleMargin;

        int[] ones = [.. Enumerable.Range(0, patches.Length).Where(IsOnes)];
        if (ones is not [int white])
            return false;

        int grey = Enumerable.Range(0, patches.Length).Except(ones).MaxBy(patch => chart.Appearance[patch].Min);
        double expected = patches[grey].Max * chart.Appearance[white].Green / chart.Appearance[grey].Green;
        return expected < HighestUnclippedWhite;
    }

    /// <summary>The table's entry for each patch, in whichever likely order matches the chart's colours best.</summary>
    private static int[] FindOrder(ColumnAccount account, Chart chart, Triple[] readings)
    {
        string[] names = account.Columns.Names();
        account.Use(account.Columns.NamesColumn(), Quantity.Label);

        ColorMatch MatchOf(int[] order) =>
            ColorMatch.Of(chart.Appearance, Array.ConvertAll(order, entry => readings[entry]));

        var (bestOrder, bestMatch) = LikelyOrders(chart, names)
            .Select(order => (Order: order, Match: MatchOf(order)))
            .MinBy(candidate => candidate.Match.Cost);
        if (bestMatch.IsPlausible)
            return bestOrder;

        throw new ChartNotFoundException(
            $"{Path.GetFileName(account.Columns.Table.Path)}: its readings are not a {chart.Layout.Name}'s, "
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
