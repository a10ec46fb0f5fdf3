using Characterize.Engine.Diagnosis;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using ScottPlot;
using ScottPlot.TickGenerators;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>The summary report of a batch.</summary>
internal static class BatchReport
{
    /// <summary>The SMI and the mean ΔE00 lead a unit's figures, and need fewer decimals than the rest.</summary>
    private const int QualityFigures = 2;

    /// <summary>
    /// Units with the same trouble share a row. A judgement: few enough to leave room for the reason.
    /// </summary>
    private const int UnitsPerRow = 4;

    /// <summary>A judgement of what a figure has room for. Of more units, only those to look at are numbered.</summary>
    private const int MostNumberedUnits = 30;

    /// <summary>In the figure's pixels: room for the four decimals that tell like units apart.</summary>
    private const float MultiplierAxisWidth = 75;

    private static readonly string[] MethodText =
    [
        "Each unit is profiled by itself, and its own folder has its result and inputs. "
            + "ΔE00 is CIEDE2000 of the fitted matrix against the light's white.",
        "An outlier has a figure more than five robust standard deviations from the batch's median, "
            + "or is another model than most. "
            + "Outliers and units that lack a light are left out of the means and spreads. "
            + "CameraCalibration times the batch's mean ColorMatrix gives the unit's own.",
    ];

    public static Document Of(BatchSummary batch, Provenance provenance, string reference) =>
        new(
            $"Batch of {batch.Units.Count} units",
            [
                SummaryPage(batch, provenance),
                .. batch.Lights.Select(light => UnitsPage(batch, light.Light)),
                Method(MethodText, provenance, ("Reference", reference)),
            ]
        );

    /// <summary>How many units came out how, and which of them need attention.</summary>
    public static Block[] Overview(BatchSummary batch)
    {
        Banner tally = Tally(batch);
        string[][] rows =
        [
            .. batch
                .Units.Where(unit => unit.Status != UnitSummary.Ok)
                .OrderBy(unit => !IsRejected(unit))
                .GroupBy(unit => (Status: StatusOf(unit), Why: ReasonsOf(unit)), unit => unit.Unit)
                .SelectMany(
                    alike => alike.Chunk(UnitsPerRow),
                    (alike, names) => new[] { string.Join(", ", names), alike.Key.Status, alike.Key.Why }
                ),
        ];
        if (rows.Length == 0)
            return [tally];

        return [tally, new Heading("Units to look at"), new Grid(["Unit", "Status", "Why"], rows, TextColumns: 3)];
    }

    /// <summary>For each light that has a mean, the spread of the first <paramref name="count"/> figures.</summary>
    public static IEnumerable<Grid> Spreads(BatchSummary batch, int count) =>
        batch.Lights.Where(light => light.Units > 0).Select(light => Spreads(light, count));

    private static Grid Spreads(BatchLight light, int count)
    {
        List<string[]> rows = [];
        foreach ((int index, Spread spread) in light.Spreads.Take(count).Index())
        {
            int decimals = index < QualityFigures ? 2 : 4;
            rows.Add([spread.Figure, .. Cells([spread.Mean, spread.Deviation, spread.Min, spread.Max], decimals)]);
        }
        return new Grid(
            [$"Under {light.Light}, {light.Units} in the mean", "Mean", "Std. dev.", "Least", "Most"],
            rows
        );
    }

    private static Section SummaryPage(BatchSummary batch, Provenance provenance) =>
        new(
            "Batch summary",
            [
                Dateline(provenance),
                .. Overview(batch),
                .. Findings(Wording.Plain.Of(batch.Findings)),
                new Heading("Spread"),
                .. Spreads(batch, UnitLight.FigureNames.Length),
                new Signature(),
            ]
        );

    private static Banner Tally(BatchSummary batch)
    {
        int good = batch.Units.Count(unit => unit.Status == UnitSummary.Ok);
        int warned = batch.Units.Count(unit => unit.Status == UnitSummary.Warning);
        int outOfTolerance = batch.Units.Count(unit => unit.Status == UnitSummary.OutOfTolerance);
        int failed = batch.Units.Count(unit => unit.Status == UnitSummary.Failed);
        string text =
            $"{batch.Units.Count} units: {good} good, {warned} with warnings, "
            + $"{outOfTolerance} out of tolerance, {failed} failed";

        if (failed + outOfTolerance > 0)
            return new Banner(text, Severity.Error);

        return new Banner(text, warned > 0 ? Severity.Warning : Severity.Note);
    }

