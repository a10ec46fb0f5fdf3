using System.Text;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Sampling;

/// <summary>Patch readings as tables: ours, Argyll's .ti3 and RawDigger's.</summary>
internal static class ReadingsFile
{
    /// <summary>Raw counts whose white level is unknown are scaled to put the brightest here.</summary>
    private const double NominalWhite = 0.8;

    public static ChartReadings Read(Table table, SamplingOptions options)
    {
        Chart chart = options.Chart;
        Columns columns = Columns.Find(table, ColumnNames.Rgb)
            ?? (table.Transposed() is { } turned ? Columns.Find(turned, ColumnNames.Rgb) : null)
            ?? throw table.Error("this is not a capture, and as a table of readings it lacks the columns R, G and B");
        int[] rgb = columns.Three("RGB", ColumnNames.Rgb)!;
        int secondGreen = columns.IndexOf("G2avg", "G2"),
            clipped = columns.IndexOf("clipped"),
            light = columns.IndexOf("light");
        if (light >= 0 && columns.Rows.Select(row => row[light]).Distinct().Count() > 1)
            return Read(OneLight(columns, light, options), options);
        if (columns.Rows.Count != chart.Count)
            throw table.Error(
                $"it has readings of {columns.Rows.Count} patches, and the {chart.Layout.Name} has {chart.Count}"
            );
        Triple[] values =
        [
            .. columns.Rows.Select(row =>
                columns.Triple(row, rgb) is var value && columns.Optional(row, secondGreen) is > 0 and var green
                    ? value with
                    {
                        Second = (value.Second + green) / 2,
                    }
                    : value
            ),
        ];
        double largest = values.Max(value => value.Max),
            black = options.Capture.Black ?? 0;
        double? white = options.Capture.White
            ?? (
                table.Stated("COLOR_REP") is not null && largest is > 1.5 and < 150 ? 100
                : largest <= 1.5 ? 1
                : null
            );
        double range = (white - black) ?? (largest - black) / NominalWhite;
        if (!(range > 0 && largest > black))
            throw table.Error("its readings are all at or below the black level");
        Triple[] levels = Array.ConvertAll(values, value => (value - Triple.One * black) / range);
        Triple[] linear = Array.ConvertAll(levels, level =>
            Triple.Of(k => options.Capture.Transfer?.ToLinear(k, level[k]) ?? level[k])
        );
        int[]? errors = columns.Three(
            "eee",
            [
                ["errorr"],
                ["errorg"],
                ["errorb"],
            ]
        );
        double Clipped(int entry) =>
            columns.Rows[entry][clipped] is { IsEmpty: false } stated
                ? Table.Key(stated.Text) is "true" or "yes" or "y" or "x" or "wahr"
                || stated.Number > RegionStatistics.LargestClippedShare
                    ? 1
                    : 0
                : Math.Abs(levels[entry].Max - 1) < 0.002
                    ? 1
                    : 0;
        return new(
            [table.Path],
            [
                .. Order(table, chart, columns.Names(), linear)
                    .Select(entry => new PatchReading(CameraRgb.From(linear[entry]))
                    {
                        ClippedShare = Clipped(entry),
                        Error = errors is null ? default : columns.Triple(columns.Rows[entry], errors) / range,
                    }),
            ]
        )
        {
            Notes = ["Readings come from a table, so exposure and patch size are not checked."],
        };
    }

    /// <summary>Argyll's chart readings, with the reference under the capture's light adapted to D50.</summary>
    public static string Ti3(IReadOnlyList<(Triple Rgb, Xyz Reference)> patches)
    {
        var text = new StringBuilder(
            "CTI3\n\nDESCRIPTOR \"Chart readings\"\nORIGINATOR \"Characterize\"\nKEYWORD \"DEVICE_CLASS\"\nDEVICE_CLASS \"INPUT\"\nKEYWORD \"COLOR_REP\"\nCOLOR_REP \"XYZ_RGB\"\n\n"
        );
        text.Append(
            Invariant(
                $"NUMBER_OF_FIELDS 7\nBEGIN_DATA_FORMAT\nSAMPLE_ID XYZ_X XYZ_Y XYZ_Z RGB_R RGB_G RGB_B\nEND_DATA_FORMAT\n\nNUMBER_OF_SETS {patches.Count}\nBEGIN_DATA\n"
            )
        );
        foreach (var (index, (rgb, reference)) in patches.Index())
            text.Append(index + 1)
                .Append(' ')
                .AppendJoin(
                    ' ',
                    reference
                        .Vector.ToArray()
                        .Concat(rgb.ToArray())
                        .Select(value => Invariant($"{100 * value:0.000000}"))
                )
                .Append('\n');
        return text.Append("END_DATA\n").ToString();
    }

    /// <summary>The patches.csv of a two-light profile holds both lights.</summary>
    private static Table OneLight(Columns columns, int light, SamplingOptions options)
    {
        bool IsWanted(Row row) => row[light].ToString().Equals(options.LightName, StringComparison.OrdinalIgnoreCase);
        return columns.Rows.Any(IsWanted)
            ? columns.Table with
            {
                Rows = [.. columns.Table.Rows.Except(columns.Rows.Where(row => !IsWanted(row)))],
            }
            : throw columns.Table.Error(
                $"it holds readings under {string.Join(" and ", columns.Rows.Select(row => row[light]).Distinct().Take(4))}; name one of those lights"
            );
    }

    private static int[] Order(Table table, Chart chart, string[] names, Triple[] readings)
    {
        int[] byName =
        [
            .. chart.Names.Select(name => Array.FindIndex(names, other => Table.Key(other) == Table.Key(name))),
        ];
        IEnumerable<int[]> orders = chart.Layout.Arrangements(names).SelectMany(chart.Layout.Mirrorings);
        var (order, match) = (
            byName.Distinct().Count(entry => entry >= 0) == chart.Count ? orders.Prepend(byName) : orders
        )
            .Select(order =>
                (order, match: ColorMatch.Of(chart.Appearance, [.. order.Select(entry => readings[entry])]))
            )
            .MinBy(candidate => candidate.match.Cost);
        return match.IsPlausible
            ? order
            : throw new ChartNotFoundException(
                $"{Path.GetFileName(table.Path)}: its readings are not a {chart.Layout.Name}'s, by their names, by rows or by columns.",
                "Check --chart and --reference, and that the columns are R, G and B."
            );
    }
}
