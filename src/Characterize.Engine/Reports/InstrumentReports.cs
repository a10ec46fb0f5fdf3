using Characterize.Engine.Colorimeter;
using Characterize.Engine.Profiles;
using ScottPlot;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>The reports of response curves, scans and the colorimeter. Each summary is also what the terminal shows.</summary>
internal static class InstrumentReports
{
    private static readonly int[] Channels = [0, 1, 2];

    public static Block[] Summary(Oecf oecf) =>
        [
            Compare(
                Channels,
                k => $"{"RGB"[k]}",
                ("Black level", k => Fixed(oecf.Channels[k].Black, 5)),
                ("Gamma (1 is linear)", k => Fixed(oecf.Channels[k].Gamma, 3)),
                ("Linear within 2%, between levels", k =>
                    oecf.Channels[k].LinearRange is [var from, var to] ? $"{Fixed(from, 4)} to {Fixed(to, 4)}" : "nowhere"
                ),
                (
                    oecf.Channels[0].Noise > 0 ? "Dynamic range, noise to full scale (stops)" : "Dynamic range, at least (stops measured)",
                    k => Fixed(oecf.Channels[k].DynamicRange, 1)
                ),
                ("Highest level measured", k => Fixed(oecf.Channels[k].Levels[^1], 3))
            ),
            new Paragraph("Levels are shares of full scale.", Quiet: true),
        ];

    public static Document Of(Oecf oecf, Provenance provenance) =>
        Report(
            "Response curves",
            provenance,
            [.. Summary(oecf), new SideBySide([ByChannel("Signal above black against exposure.", "Relative exposure", "Signal", (plot, k) =>
                        {
                            plot.Curve(
                                oecf.Channels[k].Exposures.Select(Math.Log10),
                                oecf.Channels[k].Levels.Select(level => Math.Log10(level - oecf.Channels[k].Black)),
                                k,
                                $"{"RGB"[k]}"
                            );
                            plot.Axes.Bottom.Decades();
                            plot.Axes.Left.Decades();
                        })], [ByChannel("The inverse, which --oecf applies.", "Level", "Linear value", (plot, k) => plot.Curve(UnitSteps, UnitSteps.Select(oecf.Channels[k].Inverse()), k, $"{"RGB"[k]}"))])],
            "Exposure is the scene's value × time × ISO ÷ N². Steps that clip are left out, and those that don't rise are pooled. Black is the mean of the dark rows, or else the end of a power law through the darkest steps. "
                + "The inverse is a monotone cubic in logarithms, continued straight past both ends and scaled to 1 at full scale."
        );

    public static Block[] Summary(MonochromatorScan scan) =>
        [
            new Paragraph(
                Invariant(
                    $"{scan.Frames} frames at {scan.Wavelengths.Length} wavelengths, {scan.Wavelengths[0]} to {scan.Wavelengths[^1]} nm."
                )
            ),
            Compare(
                Channels,
                k => $"{"RGB"[k]}",
                ("Peak (nm)", k => Fixed(scan.Wavelengths[Array.IndexOf(scan.Sensitivities[k], scan.Sensitivities[k].Max())], 0)),
                ("Height", k => Fixed(scan.Sensitivities[k].Max(), 4)),
                ("Grey balance", k => Fixed(scan.GreyBalance[k], 4)),
                ("Sigmoid a, b", k => scan.Sigmoids?[k] is { } s ? Invariant($"{s.A:G4}, {s.B:G4}") : null),
                ("Sigmoid c, d", k => scan.Sigmoids?[k] is { } s ? Invariant($"{s.C:G4}, {s.D:G4}") : null),
                ("Sigmoid's RMS miss", k => scan.Sigmoids?[k] is { } s ? Fixed(s.RmsError, 4) : null)
            ),
        ];

