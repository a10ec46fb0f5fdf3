using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Instruments;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>The SMI report, made from the stored profile alone.</summary>
internal static class ProfileReport
{
    /// <param name="profile">The result.</param>
    /// <param name="overlays">For each calibration, the picture of its capture, if there is one.</param>
    public static Document Of(CameraProfile profile, IReadOnlyList<byte[]?> overlays) =>
        new(
            $"Camera characterization: {profile.Camera.UniqueCameraModel}",
            [
                new(
                    "Camera characterization report",
                    [
                        Identity(profile),
                        .. Verdicts(profile),
                        .. Results(profile),
                        .. Findings(profile.Findings),
                        new Signature(),
                    ],
                    StandAlone: true
                ),
                .. profile.Calibrations.SelectMany(
                    (calibration, i) => LightPages(profile, calibration, overlays.ElementAtOrDefault(i))
                ),
                .. profile.Calibrations.Count == 2 ? [BetweenLights(profile)] : (Section[])[],
                .. profile.Sensor is { } sensor
                    ? SensorPages.Sections(
                        sensor,
                        profile.Reference?.Observer.Contains("1964", StringComparison.Ordinal) == true
                    )
                    : [],
                Method(
                    MethodText(profile),
                    profile.Provenance,
                    [
                        (profile.Sensor is null ? "Reference" : "Training set", profile.Reference?.Description),
                        ("Observer", profile.Reference?.Observer),
                        .. profile.Calibrations.Select(
                            (calibration, i) =>
                                (
                                    $"Light {i + 1}",
                                    (string?)$"{calibration.Light.Name}: {calibration.Light.Description}"
                                )
                        ),
                        .. profile.Calibrations.Select(
                            (calibration, i) =>
                                (
                                    $"Corrections {i + 1}",
                                    (string?)(
                                        calibration.Corrections.Count == 0
                                            ? "none"
                                            : string.Join("; ", calibration.Corrections)
                                    )
                                )
                        ),
                    ]
                ),
            ]
        );

    public static Block[] Verdicts(CameraProfile profile) =>
        profile.Sensor is not null
            ? [Verdict("Computed from spectral sensitivities", profile.Findings)]
            :
            [
                .. profile.Calibrations.Select(calibration =>
                    Verdict($"Capture under {calibration.Light.Name}", profile.Findings.About(calibration.Light.Name))
                ),
            ];

    /// <summary>The figures and matrices of page one, which the terminal shows too.</summary>
    public static Block[] Results(CameraProfile profile)
    {
        if (profile.Calibrations.Count == 0)
            return [];
        // As stored in the DCP, so that the page and the file cannot disagree.
        IReadOnlyList<DngCalibration> stored = DngProfile.From(profile, "the profile").Calibrations;
        IReadOnlyList<Calibration> calibrations = profile.Calibrations;
        return
        [
            new Heading("Results"),
            Compare(
                calibrations,
                calibration => $"{calibration.Light.Name} ({Fixed(calibration.Light.Cct, 0)} K)",
                ("SMI ± standard uncertainty", c =>
                    $"{Fixed(c.Smi.Value, 1)} ± {Fixed(Math.Ceiling(10 * c.Smi.Uncertainty) / 10, 1)}"
                ),
                ("SMI of the delivered matrix", c => Fixed(c.Smi.Delivered, 1)),
                ("ΔE00 mean / max: matrix, fitted", c => $"{c.DeltaE2000}"),
                ("ΔE00 mean / max: matrix, cross-validated", c => $"{c.CrossValidated}"),
                ("ΔE00 mean / max: with the map, fitted", c => c.WithMap?.DeltaE2000.ToString()),
                ("ΔE00 mean / max: with the map, cross-validated", c => c.WithMap?.CrossValidated.ToString()),
                ("ΔE00 mean / max: matrix without corrections, fitted", c => c.Uncorrected?.DeltaE2000.ToString()),
                ("Patches used", c => $"{c.Patches.Count(patch => patch.Weight > 0)} of {c.Patches.Length}"),
                ("Raw neutral", c => Listed(c.Neutral, 4))
            ),
            new Paragraph(
                $"SMI is {calibrations[0].Smi.Definition}"
                    + (
                        calibrations is [_, var second]
                            ? $"; under {second.Light.Name} likewise, on {second.Smi.Patches} patches"
                            : ""
                    )
                    + ". ΔE00 is CIEDE2000 against each light's own white, with exposure fitted; cross-validated is leave-one-out.",
                Quiet: true
            ),
            new SideBySide([
                .. stored.Select(
                    (set, i) =>
                        (Block[])
                            [
                                .. Matrix(
                                    $"ColorMatrix{i + 1} (XYZ to camera), for {set.Illuminant.Name}",
                                    set.ColorMatrix
                                ),
                                .. Matrix(
                                    $"ForwardMatrix{i + 1} (balanced camera to XYZ D50)",
                                    set.ForwardMatrix!.Value
                                ),
                            ]
                ),
            ]),
            .. Tolerances(profile.Tolerances),
        ];
    }

