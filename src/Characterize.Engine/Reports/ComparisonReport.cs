using Characterize.Engine.Diagnosis;
using Characterize.Engine.Results;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>Results side by side, for the terminal and for print.</summary>
internal static class ComparisonReport
{
    /// <summary>A judgement: as many colours as fit in a table's line.</summary>
    private const int NamedColors = 3;

    /// <summary>In ΔE00. Below this a difference prints as 0.0, and no colour stands out.</summary>
    private const double LeastShown = 0.05;

    /// <summary>In mean ΔE00. A judgement: more than the maps of two shoots of one camera add.</summary>
    private const double NotableMapEffect = 0.25;

    private static readonly string[] MethodText =
    [
        "The white-balanced values that give the ColorChecker's 18 coloured patches by the first result's matrix are "
            + "put through each other result's. The difference is CIEDE2000 under D50. It is what using one's matrix "
            + "on the other's camera would add, once the white balance is set. Maps have no stated uncertainty, so "
            + "they take no part in a verdict.",
        "The limit comes from the scatter between the two fits' residuals, patch by patch, in which an error that both "
            + "share drops out, and from a small allowance for the set-up. The limit with lamps adds what two lamps of "
            + "one name are assumed to differ by. Each is 2.5 times the RMS of simulated shoots of a typical camera.",
        "Results are compared under each light of one, if the other has it too or has a light on "
            + "each side. Blends, predicted lights, DCPs, DNGs and results from sensitivities have no limit.",
    ];

    public static Block[] Summary(Comparison comparison) =>
        [.. comparison.Pairs.Select(Headline), .. Differences(comparison), .. OwnFigures(comparison)];

    public static Document Of(Comparison comparison)
    {
        Block[] overview = Rows(comparison).Any() ? [ComparisonFigures.Overview(comparison)] : [];
        Block[] verdicts = [.. comparison.Pairs.Select(Headline), .. overview, .. Differences(comparison)];
        Block[] tiles = [.. comparison.Pairs.SelectMany(ColorsOf)];
        Block[] colors = tiles.Length == 0 ? [] : [new Heading("Which colours differ"), .. tiles];
        Block[] results =
        [
            Identities(comparison),
            .. OwnFigures(comparison),
            .. Findings(Wording.Plain.Of(comparison.Findings)),
        ];
        Block[] ending = [Dateline(comparison.Provenance), new Signature()];

        // One pair's colours fit beside its verdict.
        bool isOnePair = comparison.Pairs.Count == 1;
        Block[] firstPage = isOnePair ? [.. verdicts, .. colors] : verdicts;
        Block[] laterPages = isOnePair ? [.. results, .. ending] : [.. results, .. colors, .. ending];
        return new Document(
            $"Comparison with {comparison.Results[0].Label}",
            [
                new Section("Comparison", firstPage, StandAlone: true),
                new Section("The results", laterPages),
                Method(MethodText, comparison.Provenance),
            ]
        );
    }

    private static Banner Headline(ComparedPair pair)
    {
        Severity severity = (pair.Color.Verdict, pair.WhiteBalance.Verdict) switch
        {
            (Likeness.Different, _) or (_, Likeness.Different) => Severity.Error,
            (Likeness.Same, Likeness.Same) => Severity.Note,
            _ => Severity.Warning,
        };
        return new Banner(
            $"{pair.Label} against {pair.Against}. Colour: {pair.Color.Verdict.ToUpperInvariant()}.{SizeOf(pair)} "
                + $"White balance: {pair.WhiteBalance.Verdict.ToUpperInvariant()}.",
            severity
        );
    }

