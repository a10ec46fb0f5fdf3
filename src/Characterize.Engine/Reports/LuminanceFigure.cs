using ScottPlot;
using ScottPlot.Panels;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;
using Range = ScottPlot.Range;

namespace Characterize.Engine.Reports;

/// <summary>A capture's luminance in false colour. Its limits are judgements of what stays legible.</summary>
internal static class LuminanceFigure
{
    /// <summary>The darkest pixel in this many is below the scale, so that noise does not stretch it.</summary>
    private const int PixelsPerOutlier = 200;

    // The scale's span, in decades. The least, a factor of two, keeps an even field from showing only its noise.
    private const double LargestSpan = 4;
    private const double LeastSpan = 0.3;

    /// <summary>More than the largest span can touch.</summary>
    private const int MarkedDecades = 6;

    // Shares of the figure's width: what the colour bar leaves to the picture, and the padding above and below.
    private const double PictureShare = 0.87;
    private const double PaddingShare = 0.02;

    private const double LeastAspect = 0.3;
    private const double LargestAspect = 0.8;

    private static readonly double[] MarksInADecade = [1, 2, 5];

    /// <summary>In the figure's pixels, with room at the right for the colour bar.</summary>
    private static readonly PixelPadding Padding = new(left: 4, right: 110, bottom: 10, top: 10);

    /// <summary><paramref name="luminances"/> is by row and column, with NaN where the capture is clipped.</summary>
    public static Figure Of(double[,] luminances)
    {
        double aspect = PictureShare * luminances.GetLength(0) / luminances.GetLength(1) + PaddingShare;
        return new Figure(
            "Luminance in cd/m², on a logarithmic scale. Red is clipped.",
            plot => Draw(plot, luminances),
            Math.Clamp(aspect, LeastAspect, LargestAspect),
            Wide: true
        );
    }

    private static void Draw(Plot plot, double[,] luminances)
    {
        Range logRange = ChooseLogRange(luminances);
        Heatmap map = plot.Add.Heatmap(TakeLogarithms(luminances, Math.Pow(10, logRange.Min)));
        map.ManualRange = logRange;
        map.NaNCellColor = Colors.Red;

        ColorBar scale = plot.Add.ColorBar(map);
        scale.Axis.TickGenerator = Ticks(logRange);
        scale.Label = "cd/m²";
        scale.LabelStyle.Bold = false;
        scale.LabelStyle.FontSize = Plots.TextSize;

        // Hiding the axes hides the colour bar too.
        plot.HideAxesAndGrid();
        scale.IsVisible = true;

        plot.Axes.Margins(0, 0);
        plot.Axes.SquareUnits();
        plot.Layout.Fixed(Padding);
    }

    private static Range ChooseLogRange(double[,] luminances)
    {
        IEnumerable<double> lit = luminances.Cast<double>().Where(luminance => luminance > 0);
        double[] ascending = [.. lit.Order().DefaultIfEmpty(1)];

        double top = Math.Log10(ascending[^1]);
        double darkest = Math.Log10(ascending[ascending.Length / PixelsPerOutlier]);
        return new Range(Math.Clamp(darkest, top - LargestSpan, top - LeastSpan), top);
    }

    private static double[,] TakeLogarithms(double[,] luminances, double floor)
    {
        var logarithms = new double[luminances.GetLength(0), luminances.GetLength(1)];
        for (int row = 0; row < luminances.GetLength(0); row++)
        {
            for (int column = 0; column < luminances.GetLength(1); column++)
                logarithms[row, column] = Math.Log10(Math.Max(luminances[row, column], floor));
        }
        return logarithms;
    }

    private static NumericManual Ticks(Range logRange)
    {
        var ticks = new NumericManual();
        foreach (int decade in Enumerable.Range((int)Math.Floor(logRange.Min), MarkedDecades))
        {
            foreach (double mark in MarksInADecade)
            {
                double luminance = mark * Math.Pow(10, decade);
                double position = Math.Log10(luminance);
                if (position >= logRange.Min && position <= logRange.Max)
                    ticks.AddMajor(position, Invariant($"{luminance:G6}"));
            }
        }
        return ticks;
    }
}
