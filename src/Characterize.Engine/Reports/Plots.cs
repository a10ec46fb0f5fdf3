using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace Characterize.Engine.Reports;

/// <summary>
/// The style of every figure. Series differ in their markers as well as in colour, so that they still read in black
/// and white; Skia's SVG has no dashes. Sizes are in the figure's pixels, and are judgements of what prints well.
/// </summary>
internal static class Plots
{
    public const float TextSize = 13;

    /// <summary>For data that belong to no channel. Series 0, 1 and 2 are red, green and blue.</summary>
    public const int BlueSeries = 2;

    private const float SmallTextSize = TextSize - 1;
    private const float CurveWidth = 1.6f;
    private const float MarkerSize = 7;
    private const int MostMarkersOnACurve = 12;
    private const float LegendPadding = 3;

    /// <summary>ScottPlot's own choice lets the title touch labels such as -0.5.</summary>
    private const float LeftAxisWidth = 58;

    /// <summary>The strip for the legend, as a share of the data's height.</summary>
    private const double UsualHeadroom = 0.2;

    /// <summary>Around numbered points, as a share of their span.</summary>
    private const double NumberedMargin = 0.14;

    /// <summary>The blank edge of a patch's tile, as a share of the grid's pitch.</summary>
    private const double TileMargin = 0.04;

    /// <summary>Powers of ten beyond this one, up or down, are labelled with an exponent.</summary>
    private const int LargestPlainExponent = 4;

    public static readonly Color Ink = Color.FromHex("#222222");
    public static readonly Color Faint = Color.FromHex("#999999");

    private static readonly Color Red = Color.FromHex("#c0392b");
    private static readonly Color Green = Color.FromHex("#1e8449");
    private static readonly Color Blue = Color.FromHex("#1f5fbf");
    private static readonly Color Purple = Color.FromHex("#7d3c98");
    private static readonly Color Ochre = Color.FromHex("#b9770e");
    private static readonly Color[] SeriesInks = [Red, Green, Blue, Purple, Ochre, Ink];

    private static readonly MarkerShape[] SeriesShapes =
    [
        MarkerShape.OpenCircle,
        MarkerShape.OpenSquare,
        MarkerShape.OpenTriangleUp,
        MarkerShape.OpenDiamond,
    ];

    /// <summary>An empty plot in the bundled font, through which the page shows.</summary>
    public static Plot Blank()
    {
        ReportFonts.EnsureRegistered();

        var plot = new Plot();
        plot.FigureBackground.Color = Colors.Transparent;
        plot.RenderManager.ClearCanvasBeforeEachRender = false;

        // ScottPlot draws again whenever it has set the axes' limits, and a recording would keep every pass.
        plot.RenderManager.RenderFinished += (_, _) => plot.RenderManager.EnableRendering = false;

        plot.Axes.Left.TickLabelStyle.FontSize = SmallTextSize;
        plot.Axes.Bottom.TickLabelStyle.FontSize = SmallTextSize;
        return plot;
    }

    public static Color ToColor(this Swatch swatch) => new(swatch.R, swatch.G, swatch.B);

    public static Color InkOf(int series) => SeriesInks[series % SeriesInks.Length];

    public static void Titles(this Plot plot, string x, string y)
    {
        plot.XLabel(x, TextSize);
        plot.YLabel(y, TextSize);
        plot.Axes.Left.MinimumSize = LeftAxisWidth;
    }

    /// <summary>A line with a few of its series' markers. Only one with a name stands in the legend.</summary>
    public static void Curve(
        this Plot plot,
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        int series,
        string name = ""
    )
    {
        double[] x = [.. xs];
        double[] y = [.. ys];
        plot.Add.ScatterLine(x, y, InkOf(series)).LineWidth = CurveWidth;

        // Each series starts its markers at another point, so that those of coinciding curves don't hide each other.
        int stride = x.Length / MostMarkersOnACurve + 1;
        int[] marked = [.. Enumerable.Range(0, x.Length).Where(point => (point + series) % stride == 0)];
        plot.Dots(marked.Select(point => x[point]), marked.Select(point => y[point]), series, name);
    }

