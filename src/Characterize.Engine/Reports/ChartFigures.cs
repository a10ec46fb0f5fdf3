using Characterize.Engine.Fitting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using ScottPlot;

namespace Characterize.Engine.Reports;

/// <summary>The figures and the table that show how a chart's patches came out under one light.</summary>
internal sealed class ChartFigures(PatchResult[] patches, LightSummary light, ReferenceSummary? chart, string stage)
{
    private const int MostLabelled = 48;

    private readonly PatchResult[] used = [.. patches.Where(patch => patch.Weight > 0)];

    private double TileAspect => Math.Clamp((double)chart!.Rows / chart.Columns, 0.3, 0.64);

    public Figure Swatches() =>
        new(
            $"Reference on the left, {stage} on the right, and ΔE00; × is left out. In sRGB.",
            plot => plot.Tiles(chart!.Rows, chart.Columns, (i, tile) =>
                {
                    plot.Box(tile, ColorOf(patches[i].Reference));
                    plot.Box(tile with { Left = tile.HorizontalCenter }, ColorOf(patches[i].Result));
                    if (patches.Length <= MostLabelled || patches[i].Weight == 0)
                        plot.Caption(
                            patches[i].Weight > 0 ? Blocks.Fixed(patches[i].DeltaE2000, 1) : "×",
                            tile.HorizontalCenter,
                            tile.VerticalCenter,
                            color: patches[i].Reference.L > 52 ? Colors.Black : Colors.White
                        );
                }),
            TileAspect
        );

    public Figure Errors() =>
        new(
            $"ΔE00 by patch, white {light.Name}: bars for the {stage}"
                + (used[0].LeastSquares is null ? "." : ", circles for the least-squares start."),
            plot =>
            {
                plot.Add.Bars(
                    (Bar[])
                        [
                            .. used.Select(patch => new Bar
                            {
                                Position = patch.Id,
                                Value = patch.DeltaE2000,
                                FillColor = ColorOf(patch.Reference),
                                LineWidth = used.Length > MostLabelled ? 0 : 0.6f,
                            }),
                        ]
                );
                if (used[0].LeastSquares is not null)
                    plot.Dots(
                        used.Select(patch => (double)patch.Id),
                        used.Select(patch => patch.LeastSquares ?? 0),
                        0
                    ).Color = Plots.Ink;
                plot.Titles("Patch", "ΔE00");
                plot.Axes.SetLimits(
                    0,
                    patches.Length + 1,
                    0,
                    0.05 + 1.1 * used.Max(patch => Math.Max(patch.DeltaE2000, patch.LeastSquares ?? 0))
                );
            },
            0.52
        );

    public Figure Histogram() =>
        new($"ΔE00 of the {stage} on the {used.Length} training reflectances, white {light.Name}.", plot =>
        {
            double step = Math.Max(0.05, Math.Ceiling(used.Max(patch => patch.DeltaE2000) / 1.5) * 0.05);
            plot.Add.Bars(
                (Bar[])
                    [
                        .. used.GroupBy(patch => Math.Floor(patch.DeltaE2000 / step))
                            .Select(bin => new Bar
                            {
                                Position = (bin.Key + 0.5) * step,
                                Value = bin.Count(),
                                Size = step,
                                FillColor = Plots.Faint,
                            }),
                    ]
            );
            plot.Titles("ΔE00", "Reflectances");
            plot.Axes.Margins(bottom: 0);
        });

    public Figure HueArrows() => Arrows("a*", "b*", color => new(color.A, color.B));

    public Figure LightnessArrows() => Arrows("C*", "L*", color => new(color.Chroma, color.L));

