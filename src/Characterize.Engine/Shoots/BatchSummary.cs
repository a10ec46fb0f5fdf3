using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using MathNet.Numerics.Statistics;

namespace Characterize.Engine.Shoots;

/// <summary>What is kept of one calibration of a unit: little enough for thousands.</summary>
internal sealed record UnitLight(
    string Light,
    double Smi,
    ErrorSummary DeltaE2000,
    Triple Multipliers,
    Matrix3 ColorMatrix
)
{
    /// <summary>Takes the batch's mean camera to this unit: CameraCalibration × mean ColorMatrix = this unit's.</summary>
    public Matrix3? CameraCalibration { get; init; }

    public static readonly string[] FigureNames =
    [
        "SMI",
        "mean ΔE00",
        "red multiplier",
        "blue multiplier",
        .. Enumerable.Range(0, 9).Select(i => $"ColorMatrix {i / 3 + 1},{i % 3 + 1}"),
    ];

    public double[] Figures() =>
        [Smi, DeltaE2000.Mean, Multipliers.First, Multipliers.Third, .. ColorMatrix.ToRowMajor()];
}

/// <summary><paramref name="Status"/> is ok, warning, out-of-tolerance or failed; <paramref name="Problem"/> says why it is not ok.</summary>
internal sealed record UnitSummary(
    string Unit,
    string Status,
    string? Problem,
    IReadOnlyList<UnitLight> Lights,
    bool Resumed = false
)
{
    public const string Failed = "failed",
        OutOfTolerance = "out-of-tolerance";

    public string? Outlier { get; init; }

    public static UnitSummary Of(string unit, CameraProfile profile, bool resumed)
    {
        Finding[] problems =
        [
            .. profile.Findings.Where(finding =>
                finding.Severity == profile.Findings.Worst() && finding.Severity != Severity.Note
            ),
        ];
        ToleranceCheck? missed = profile.Tolerances?.FirstOrDefault(check => !check.Passed);
        string status =
            profile.Calibrations.Count == 0 ? Failed
            : missed is not null ? OutOfTolerance
            : problems.Length > 0 ? "warning"
            : "ok";
        string? problem =
            missed is not null
                ? Invariant($"{missed.Light}: {missed.Figure} {missed.Limit}, measured {missed.Value:0.00}")
            : problems.Length == 0 ? null
            : string.Join(" ", problems.Select(finding => $"{finding.Code}: {finding.Message}"));
        return new(
            unit,
            status,
            problem,
            [
                .. profile.Calibrations.Select(one => new UnitLight(
                    one.Light.Name,
                    one.Smi.Value,
                    one.DeltaE2000,
                    one.Multipliers,
                    one.ColorMatrix
                )),
            ],
            resumed
        );
    }
}

internal sealed record Spread(string Figure, double Mean, double Deviation, double Min, double Max);

internal sealed record BatchLight(string Light, int Units, Matrix3 MeanColorMatrix, Spread[] Spreads);

/// <summary>A batch of units: their spread, their outliers, and each one's calibration against the mean.</summary>
internal sealed record BatchSummary(IReadOnlyList<UnitSummary> Units, IReadOnlyList<BatchLight> Lights)
{
    /// <summary>In robust standard deviations; high, since a batch has hundreds of units and 13 figures a light.</summary>
    private const double OutlierDistance = 5;
    private const int LeastForOutliers = 5;

    /// <summary>Differences smaller than these are of no consequence, however tight the batch.</summary>
    private static readonly double[] Negligible = [0.15, 0.03, 0.004, 0.004, .. Enumerable.Repeat(0.002, 9)];

    public static BatchSummary Of(IReadOnlyList<UnitSummary> units)
    {
        var byLight = units
            .SelectMany(unit => unit.Lights)
            .GroupBy(light => light.Light)
            .ToDictionary(
                group => group.Key,
                group =>
                {
                    double[][] rows = [.. group.Select(light => light.Figures())],
                        columns = [.. Negligible.Select((_, i) => rows.Select(row => row[i]).ToArray())];
                    Spread[] spreads =
                    [
                        .. columns.Select(
                            (values, i) =>
                                new Spread(
                                    UnitLight.FigureNames[i],
                                    values.Average(),
                                    values.Length > 1 ? values.StandardDeviation() : 0,
                                    values.Min(),
                                    values.Max()
                                )
                        ),
                    ];
                    double[] medians = [.. columns.Select(values => values.Median())];
                    return (
                        Summary: new BatchLight(
                            group.Key,
                            rows.Length,
                            Matrix3.FromRowMajor([.. spreads[4..].Select(spread => spread.Mean)]),
                            spreads
                        ),
                        Medians: medians,
                        Sigmas: columns
                            .Select(
                                (values, i) =>
                                    Math.Max(
                                        Negligible[i],
                                        1.4826 * values.Select(value => Math.Abs(value - medians[i])).Median()
                                    )
                            )
                            .ToArray()
                    );
                }
            );
        string? Outlier(UnitSummary unit) =>
            unit
                .Lights.Where(light => byLight[light.Light].Summary.Units >= LeastForOutliers)
                .SelectMany(light =>
                    light
                        .Figures()
                        .Select(
                            (value, i) =>
                                (
                                    light.Light,
                                    Index: i,
                                    Value: value,
                                    Distance: Math.Abs(value - byLight[light.Light].Medians[i])
                                        / byLight[light.Light].Sigmas[i]
                                )
                        )
                )
                .Where(figure => figure.Distance > OutlierDistance)
                .OrderByDescending(figure => figure.Distance)
                .Select(figure =>
                    Invariant(
                        $"{UnitLight.FigureNames[figure.Index]} under {figure.Light} is {figure.Value:0.000}; the median is {byLight[figure.Light].Medians[figure.Index]:0.000}"
                    )
                )
                .FirstOrDefault();
        return new(
            [
                .. units.Select(unit =>
                    unit with
                    {
                        Outlier = Outlier(unit),
                        Lights =
                        [
                            .. unit.Lights.Select(light =>
                                light with
                                {
                                    CameraCalibration =
                                        light.ColorMatrix * byLight[light.Light].Summary.MeanColorMatrix.Inverse(),
                                }
                            ),
                        ],
                    }
                ),
            ],
            [.. byLight.Values.Select(light => light.Summary)]
        );
    }

    /// <summary>One row a unit.</summary>
    public string Csv()
    {
        static IEnumerable<string> Terms(string matrix) =>
            Enumerable.Range(0, 9).Select(i => $"{matrix}{i / 3 + 1}{i % 3 + 1}");
        string[] each =
        [
            "smi",
            "meanDeltaE2000",
            "redMultiplier",
            "blueMultiplier",
            .. Terms("colorMatrix"),
            .. Terms("cameraCalibration"),
        ];
        IEnumerable<Cell> Figures(UnitLight? light) =>
            light is null
                ? each.Select(_ => Cell.Empty)
                : light.Figures().Concat(light.CameraCalibration!.Value.ToRowMajor()).Select(value => (Cell)value);
        return CsvText.Of(
            [
                "unit",
                "status",
                "problem",
                "outlier",
                .. Lights.SelectMany(light => each.Select(name => $"{name} {light.Light}")),
            ],
            Units.Select(unit =>
                (Cell[])
                    [
                        unit.Unit,
                        unit.Status,
                        unit.Problem,
                        unit.Outlier,
                        .. Lights.SelectMany(light =>
                            Figures(unit.Lights.FirstOrDefault(one => one.Light == light.Light))
                        ),
                    ]
            )
        );
    }
}