    private static bool IsRejected(UnitSummary unit) => unit.Status is UnitSummary.Failed or UnitSummary.OutOfTolerance;

    private static string StatusOf(UnitSummary unit) =>
        unit.Outlier is null || IsRejected(unit) ? unit.Status : "outlier";

    private static string ReasonsOf(UnitSummary unit)
    {
        string? leftOut = unit.InMean || unit.Lights.Count == 0 ? null : "Left out of the mean.";
        return UnitSummary.Join([unit.Problem, unit.Outlier, leftOut]);
    }

    private static Section UnitsPage(BatchSummary batch, string lightName)
    {
        List<NumberedUnit> units = UnitsUnder(batch, lightName);
        var smis = new Figure("SMI of each unit, by its number in the table.", plot => DrawSmis(plot, units));
        var neutrals = new Figure(
            "Each unit's neutral, as raw multipliers. The numbers are those in the table.",
            plot => DrawNeutrals(plot, units)
        );

        string[] headings = ["Unit", "Status", "SMI", "1,1", "1,2", "1,3", "2,1", "2,2", "2,3", "3,1", "3,2", "3,3"];
        return new Section(
            $"Units under {lightName}",
            [
                new SideBySide([smis], [neutrals]),
                new Heading("SMI, and CameraCalibration row by row"),
                new Grid(headings, [.. units.Select(CalibrationRow)], TextColumns: 2),
            ]
        );
    }

    private static List<NumberedUnit> UnitsUnder(BatchSummary batch, string lightName)
    {
        List<NumberedUnit> units = [];
        foreach ((int index, UnitSummary unit) in batch.Units.Index())
        {
            foreach (UnitLight light in unit.Lights.Where(light => light.Light == lightName))
                units.Add(new NumberedUnit(index + 1, unit.Unit, StatusOf(unit), light));
        }
        return units;
    }

    private static string[] CalibrationRow(NumberedUnit unit) =>
        [
            $"{unit.Number}. {unit.Name}",
            unit.Status,
            Fixed(unit.Light.Smi, 1),
            .. unit.Light.CalibrationTerms().Select(term => double.IsNaN(term) ? "" : Fixed(term, 4)),
        ];

    private static void DrawSmis(Plot plot, List<NumberedUnit> units)
    {
        plot.Dots(units.Select(unit => (double)unit.Number), units.Select(unit => unit.Light.Smi), Plots.BlueSeries);
        plot.Axes.Bottom.TickGenerator = new NumericAutomatic { IntegerTicksOnly = true };
        plot.Titles("Unit", "SMI");
    }

    private static void DrawNeutrals(Plot plot, List<NumberedUnit> units)
    {
        static Coordinates Place(NumberedUnit unit) => new(unit.Light.Multipliers.Red, unit.Light.Multipliers.Blue);

        NumberedUnit[] numbered = WorthANumber(units);
        plot.Dots(units.Select(unit => Place(unit).X), units.Select(unit => Place(unit).Y), Plots.BlueSeries);
        plot.Numbers(
            numbered.Select(unit => new NumberedPoint(unit.Number, Place(unit))),
            units.Except(numbered).Select(Place)
        );
        plot.Titles("Red multiplier", "Blue multiplier");
        plot.Axes.Left.MinimumSize = MultiplierAxisWidth;
    }

    private static NumberedUnit[] WorthANumber(List<NumberedUnit> units)
    {
        if (units.Count <= MostNumberedUnits)
            return [.. units];

        IEnumerable<NumberedUnit> doubtful = units.Where(unit => unit.Status != UnitSummary.Ok);
        return [.. doubtful.OrderBy(unit => unit.Status == UnitSummary.Warning).Take(MostNumberedUnits)];
    }

    /// <summary>One unit under one light. <paramref name="Number"/> is its place in the batch, from 1.</summary>
    private sealed record NumberedUnit(int Number, string Name, string Status, UnitLight Light);
}
