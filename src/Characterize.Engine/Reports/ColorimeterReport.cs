using Characterize.Engine.Captures;
using Characterize.Engine.Instruments;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using ScottPlot;
using static Characterize.Engine.Reports.Blocks;
using static Characterize.Engine.Reports.InstrumentPages;

namespace Characterize.Engine.Reports;

/// <summary>The reports of a colorimeter's calibration and readings. Their summaries are also what the terminal shows.</summary>
internal static class ColorimeterReport
{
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
                [
                    ("Raw", calibration.Raw),
                    ("Compensated", calibration.Compensated),
                    ("Cross-validated", calibration.CrossValidated),
                ],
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
                                plot.Guide(
                                    0,
                                    0,
                                    fit.Pairs.Max(pair => pair.Xyz.Vector.Max),
                                    fit.Pairs.Max(pair => pair.Xyz.Vector.Max)
                                );
                            }
                        ),
                    ],
                    [
                        ByChannel(
                            "Luminance adaptation: the slope m at each aperture.",
                            "f-number",
                            "cd/m² at full scale",
                            (plot, k) =>
                                plot.Curve(
                                    fit.Calibration.FNumbers,
                                    fit.Calibration.FNumbers.Select(n =>
                                        model.Adaptations[k].At(1, n) - model.Adaptations[k].At(0, n)
                                    ),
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
                            (adaptation, k) =>
                                (string[])[$"{"RGB"[k]}", .. Cells(adaptation.Slope, 3), .. Cells(adaptation.Offset, 3)]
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
}