    public Figure GreyRamp() =>
        new(
            "Linearity: each grey's white-balanced reading, after corrections, against its reference. The line is perfect.",
            plot =>
            {
                PatchResult[] greys = [.. used.Where(patch => patch.Grey && patch.Balanced is not null)];
                plot.Guide(0, 0, 1, 1);
                for (int k = 0; k < 3; k++)
                    plot.Dots(
                        greys.Select(patch => patch.Reference.ToXyz(Xyz.From(Triple.One)).Y),
                        greys.Select(patch => patch.Balanced!.Value[k]),
                        k,
                        $"{"RGB"[k]}"
                    );
                plot.Titles("Reference Y", "Reading");
                plot.Key();
            },
            0.52
        );

    public Figure LightMap() =>
        new(
            "The light across the chart as fitted from its patches, in percent above or below the mean.",
            plot =>
            {
                double mean = patches.Average(patch => patch.Shade ?? 1);
                plot.Tiles(chart!.Rows, chart.Columns, (i, tile) =>
                {
                    double excess = (patches[i].Shade ?? 1) / mean - 1;
                    byte grey = (byte)Math.Clamp(205 + 350 * excess, 130, 250);
                    plot.Box(tile, new Color(grey, grey, grey));
                    if (chart.Columns <= 14 && chart.Rows <= 12)
                        plot.Caption(
                            Invariant($"{100 * excess:+0;-0;0}"),
                            tile.HorizontalCenter,
                            tile.VerticalCenter,
                            size: patches.Length > MostLabelled ? 11 : 13
                        );
                });
            },
            Math.Min(TileAspect, 0.5)
        );

    public Grid Table(bool brief = false)
    {
        bool heldOut = patches.Any(patch => patch.CrossValidated is not null);
        string[] Row(PatchResult patch) =>
            [
                $"{patch.Id} {patch.Name}{(patch.Clipped ? " (clipped)" : patch.Weight == 0 ? " (left out)" : "")}",
                .. brief ? [] : Blocks.Cells(patch.Reference.Vector, 1),
                .. Blocks.Cells(ColorDifference.LightnessChromaHue(patch.Reference, patch.Result), 2),
                Blocks.Fixed(patch.DeltaE2000, 2),
                .. heldOut ? [Blocks.Fixed(patch.CrossValidated, 2)] : (string[])[],
            ];
        return new(
            [
                "Patch",
                .. brief ? [] : (string[])["L*", "a*", "b*"],
                "ΔL*",
                "ΔC*",
                "ΔH*",
                "ΔE00",
                .. heldOut ? ["Held out"] : (string[])[],
            ],
            [.. patches.Select(Row)]
        )
        {
            Swatches = [.. patches.Select(patch => Swatch.Of(patch.Reference, light.Xy))],
        };
    }

    private Color ColorOf(Lab color) => Swatch.Of(color, light.Xy).ToColor();

    private Figure Arrows(string x, string y, Func<Lab, Coordinates> place) =>
        new(
            $"{x}{y} errors, white {light.Name}: from each reference (dot) to the {stage}'s result (tip).",
            plot =>
            {
                // Hundreds of arrows would only blacken the plot.
                foreach (PatchResult patch in used.Where((_, i) => i % (used.Length / 160 + 1) == 0))
                {
                    var (from, to) = (place(patch.Reference), place(patch.Result));
                    var dot = plot.Add.Marker(from, MarkerShape.FilledCircle, 8, ColorOf(patch.Reference));
                    (dot.MarkerStyle.OutlineColor, dot.MarkerStyle.OutlineWidth) = (Plots.Faint, 0.7f);
                    double dx = to.X - from.X,
                        dy = to.Y - from.Y,
                        head = Math.Min(0.35, 2 / Math.Max(double.Hypot(dx, dy), 1e-9));
                    Coordinates Barb(int side) =>
                        new(to.X - head * (dx + side * 0.5 * dy), to.Y - head * (dy - side * 0.5 * dx));
                    plot.Add.ScatterLine(new[] { from, to, Barb(1), to, Barb(-1) }, Plots.Ink).LineWidth = 1.2f;
                }
                plot.Titles(x, y);
            },
            0.7
        );
}
