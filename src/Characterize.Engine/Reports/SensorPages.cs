using Characterize.Engine.Fitting;
using Characterize.Engine.Quality;
using ScottPlot;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>What a report says about spectral sensitivities.</summary>
internal static class SensorPages
{
    public static Block[] Factors(SensorAnalysis sensor) =>
        [
            new Heading("Quality factors (1 is the eye)"),
            Grid.Facts(
                (
                    "Neugebauer",
                    $"{Fixed(sensor.Neugebauer, 4)} ({Parts(sensor.ChannelNames, sensor.NeugebauerByChannel)})"
                ),
                ("Vora", Fixed(sensor.Vora, 4)),
                ("CQF", $"{Fixed(sensor.Cqf, 4)} ({Parts(["x", "y", "z"], sensor.CqfParts)})")
            ),
            .. sensor.Smi is null
                ? []
                : (Block[])
                    [
                        new Heading(
                            "DSC/SMI, after ISO 17321-1, with a white-preserving matrix optimised for each set"
                        ),
                        Compare(
                            [
                                .. sensor
                                    .Lights.Select(light => light.Smi)
                                    .Prepend(sensor.Smi)
                                    .DistinctBy(smi => smi.Light),
                            ],
                            smi => smi.Light,
                            ("The chart's coloured patches", smi => Fixed(smi.ColorChecker18, 1)),
                            ("CIE 13.3 samples 1-8", smi => Fixed(smi.Cie8, 1)),
                            ("Your reflectances", smi => smi.Own is null ? null : Fixed(smi.Own, 1))
                        ),
                    ],
        ];

    public static Block[] BasicProfiles(SensorAnalysis sensor) =>
        [
            Compare(
                sensor.BasicProfiles.Named(),
                basic => basic.Name,
                ("Merit, XYZ", basic => Fixed(basic.Result.Merit.Xyz, 4)),
                ("Merit, orthonormal", basic => Fixed(basic.Result.Merit.Orthonormal, 4)),
                ("Merit, L*a*b*", basic => Fixed(basic.Result.Merit.Lab, 4)),
                ("ΔE00, mean / max", basic => $"{basic.Result.DeltaE2000}"),
                ("Noise gain", basic => Listed(basic.Result.NoiseGain, 1))
            ),
            new Paragraph(
                "ΔE00 is on the 632 bundled reflectances under equal energy, against that white. The matrices take grey-balanced values to XYZ.",
                Quiet: true
            ),
            .. sensor
                .BasicProfiles.Named()
                .Chunk(sensor.Sensitivities.Length > 4 ? 1 : 2)
                .Select(pair => new SideBySide([
                    .. pair.Select(basic =>
                        Matrix(
                            basic.Name
                                + (basic.Result.Offset == default ? "" : $", plus {Listed(basic.Result.Offset, 4)}"),
                            basic.Result.Matrix
                        )
                    ),
                ])),
        ];

    public static Block[] Whites(SensorAnalysis sensor) =>
        sensor.Lights.Count == 0
            ? []
            :
            [
                new Heading("Reference white: the colour that reads alike in all three channels"),
                Grid.Facts([
                    .. sensor.Lights.Select(light =>
                        ($"By the matrix for {light.Light}", (string?)$"{light.ReferenceWhite}")
                    ),
                ]),
            ];

    public static Block[] Check(SensitivityCheck check) =>
        [
            new Paragraph(
                $"Measured against predicted under {check.Light}: ΔE00 mean / max {check.DeltaE2000}, each white-balanced and through one matrix. The measured neutral over the predicted is {Listed(check.Balance, 3)}."
            ),
            new Grid(
                ["Patch", "Predicted R", "G", "B", "Measured R", "G", "B", "ΔE00"],
                [
                    .. check.Patches.Select(patch =>
                        (string[])
                            [
                                $"{patch.Id} {patch.Name}",
                                .. Cells(patch.Predicted, 4),
                                .. Cells(patch.Measured, 4),
                                Fixed(patch.DeltaE2000, 2),
                            ]
                    ),
                ]
            ),
        ];

