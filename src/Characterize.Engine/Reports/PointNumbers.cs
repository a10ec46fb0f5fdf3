using ScottPlot;
using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>Numbers beside a plot's points. They are placed as the plot is drawn, when its scale is known.</summary>
/// <param name="numbered">The points that get a number.</param>
/// <param name="others">Further points that no number may cover.</param>
internal sealed class PointNumbers(IEnumerable<NumberedPoint> numbered, IEnumerable<Coordinates> others) : IPlottable
{
    // In the figure's pixels. Judgements of what prints well.
    private const float TextSize = 11;
    private const float DigitHeight = 8;
    private const float Padding = 1.5f;
    private const float LeaderWidth = 0.6f;

    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp)
    {
        using var font = new SKFont(ReportFonts.Regular, TextSize);
        using var ink = new SKPaint { Color = Plots.Ink.ToSKColor(), IsAntialias = true };
        using var leader = new SKPaint
        {
            Color = Plots.Faint.ToSKColor(),
            IsAntialias = true,
            StrokeWidth = LeaderWidth,
        };

        SKPoint[] marks = [.. numbered.Select(point => point.Place).Concat(others).Select(PixelOf)];
        var layout = new LabelLayout(rp.DataRect.ToSKRect(), marks);
        foreach ((int number, Coordinates place) in numbered)
        {
            string text = number.ToString(CultureInfo.InvariantCulture);
            var size = new SKSize(font.MeasureText(text) + 2 * Padding, DigitHeight + 2 * Padding);
            PlacedLabel label = layout.Place(PixelOf(place), size);

            if (label.HasLeader)
                rp.Canvas.DrawLine(label.OnLeader(LabelLayout.MarkRadius - 1), label.LeaderEnd, leader);
            rp.Canvas.DrawText(text, label.Box.Left + Padding, label.Box.Bottom - Padding, SKTextAlign.Left, font, ink);
        }
    }

    private SKPoint PixelOf(Coordinates place) => Axes.GetPixel(place).ToSKPoint();
}

internal readonly record struct NumberedPoint(int Number, Coordinates Place);