    public static Document Of(MonochromatorScan scan, Provenance provenance) =>
        Report(
            "Measured spectral sensitivities",
            provenance,
            [
                .. Summary(scan),
                new SideBySide(
                    [
                        ByChannel("Sensitivities, scaled to a peak of 1.", "Wavelength (nm)", "Sensitivity", (plot, k) =>
                            plot.Curve(scan.Wavelengths, scan.Sensitivities[k], k, $"{"RGB"[k]}")
                        ),
                    ],
                    scan.EqualEnergy is not { } curves
                        ? []
                        :
                        [
                            ByChannel(
                                $"Equal-energy response at {string.Join(", ", curves.Select(curve => $"f/{Fixed(curve.FNumber, 1)}"))}, from left to right.",
                                "Luminance (cd/m²)",
                                "Grey-balanced level",
                                (plot, k) =>
                                    Array.ForEach(curves, curve =>
                                        plot.Curve(
                                            curve.Luminances,
                                            curve.Levels.Select(level => level[k]),
                                            k,
                                            curve == curves[0] ? $"{"RGB"[k]}" : ""
                                        )
                                    )
                            ),
                        ]
                ),
                .. Findings(scan.Findings),
            ],
            "A frame's exposure is the source's radiance × time × ISO/100 ÷ N², and its signal the reading less the dark. Where wavelengths have several exposures, one response curve is fitted to all of them together with the sensitivities. "
                + "The sigmoid (Martínez-Verdú et al., Eq. 9) is over exposure × sensitivity, so c and d at one wavelength are these over its sensitivity. The equal-energy curves (Eq. 26) are in cd/m² if the radiance is in W/(sr·m²·nm)."
        );

    public static Block[] Summary(ColorimeterCalibration calibration) =>
        [
            Grid.Facts(
                ("Camera", calibration.Camera),
                ("Basic profile", calibration.BasicProfile),
                ("Grey balance", Listed(calibration.Model.GreyBalance, 4)),
                (
                    "Apertures",
                    $"{string.Join(", ", calibration.FNumbers.Select(number => $"f/{Fixed(number, 1)}"))} ({calibration.ApertureLaw})"
                )
            ),
            Compare(
                [("Raw", calibration.Raw), ("Compensated", calibration.Compensated), ("Cross-validated", calibration.CrossValidated)],
                set => set.Item1,
                ("|ΔL*|", set => Fixed(set.Item2.DeltaL, 2)),
                ("|Δa*|", set => Fixed(set.Item2.DeltaA, 2)),
                ("|Δb*|", set => Fixed(set.Item2.DeltaB, 2)),
                ("|ΔC*|", set => Fixed(set.Item2.DeltaC, 2)),
                ("|ΔH*|", set => Fixed(set.Item2.DeltaH, 2)),
                ("ΔE*ab", set => Fixed(set.Item2.DeltaE76, 2)),
                ("ΔE94", set => Fixed(set.Item2.DeltaE94, 2)),
                ("ΔE00 mean / max", set => $"{set.Item2.DeltaE2000}"),
                ("Luminance", set => Percent(set.Item2.Luminance))
            ),
            new Paragraph(
                "Means over the table. A row's white has the table's mean chromaticity and the exposure of its brightest row. Raw lacks the linear correction's offset; cross-validation is tenfold.",
                Quiet: true
            ),
        ];

    public static Document Of(ColorimeterFit fit, Provenance provenance)
    {
        ColorimeterModel model = fit.Calibration.Model;
        return Report(
            "Colorimeter calibration",
            provenance,
            [
                .. Summary(fit.Calibration),
                new SideBySide(
                    [
                        ByChannel(
                            "The camera's X, Y and Z against the measured ones, in cd/m². The line is perfect.",
                            "Measured",
                            "Estimated",
                            (plot, k) =>
                            {
                                plot.Dots(
                                    fit.Pairs.Select(pair => pair.Xyz.Vector[k]),
                                    fit.Pairs.Select(pair => model.Measure(pair.Rgb, pair.Exposure).Vector[k]),
                                    k,
                                    $"{"XYZ"[k]}"
                                );
                                plot.Guide(0, 0, fit.Pairs.Max(pair => pair.Xyz.Vector.Max), fit.Pairs.Max(pair => pair.Xyz.Vector.Max));
                            }
                        ),
                    ],
                    [
                        ByChannel("Luminance adaptation: the slope m at each aperture.", "f-number", "cd/m² at full scale", (plot, k) =>
                            plot.Curve(
                                fit.Calibration.FNumbers,
                                fit.Calibration.FNumbers.Select(n => model.Adaptations[k].At(1, n) - model.Adaptations[k].At(0, n)),
                                k,
                                $"{"RGB"[k]}"
                            )
                        ),
                    ]
                ),
                new Grid(
                    ["Channel", "m0", "m1", "m2", "h0", "h1", "h2"],
                    [
                        .. model.Adaptations.Select(
                            (adaptation, k) => (string[])[$"{"RGB"[k]}", .. Cells(adaptation.Slope, 3), .. Cells(adaptation.Offset, 3)]
                        ),
                    ]
                ),
                new SideBySide(
                    Matrix("Basic profile M", model.Matrix),
                    [
                        Grid.Facts(
                            ("Slopes B", Listed(model.Scale, 4)),
                            ("Offsets A", Listed(model.Offset, 3)),
                            ("At ISO 100", Invariant($"{model.Duration:G4} s"))
                        ),
                    ]
                ),
                .. Findings(fit.Calibration.Findings),
            ],
            "XYZ = A + B M (m(N) rgb + h(N)) in cd/m², after Martínez-Verdú et al., Eq. 27-30, with rgb grey-balanced and m and h quadratic in the f-number. Other times and ISO speeds follow by reciprocity."
        );
    }