    public static IEnumerable<Section> Sections(SensorAnalysis sensor, bool wideObserver) =>
        [
            new(
                "Spectral sensitivities",
                [new SideBySide([Curves(sensor)], [Gamut(sensor)]), .. Factors(sensor), .. Whites(sensor)]
            ),
            new(
                "The four basic profiles",
                [
                    .. BasicProfiles(sensor),
                    .. sensor
                        .BasicProfiles.Named()
                        .Chunk(2)
                        .Select(pair => new SideBySide([
                            .. pair.Select(basic =>
                                (Block[])
                                    [
                                        Estimate(
                                            basic.Name,
                                            basic.Result,
                                            wideObserver ? Observer.Cie1964 : Observer.Cie1931
                                        ),
                                    ]
                            ),
                        ])),
                ],
                StandAlone: true
            ),
            .. (sensor.Checks ?? []).Select(check => new Section(
                $"The sensitivities against a capture under {check.Light}",
                Check(check)
            )),
        ];

    private static string Parts(string[] names, double[] values) =>
        string.Join(", ", names.Zip(values, (name, value) => $"{name} {Fixed(value, 4)}"));

    private static Figure Curves(SensorAnalysis sensor) =>
        new(
            "The camera's spectral sensitivities, scaled to a peak of 1.",
            plot =>
            {
                foreach (var (k, curve) in sensor.Sensitivities.Index())
                    plot.Curve(
                        Spectrum.Wavelengths,
                        curve,
                        k,
                        sensor.Sensitivities.Length == 3 ? $"{"RGB"[k]}"
                            : k < 5 ? $"{k + 1}"
                            : ""
                    );
                plot.Titles("Wavelength (nm)", "Sensitivity");
                plot.Key(0.1);
            },
            1.15
        );

    private static Figure Estimate(string name, BasicProfileResult basic, Observer observer) =>
        new(
            $"The observer (thin) and the camera's estimate of it: {name}.",
            plot =>
            {
                for (int k = 0; k < 3; k++)
                {
                    plot.Add.ScatterLine(Spectrum.Wavelengths, observer.Functions[k].ToArray(), Plots.Faint);
                    plot.Curve(Spectrum.Wavelengths, basic.EstimatedObserver[k], k, $"{"xyz"[k]}");
                }
                plot.Titles("Wavelength (nm)", "Response");
                plot.Key();
            },
            0.66
        );

    private static Figure Gamut(SensorAnalysis sensor) =>
        new(
            "CIE 1931 xy: the eye's spectral and Planckian loci (black), three RGB spaces (grey), and for each light the camera's gamut and reference white (filled marker).",
            plot =>
            {
                void Path(IEnumerable<Chromaticity> points, Color color) =>
                    plot.Add.ScatterLine(points.Select(point => new Coordinates(point.X, point.Y)).ToArray(), color);
                Chromaticity[] locus =
                [
                    .. Enumerable
                        .Range(0, 65)
                        .Select(band => Xyz.From(Triple.Of(k => Observer.Cie1931.Functions[k][band])).ToChromaticity()),
                ];
                Path([.. locus, locus[0]], Plots.Ink);
                Path(
                    Enumerable
                        .Range(1, 30)
                        .Select(step => new ColorTemperature(1e6 / (22.0 * step), 0).ToChromaticity()),
                    Plots.Ink
                );
                foreach (var (series, light) in sensor.Lights.Where(light => light.Gamut.Length > 0).Index())
                {
                    Chromaticity[] closed = [.. light.Gamut, light.Gamut[0]];
                    plot.Curve(
                        closed.Select(point => point.X),
                        closed.Select(point => point.Y),
                        2 * series,
                        light.Light.All(char.IsAscii) && light.Light.Length < 16 ? light.Light : $"light {series + 1}"
                    );
                    plot.Add.Marker(
                        light.ReferenceWhite.Xy.X,
                        light.ReferenceWhite.Xy.Y,
                        series == 0 ? MarkerShape.FilledCircle : MarkerShape.FilledTriangleUp,
                        8,
                        Plots.InkOf(2 * series)
                    );
                }
                foreach (RgbSpace space in (RgbSpace[])[RgbSpace.Srgb, RgbSpace.AdobeRgb, RgbSpace.ProPhoto])
                {
                    Path([.. space.Corners, space.Corners[0]], Plots.Faint);
                    plot.Guide(space.Corners[1].X, space.Corners[1].Y, 0.56, space.Corners[1].Y + 0.04);
                    plot.Caption(space.Name, 0.57, space.Corners[1].Y + 0.04, Alignment.MiddleLeft);
                }
                plot.Titles("x", "y");
                plot.Key();
                plot.Axes.SetLimits(-0.12, 0.85, -0.12, 1.02);
            },
            1.15
        );
}
