using ScottPlot;

namespace Characterize.Engine.Reports;

/// <summary>The style of every figure. Series differ in their markers as well as in colour, so that they still read in black and white; Skia's SVG has no dashes.</summary>
internal static class Plots
{
    public const float TextSize = 13;

    public static readonly Color Ink = Color.FromHex("#222222"),
        Faint = Color.FromHex("#999999");

    private static readonly Color[] Inks =
    [
        .. "#c0392b #1e8449 #1f5fbf #7d3c98 #b9770e #222222".Split(' ').Select(Color.FromHex),
    ];

    public static Color ToColor(this Swatch swatch) => new(swatch.R, swatch.G, swatch.B);

    public static Color InkOf(int series) => Inks[series % Inks.Length];

    public static void Titles(this Plot plot, string x, string y)
    {
        plot.XLabel(x, TextSize);
        plot.YLabel(y, TextSize);
    }

    public static void Curve(
        this Plot plot,
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        int series,
        string name = ""
    )
    {
        const int Markers = 12;
        double[] x = [.. xs],
            y = [.. ys];
        int[] marked = [.. Enumerable.Range(0, x.Length).Where(i => (i + series) % (x.Length / Markers + 1) == 0)];
        plot.Add.ScatterLine(x, y, InkOf(series)).LineWidth = 1.6f;
        plot.Dots(marked.Select(i => x[i]), marked.Select(i => y[i]), series, name);
    }

    public static ScottPlot.Plottables.Scatter Dots(
        this Plot plot,
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        int series,
        string name = ""
    )
    {
        MarkerShape[] shapes =
        [
            MarkerShape.OpenCircle,
            MarkerShape.OpenSquare,
            MarkerShape.OpenTriangleUp,
            MarkerShape.OpenDiamond,
        ];
        var dots = plot.Add.ScatterPoints(xs.ToArray(), ys.ToArray(), InkOf(series));
        (dots.MarkerShape, dots.MarkerSize, dots.LegendText) = (shapes[series % shapes.Length], 7, name);
        return dots;
    }

    public static void Guide(this Plot plot, double x1, double y1, double x2, double y2) =>
        plot.Add.Line(x1, y1, x2, y2).LineColor = Faint;

    public static void Caption(
        this Plot plot,
        string text,
        double x,
        double y,
        Alignment alignment = Alignment.MiddleCenter,
        Color? color = null,
        float size = TextSize - 1
    )
    {
        var label = plot.Add.Text(text, x, y);
        (label.LabelFontSize, label.LabelAlignment, label.LabelFontColor) = (size, alignment, color ?? Ink);
    }

    /// <summary>A legend in a strip of its own at the top, where it covers no data.</summary>
    public static void Key(this Plot plot, double headroom = 0.2)
    {
        plot.Axes.AutoScale();
        AxisLimits limits = plot.Axes.GetLimits();
        plot.Axes.SetLimitsY(limits.Bottom, limits.Top + headroom * limits.VerticalSpan);
        Legend legend = plot.ShowLegend(Alignment.UpperCenter, Orientation.Horizontal);
        (legend.FontSize, legend.ShadowColor, legend.OutlineWidth, legend.Margin, legend.Padding) = (
            TextSize - 1,
            Colors.Transparent,
            0,
            new PixelPadding(3),
            new PixelPadding(3)
        );
    }

    /// <summary>The chart's grid, with no axes. <paramref name="draw"/> gets each patch and its square.</summary>
    public static void Tiles(this Plot plot, int rows, int columns, Action<int, CoordinateRect> draw)
    {
        for (int patch = 0; patch < rows * columns; patch++)
            draw(
                patch,
                new CoordinateRect(
                    patch % columns + 0.04,
                    patch % columns + 0.96,
                    -(patch / columns) - 0.96,
                    -(patch / columns) - 0.04
                )
            );
        plot.Axes.Frameless();
        plot.HideGrid();
        plot.Axes.SetLimits(0, columns, -rows, 0);
    }

    public static void Box(this Plot plot, CoordinateRect area, Color color)
    {
        var box = plot.Add.Rectangle(area);
        (box.FillColor, box.LineWidth) = (color, 0);
    }

    /// <summary>An axis of base-10 logarithms, labelled with the values themselves.</summary>
    public static void Decades(this IAxis axis) =>
        axis.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic
        {
            IntegerTicksOnly = true,
            MinorTickGenerator = new ScottPlot.TickGenerators.LogMinorTickGenerator(),
            LabelFormatter = exponent =>
                Math.Pow(10, exponent).ToString(Math.Abs(exponent) > 4 ? "0e0" : "G5", CultureInfo.InvariantCulture),
        };
}