    public static Grid Summary(IReadOnlyList<ColorimeterReading> readings) =>
        new(
            ["Region", "Flags", "X", "Y (cd/m²)", "Z", "x", "y", "CCT (K)", "Duv"],
            [
                .. readings.Select(reading =>
                    (string[])
                        [
                            reading.Name,
                            string.Join(", ", reading.Flags),
                            .. Cells(reading.Xyz, 2),
                            Fixed(reading.Xy?.X, 4),
                            Fixed(reading.Xy?.Y, 4),
                            Fixed(reading.Cct, 0),
                            Fixed(reading.Duv, 4),
                        ]
                ),
            ],
            2
        );

    /// <summary><paramref name="luminances"/> is by row and column, with NaN where the capture is clipped.</summary>
    public static Figure LuminanceMap(double[,] luminances) =>
        new(
            "Luminance in cd/m², on a logarithmic scale. Red is clipped.",
            plot =>
            {
                double[] lit = [.. luminances.Cast<double>().Where(value => value > 0).Order().DefaultIfEmpty(1)];
                double top = Math.Log10(lit[^1]),
                    bottom = Math.Clamp(Math.Log10(lit[lit.Length / 200]), top - 4, top - 0.3);
                var logs = (double[,])luminances.Clone();
                for (int i = 0, width = logs.GetLength(1); i < logs.Length; i++)
                    logs[i / width, i % width] = Math.Log10(Math.Max(logs[i / width, i % width], Math.Pow(10, bottom)));
                var map = plot.Add.Heatmap(logs);
                (map.ManualRange, map.NaNCellColor) = (new(bottom, top), Colors.Red);
                var scale = plot.Add.ColorBar(map);
                double[] marks =
                [
                    .. Enumerable
                        .Range((int)Math.Floor(bottom), 6)
                        .SelectMany(decade => ((double[])[1, 2, 5]).Select(step => step * Math.Pow(10, decade)))
                        .Where(mark => Math.Log10(mark) >= bottom && Math.Log10(mark) <= top),
                ];
                scale.Axis.TickGenerator = new ScottPlot.TickGenerators.NumericManual(
                    [.. marks.Select(Math.Log10)],
                    [.. marks.Select(mark => Invariant($"{mark:G6}"))]
                );
                (scale.Label, scale.LabelStyle.Bold, scale.LabelStyle.FontSize) = ("cd/m²", false, Plots.TextSize);
                plot.HideAxesAndGrid();
                scale.IsVisible = true;
                plot.Axes.Margins(0, 0);
                plot.Axes.SquareUnits();
                plot.Layout.Fixed(new PixelPadding(4, 110, 10, 10));
            },
            Math.Clamp(0.87 * luminances.GetLength(0) / luminances.GetLength(1) + 0.02, 0.3, 0.8),
            Wide: true
        );

    public static Document Report(string title, Provenance provenance, IReadOnlyList<Block> blocks, string method) =>
        new(
            title,
            [
                new(
                    title,
                    [
                        Grid.Facts(
                            ("Report date", Invariant($"{DateTime.Now:yyyy-MM-dd}")),
                            ("Lab", provenance.Lab),
                            ("Operator", provenance.Operator)
                        ),
                        .. blocks,
                        new Signature(),
                    ],
                    StandAlone: true
                ),
                Method([method], provenance),
            ]
        );

    private static IEnumerable<double> UnitSteps => Enumerable.Range(0, 101).Select(step => step / 100.0);

    private static Figure ByChannel(string caption, string x, string y, Action<Plot, int> draw) => new(caption, plot =>
        {
            Array.ForEach(Channels, k => draw(plot, k));
            plot.Titles(x, y);
            plot.Key();
        });
}