    private static SideBySide Identity(CameraProfile profile)
    {
        string? Each(Func<Calibration, string?> fact) =>
            profile.Calibrations.Select(fact).Distinct().ToArray() is [var only] ? only
            : profile.Calibrations.Count == 0 ? null
            : string.Join(
                "; ",
                profile.Calibrations.Select(calibration =>
                    $"{calibration.Light.Name}: {fact(calibration) ?? "not stated"}"
                )
            );
        string? unstated = profile.Sensor is null ? "not stated" : null;
        return new(
            [
                Grid.Facts(
                    ("Camera", profile.Camera.UniqueCameraModel),
                    ("Serial number", profile.Camera.SerialNumber),
                    ("Lens", profile.Camera.Lens ?? unstated),
                    ("Exposure", Each(c => c.Capture?.DescribeExposure()) ?? unstated)
                ),
            ],
            [
                Grid.Facts(
                    ("Report date", Invariant($"{DateTime.Now:yyyy-MM-dd}")),
                    ("Captured", Each(c => c.Capture?.Date) ?? unstated),
                    ("Lab", profile.Provenance?.Lab),
                    ("Operator", profile.Provenance?.Operator)
                ),
            ]
        );
    }

    private static IEnumerable<Section> LightPages(CameraProfile profile, Calibration calibration, byte[]? overlay)
    {
        var figures = new ChartFigures(calibration.Patches, calibration.Light, profile.Reference, "final matrix");
        string title = $"Under {calibration.Light.Name}";
        Block[] conversion =
        [
            new Heading("Raw conversion, as DxOMark lists it"),
            new SideBySide(
                Matrix("White-balanced raw to linear sRGB", calibration.SrgbRotation),
                [
                    Grid.Facts(
                        ("Raw multipliers", Listed(calibration.Multipliers, 3)),
                        ("Noise gain", Listed(calibration.NoiseGain, 2)),
                        ("Least squares", $"ΔE00 mean / max {calibration.LeastSquares}"),
                        (
                            "Uncorrected",
                            calibration.Uncorrected is { } plain ? $"held-out ΔE00 {plain.CrossValidated}" : null
                        )
                    ),
                ]
            ),
        ];
        if (profile.Reference is not { Rows: > 0 })
        {
            yield return new(
                title,
                [
                    new SideBySide([figures.HueArrows()], [figures.LightnessArrows()]),
                    new SideBySide([figures.Histogram()], []),
                    .. conversion,
                ]
            );
            yield break;
        }
        Block capture = overlay is null
            ? new Paragraph("There is no picture of this capture.", Quiet: true)
            : new Picture(
                $"{calibration.Files?.FirstOrDefault()}, with the sampled blocks; clipped ones are red and struck through.",
                overlay
            );
        yield return new(
            title,
            [
                new SideBySide([capture], [figures.Swatches()]),
                new SideBySide([figures.HueArrows()], [figures.LightnessArrows()]),
                new SideBySide([figures.Errors()], [figures.GreyRamp()]),
                new SideBySide(
                    [figures.LightMap()],
                    [
                        new Heading("Corrections"),
                        .. calibration.Corrections.DefaultIfEmpty("none").Select(text => new Paragraph(text)),
                    ]
                ),
            ],
            StandAlone: true
        );
        yield return new(
            $"{title}: patches",
            [
                figures.Table(),
                new Paragraph(
                    $"Reference L*a*b*, and the final matrix's errors, against the white of {calibration.Light.Name}. Held out is the ΔE00 of a fit that never saw the patch.",
                    Quiet: true
                ),
                .. conversion,
                .. calibration.Uncertainty is not { } spread
                    ? []
                    : (Block[])
                        [
                            new Heading("Standard uncertainties"),
                            new SideBySide(
                                Matrix("ColorMatrix", spread.ColorMatrix),
                                Matrix("ForwardMatrix", spread.ForwardMatrix)
                            ),
                            new Paragraph(
                                $"From patch noise, repeat frames and a reference tolerance of {Fixed(spread.ReferenceTolerance, 2)} in each of L*, a* and b*. Twice these give 95% intervals.",
                                Quiet: true
                            ),
                        ],
            ]
        );
    }

