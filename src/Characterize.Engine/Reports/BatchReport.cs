using Characterize.Engine.Diagnosis;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>The summary report of a batch.</summary>
internal static class BatchReport
{
    public static Block[] Overview(BatchSummary batch)
    {
        int Count(string status) => batch.Units.Count(unit => unit.Status == status);
        string[][] attention =
        [
            .. batch
                .Units.Where(unit =>
                    unit.Status is UnitSummary.Failed or UnitSummary.OutOfTolerance || unit.Outlier is not null
                )
                .Select(unit =>
                    new[]
                    {
                        unit.Unit,
                        unit.Status is UnitSummary.Failed or UnitSummary.OutOfTolerance ? unit.Status : "outlier",
                        string.Join(" ", new[] { unit.Problem, unit.Outlier }.OfType<string>()),
                    }
                ),
        ];
        return
        [
            new Banner(
                $"{batch.Units.Count} units: {Count("ok")} good, {Count("warning")} with warnings, {Count(UnitSummary.OutOfTolerance)} out of tolerance, {Count(UnitSummary.Failed)} failed",
                Count(UnitSummary.Failed) + Count(UnitSummary.OutOfTolerance) > 0 ? Severity.Error
                    : Count("warning") > 0 ? Severity.Warning
                    : Severity.Note
            ),
            .. attention.Length == 0
                ? []
                : (Block[])[new Heading("Units to look at"), new Grid(["Unit", "Status", "Why"], attention, 3)],
        ];
    }

    public static Grid Spreads(BatchLight light, int count) =>
        new(
            [$"Under {light.Light}", "Mean", "Std. dev.", "Least", "Most"],
            [
                .. light
                    .Spreads.Take(count)
                    .Select(
                        (spread, i) =>
                            (string[])
                                [
                                    spread.Figure,
                                    .. new[] { spread.Mean, spread.Deviation, spread.Min, spread.Max }.Select(value =>
                                        Fixed(value, i < 2 ? 2 : 4)
                                    ),
                                ]
                    ),
            ]
        );

    public static Document Of(BatchSummary batch, Provenance provenance, string reference) =>
        new(
            $"Batch of {batch.Units.Count} units",
            [
                new(
                    "Batch summary",
                    [
                        Grid.Facts(
                            ("Report date", Invariant($"{DateTime.Now:yyyy-MM-dd}")),
                            ("Lab", provenance.Lab),
                            ("Operator", provenance.Operator)
                        ),
                        .. Overview(batch),
                        new Heading("Spread"),
                        .. batch.Lights.Select(light => Spreads(light, UnitLight.FigureNames.Length)),
                        new Signature(),
                    ]
                ),
                .. batch.Lights.Select(light => Units(batch, light.Light)),
                Method(
                    [
                        "Each unit is profiled by itself, and its own folder has its result and inputs. ΔE00 is CIEDE2000 of the fitted matrix against the light's white.",
                        "An outlier has a figure more than five robust standard deviations from the batch's median. CameraCalibration times the batch's mean ColorMatrix gives the unit's own.",
                    ],
                    provenance,
                    ("Reference", reference)
                ),
            ]
        );

    private static Section Units(BatchSummary batch, string name)
    {
        var units = batch
            .Units.SelectMany(
                (unit, i) =>
                    unit
                        .Lights.Where(light => light.Light == name)
                        .Select(light => (Number: i + 1.0, unit.Unit, Light: light))
            )
            .ToArray();
        Figure Scatter(string caption, string x, string y, IEnumerable<double> xs, IEnumerable<double> ys) =>
            new(caption, plot =>
            {
                plot.Dots(xs, ys, 2);
                plot.Titles(x, y);
            });
        return new(
            $"Units under {name}",
            [
                new SideBySide(
                    [
                        Scatter(
                            "SMI of each unit, in the order given.",
                            "Unit",
                            "SMI",
                            units.Select(unit => unit.Number),
                            units.Select(unit => unit.Light.Smi)
                        ),
                    ],
                    [
                        Scatter(
                            "Each unit's neutral, as raw multipliers.",
                            "Red",
                            "Blue",
                            units.Select(unit => unit.Light.Multipliers.First),
                            units.Select(unit => unit.Light.Multipliers.Third)
                        ),
                    ]
                ),
                new Heading("SMI, and CameraCalibration row by row"),
                new Grid(
                    ["Unit", "SMI", .. Enumerable.Range(0, 9).Select(i => $"{i / 3 + 1},{i % 3 + 1}")],
                    [
                        .. units.Select(unit =>
                            (string[])
                                [
                                    unit.Unit,
                                    Fixed(unit.Light.Smi, 1),
                                    .. unit.Light.CameraCalibration!.Value.ToRowMajor().Select(term => Fixed(term, 4)),
                                ]
                        ),
                    ]
                ),
            ]
        );
    }
}