    public static Scatter Dots(
        this Plot plot,
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        int series,
        string name = ""
    )
    {
        Scatter dots = plot.Add.ScatterPoints(xs.ToArray(), ys.ToArray(), InkOf(series));
        dots.MarkerShape = SeriesShapes[series % SeriesShapes.Length];
        dots.MarkerSize = MarkerSize;
        dots.LegendText = name;
        return dots;
    }

    /// <summary>Numbers that cover neither each other nor any point, with room for them at the plot's edges.</summary>
    public static void Numbers(this Plot plot, IEnumerable<NumberedPoint> numbered, IEnumerable<Coordinates> others)
    {
        plot.Add.Plottable(new PointNumbers(numbered, others));
        plot.Axes.Margins(NumberedMargin, NumberedMargin);
    }

    /// <summary>A faint straight line.</summary>
    public static void Guide(this Plot plot, double x1, double y1, double x2, double y2) =>
        plot.Add.Line(x1, y1, x2, y2).LineColor = Faint;

    public static void Caption(
        this Plot plot,
        string text,
        double x,
        double y,
        Alignment alignment = Alignment.MiddleCenter,
        Color? color = null,
        float size = SmallTextSize
    )
    {
        Text label = plot.Add.Text(text, x, y);
        label.LabelFontSize = size;
        label.LabelAlignment = alignment;
        label.LabelFontColor = color ?? Ink;
    }

    /// <summary>A legend in a strip of its own at the top, where it covers no data.</summary>
    public static void Key(this Plot plot, double headroom = UsualHeadroom)
    {
        plot.Axes.AutoScale();
        AxisLimits limits = plot.Axes.GetLimits();
        plot.Axes.SetLimitsY(limits.Bottom, limits.Top + headroom * limits.VerticalSpan);

        Legend legend = plot.ShowLegend(Alignment.UpperCenter, Orientation.Horizontal);
        legend.FontSize = SmallTextSize;
        legend.ShadowColor = Colors.Transparent;
        legend.OutlineWidth = 0;
        legend.Margin = new PixelPadding(LegendPadding);
        legend.Padding = new PixelPadding(LegendPadding);
    }

    /// <summary>The chart's grid, with no axes. <paramref name="draw"/> gets each patch and its square.</summary>
    public static void Tiles(this Plot plot, int count, int columns, Action<int, CoordinateRect> draw)
    {
        int rows = (count + columns - 1) / columns;
        for (int patch = 0; patch < count; patch++)
            draw(patch, TileAt(patch / columns, patch % columns));

        plot.Axes.Frameless();
        plot.HideGrid();
        plot.Axes.SetLimits(0, columns, -rows, 0);
    }

    public static void Box(this Plot plot, CoordinateRect area, Color color)
    {
        Rectangle box = plot.Add.Rectangle(area);
        box.FillColor = color;
        box.LineWidth = 0;
    }

    /// <summary>An axis of base-10 logarithms, labelled with the values themselves.</summary>
    public static void Decades(this IAxis axis) =>
        axis.TickGenerator = new NumericAutomatic
        {
            IntegerTicksOnly = true,
            MinorTickGenerator = new LogMinorTickGenerator(),
            LabelFormatter = LabelPowerOfTen,
        };

    /// <summary>A plot's y runs upwards, so the rows go down from zero.</summary>
    private static CoordinateRect TileAt(int row, int column)
    {
        const double FarEdge = 1 - TileMargin;
        return new CoordinateRect(
            left: column + TileMargin,
            right: column + FarEdge,
            bottom: -row - FarEdge,
            top: -row - TileMargin
        );
    }

    private static string LabelPowerOfTen(double exponent)
    {
        string format = Math.Abs(exponent) > LargestPlainExponent ? "0e0" : "G5";
        return Math.Pow(10, exponent).ToString(format, CultureInfo.InvariantCulture);
    }
}