    private static Section BetweenLights(CameraProfile profile)
    {
        DngProfile dng = DngProfile.From(profile, "the profile");
        double[] kelvins = [.. Enumerable.Range(0, 31).Select(step => 2400.0 + 200 * step)];
        DngColorModel[] models =
        [
            .. kelvins.Select(kelvin => new DngColorModel(dng, Conversions.WhiteAt(kelvin, null))),
        ];
        Figure Against(string caption, string axis, params (string Name, Func<DngColorModel, double> Value)[] series) =>
            new(
                caption,
                plot =>
                {
                    foreach (var (index, (name, value)) in series.Index())
                        plot.Curve(kelvins, models.Select(value), index, name);
                    plot.Titles("Colour temperature (K)", axis);
                    plot.Key();
                },
                0.66
            );
        Figure Row(int row) =>
            Against(
                $"ColorMatrix, the {((string[])["red", "green", "blue"])[row]} row.",
                "Term",
                [
                    .. Enumerable
                        .Range(0, 3)
                        .Select(column =>
                            ($"{"XYZ"[column]}", (Func<DngColorModel, double>)(model => model.ColorMatrix[row, column]))
                        ),
                ]
            );
        return new(
            "Between the two lights",
            [
                new Paragraph(
                    "A DNG reader blends the two calibrations in inverse temperature, and holds each beyond its own light. Whites here lie on the Planckian locus."
                ),
                new SideBySide([Row(0)], [Row(1)]),
                new SideBySide(
                    [Row(2)],
                    [
                        Against(
                            "Raw multipliers.",
                            "Multiplier",
                            [
                                .. Enumerable
                                    .Range(0, 3)
                                    .Select(k =>
                                        (
                                            $"{"RGB"[k]}",
                                            (Func<DngColorModel, double>)(model => model.Neutral.Multipliers[k])
                                        )
                                    ),
                            ]
                        ),
                    ]
                ),
                new Grid(
                    ["Temperature", "Red", "Blue", "R from R", "G", "B", "G from R", "G", "B", "B from R", "G", "B"],
                    [
                        .. Conversions
                            .Presets(dng, Conversions.UsualPresets, RgbSpace.Srgb, 8)
                            .Select(preset =>
                                (string[])
                                    [
                                        $"{Fixed(preset.Cct, 0)} K",
                                        Fixed(preset.Multipliers.First, 3),
                                        Fixed(preset.Multipliers.Third, 3),
                                        .. preset.Rotation.ToRowMajor().Select(term => Fixed(term, 3)),
                                    ]
                            ),
                    ]
                ),
                new Paragraph(
                    "The red and blue multipliers, and the rotation from white-balanced raw to linear sRGB, row by row.",
                    Quiet: true
                ),
            ]
        );
    }

    private static IEnumerable<string> MethodText(CameraProfile profile) =>
        [
            profile.Sensor is null
                ? "Readings. A block at the centre of each patch is averaged straight from the raw values, each colour on its own sites, with black subtracted. Clipped and suspect patches stay out of the fit. "
                    + "Uneven light, flare and a black offset are fitted from the chart and taken out, each only where the patches give evidence for it. The neutral comes from the middle greys, corrected for their own colour."
                : "Readings. The camera's response to each training reflectance is computed from its sensitivities and the light, from 380 to 780 nm by 5. Quality factors and basic profiles follow Martínez-Verdú et al.",
            "Matrix. From the least-squares solution, Levenberg-Marquardt minimises the sum of squared CIEDE2000 differences while the neutral is held exactly to the light's white, with exposure free. "
                + "ColorMatrix is its inverse, scaled as the DNG SDK scales it; ForwardMatrix is adapted to D50 by Bradford.",
            "Map. A regularised, white-preserving root-polynomial of degree 2 is baked into a hue-saturation map that fades to the matrix outside the training colours. It is kept only if it lowers the cross-validated error.",
            "Errors. Every ΔE00 is CIEDE2000 in L*a*b* against the white of its own light, after any corrections unless it says otherwise. Fitted errors are on the patches that made the fit; cross-validated ones leave each patch out in turn. "
                + "The SMI alone uses ΔE*ab (1976). It follows ISO 17321-1 as others describe it, and claims no conformance.",
        ];
}