    /// <summary>
    /// Under the lights that gave the verdict. Maps are named where they part what the matrices don't.
    /// </summary>
    private static string SizeOf(ComparedPair pair)
    {
        LightDifference[] deciding = [.. pair.Lights.Where(light => light.Color.Verdict == pair.Color.Verdict)];
        if (deciding.MaxBy(light => light.DeltaE2000.Mean) is not { } largest)
            return "";

        double mean = largest.DeltaE2000.Mean;
        double withMaps = deciding.Max(light => light.WithMaps?.Mean ?? 0);
        string maps = withMaps > mean + NotableMapEffect ? $", but {Fixed(withMaps, 2)} with maps" : "";
        return $" Mean ΔE00 {Fixed(mean, 2)} under {largest.Light}{maps}.";
    }

    private static IEnumerable<Row> Rows(Comparison comparison) =>
        comparison.Pairs.SelectMany(pair => pair.Lights.Select(light => new Row(pair.Label, light)));

    private static Block[] Differences(Comparison comparison)
    {
        Row[] rows = [.. Rows(comparison)];
        if (rows.Length == 0)
            return [new Paragraph("The results have no light in common, so nothing was compared.")];

        string[][] colors = Array.ConvertAll(rows, ColorCells);
        string[][] balances = [.. rows.Where(row => row.Light.WhiteBalance is not null).Select(BalanceCells)];
        string[] colorHeadings = ["Result", "Light", "Verdict", "ΔE00 mean / max", "Limit", "With lamps", "With maps"];
        string[] balanceHeadings = ["Result", "Light", "Verdict", "Red gain", "Blue gain", "Limit", "With lamps"];
        Block[] balance =
            balances.Length == 0 ? [] : [new Heading("White balance"), new Grid(balanceHeadings, balances, 3)];

        return
        [
            new Heading($"Colour after white balance, against {comparison.Results[0].Label}"),
            new Grid(colorHeadings, colors, TextColumns: 3),
            .. balance,
            .. Explanations(comparison, rows).Select(text => new Paragraph(text, Quiet: true)),
        ];
    }

    private static string[] ColorCells(Row row)
    {
        (string label, LightDifference light) = row;
        return
        [
            label,
            light.Light,
            light.Color.Verdict,
            $"{light.DeltaE2000}",
            Fixed(light.Color.Limit, 2),
            Fixed(light.Color.LimitWithLamps, 2),
            light.WithMaps?.ToString() ?? Fixed(null, 0),
        ];
    }

    private static string[] BalanceCells(Row row)
    {
        static string Signed(double share) => Invariant($"{Math.Round(100 * share, 1) + 0.0:+0.0;-0.0;0.0}%");
        static string Limit(double? share) => share is { } known ? Percent(known) : Fixed(null, 0);

        (double red, double blue, Likeness likeness) = row.Light.WhiteBalance!;
        return
        [
            row.Label,
            row.Light.Light,
            likeness.Verdict,
            Signed(red),
            Signed(blue),
            Limit(likeness.Limit),
            Limit(likeness.LimitWithLamps),
        ];
    }

    private static IEnumerable<string> Explanations(Comparison comparison, Row[] rows)
    {
        if (rows.Any(row => row.Light.Color.Limit is not null))
        {
            string lamps = comparison.SameLamps
                ? "The operator states that the shoots had the same lamps."
                : "If their lamps were not the same, they stay within the limit with lamps.";
            yield return $"Two shoots of one camera stay within the limit, which is on the matrices' mean. {lamps}";
        }

        IEnumerable<(string Label, Likeness Likeness)> all =
        [
            .. rows.Select(row => (row.Label, row.Light.Color)),
            .. comparison.Pairs.SelectMany(pair => new[] { (pair.Label, pair.Color), (pair.Label, pair.WhiteBalance) }),
        ];
        var open = all.Where(each => each.Likeness.Verdict == Likeness.CannotTell);
        foreach (var reason in open.GroupBy(each => each.Likeness.Reason, each => each.Label))
            yield return $"Cannot tell for {string.Join(", ", reason.Distinct())}: {reason.Key}.";

        string[] bare =
        [
            .. comparison.Results.Where(one => !one.Lights.Any(light => light.HasMap)).Select(one => one.Label),
        ];
        if (bare.Length > 0 && bare.Length < comparison.Results.Count)
            yield return $"There is no map in {string.Join(", ", bare)}, so \"With maps\" has the matrix alone there.";

        foreach (ComparedPair pair in comparison.Pairs.Where(pair => pair.Color.Verdict != Likeness.Same))
        {
            if (pair.Lights.MaxBy(light => light.DeltaE2000.Mean) is { DeltaE2000.Max: >= LeastShown } largest)
                yield return $"{pair.Label} is furthest off under {largest.Light}, in {Furthest(largest)}.";
        }
    }

