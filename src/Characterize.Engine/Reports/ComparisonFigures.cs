using Characterize.Engine.Results;
using ScottPlot;

namespace Characterize.Engine.Reports;

/// <summary>The figures of a comparison. Sizes are judgements of what prints well.</summary>
internal static class ComparisonFigures
{
    private const int ChartColumns = 6;
    private const double TilesAspect = 0.45;

    // The overview's height over its width: that of its axis, and that of each row.
    private const double AxisAspect = 0.1;
    private const double RowAspect = 0.022;
    private const double LargestAspect = 1;

    // Half the height of a band and of a bar, in rows.
    private const double BandReach = 0.42;
    private const double BarReach = 0.14;

    /// <summary>In ΔE00, so that a difference that nobody could see does not fill the page.</summary>
    private const double ShortestAxis = 1;
    private const double AxisHeadroom = 1.05;

    private static readonly Color LimitGrey = Color.FromHex("#b4b4b4");
    private static readonly Color LampGrey = Color.FromHex("#e2e2e2");

    /// <summary>A bar for each result and light, over bands for its limits.</summary>
    public static Figure Overview(Comparison comparison)
    {
        LightDifference[] lights = [.. comparison.Pairs.SelectMany(pair => pair.Lights)];
        string[] names =
        [
            .. comparison.Pairs.SelectMany(pair => pair.Lights, (pair, light) => $"{pair.Label}, {light.Light}"),
        ];

        void Draw(Plot plot)
        {
            for (int row = 0; row < lights.Length; row++)
            {
                Span(plot, row, lights[row].Color.LimitWithLamps, BandReach, LampGrey);
                Span(plot, row, lights[row].Color.Limit, BandReach, LimitGrey);
                Span(plot, row, lights[row].DeltaE2000.Mean, BarReach, Plots.Ink);
            }

            double longest = lights.Max(light =>
                Math.Max(light.DeltaE2000.Mean, light.Color.LimitWithLamps ?? light.Color.Limit ?? 0)
            );
            plot.Axes.Left.SetTicks([.. names.Select((_, row) => (double)-row)], names);
            plot.HideGrid();
            plot.XLabel("Mean ΔE00", Plots.TextSize);
            plot.Axes.SetLimits(0, AxisHeadroom * Math.Max(longest, ShortestAxis), 0.5 - lights.Length, 0.5);
        }

        string limit = lights.Any(light => light.Color.Limit is not null) ? " Grey: the limit." : "";
        string lamps = lights.Any(light => light.Color.LimitWithLamps is not null)
            ? " Pale: the limit with lamps."
            : "";
        return new Figure(
            $"Black: the difference from {comparison.Results[0].Label}.{limit}{lamps} About 1 can just be seen.",
            Draw,
            Math.Min(AxisAspect + RowAspect * lights.Length, LargestAspect),
            Wide: true
        );
    }

    public static Figure Tiles(ComparedPair pair, LightDifference light) =>
        new(
            $"Under {light.Light}: {pair.Against} left, {pair.Label} right, and ΔE00. In sRGB.",
            plot =>
                plot.Tiles(light.Patches.Count, ChartColumns, (index, tile) =>
                    DrawTile(plot, light.Patches[index], tile)
                ),
            TilesAspect
        );

    private static void Span(Plot plot, int row, double? length, double reach, Color color)
    {
        if (length is { } right)
            plot.Box(new CoordinateRect(left: 0, right, bottom: -row - reach, top: -row + reach), color);
    }

    private static void DrawTile(Plot plot, PatchDifference patch, CoordinateRect tile)
    {
        Chromaticity white = Xyz.D50.ToChromaticity();
        plot.Box(tile, Swatch.Of(patch.First, white).ToColor());
        plot.Box(tile with { Left = tile.HorizontalCenter }, Swatch.Of(patch.Other, white).ToColor());

        Color ink = patch.First.L > ChartFigures.LightTileLightness ? Colors.Black : Colors.White;
        string label = $"{patch.Name.Replace(' ', '\n')}\n{Blocks.Fixed(patch.DeltaE2000, 1)}";
        plot.Caption(label, tile.HorizontalCenter, tile.VerticalCenter, color: ink);
    }
}