    private static string Furthest(LightDifference light) =>
        string.Join(
            ", ",
            light
                .Patches.OrderByDescending(patch => patch.DeltaE2000)
                .Take(NamedColors)
                .Select(patch => $"{patch.Name} ({Fixed(patch.DeltaE2000, 1)})")
        );

    private static Grid Identities(Comparison comparison)
    {
        static string[] Cells(ComparedResult result)
        {
            string?[] facts = [result.Camera, result.SerialNumber, result.Lens, result.Date];
            return [result.Label, result.Kind, string.Join(", ", facts.OfType<string>())];
        }

        return new Grid(
            ["Result", "From", "Camera, serial number, lens and date"],
            [.. comparison.Results.Select(Cells)],
            3
        );
    }

    private static Block[] OwnFigures(Comparison comparison)
    {
        static string[] LightCells(ComparedResult result, ComparedLight light) =>
            [
                result.Label,
                light.Light,
                light.Smi is { } smi ? Stated(new(smi.Value, smi.Uncertainty), 1) : Fixed(null, 0),
                light.DeltaE2000?.ToString() ?? Fixed(null, 0),
                Fixed(light.Multipliers?.Red, 3),
                Fixed(light.Multipliers?.Blue, 3),
            ];

        string[] headings = ["Result", "Light", "Chart SMI", "Held-out ΔE00", "Red gain", "Blue gain"];
        string[][] rows = [.. comparison.Results.SelectMany(result => result.Lights, LightCells)];
        return [new Heading("Each result's own figures"), new Grid(headings, rows, 2), .. Quality(comparison)];
    }

    private static Block[] Quality(Comparison comparison)
    {
        static string[] Cells(string label, QualityFigures quality) =>
            [
                label,
                quality.Estimated ? "estimated" : "measured",
                Stated(quality.Vora, 3),
                Stated(quality.Neugebauer, 3),
                Stated(quality.Cqf, 3),
                Stated(quality.Smi, 1),
            ];

        string[][] rows =
        [
            .. comparison.Results.Where(one => one.Quality is not null).Select(one => Cells(one.Label, one.Quality!)),
        ];
        if (rows.Length == 0)
            return [];

        return
        [
            new Heading("Quality factors"),
            new Grid(["Result", "Sensitivities", "Vora", "Neugebauer", "CQF", "8-sample SMI, D55"], rows, 2),
            new Paragraph(
                "± is each figure's own standard uncertainty. Results from one chart and lamp share much of it, "
                    + "so these figures get no verdict.",
                Quiet: true
            ),
        ];
    }

    private static string Stated(StatedFigure? figure, int decimals) =>
        figure is { Uncertainty: > 0 }
            ? $"{Fixed(figure.Value, decimals)} ± {Fixed(figure.Uncertainty, decimals)}"
            : Fixed(figure?.Value, decimals);

    /// <summary>Two lights to a row. Matrices that are the same get no figure.</summary>
    private static IEnumerable<Block> ColorsOf(ComparedPair pair) =>
        pair
            .Lights.Where(light => light.Color.Verdict != Likeness.Same)
            .Select(light => ComparisonFigures.Tiles(pair, light))
            .Chunk(2)
            .Select(row => new SideBySide([row[0]], [.. row.Skip(1)]));

    private sealed record Row(string Label, LightDifference Light);
}
