using Characterize.Engine.Results;
using ScottPlot;
using ScottPlot.Plottables;

namespace Characterize.Engine.Reports;

/// <summary>Arrows from reference colours to results, in a plane of CIELAB. The sizes are judgements.</summary>
internal static class ErrorArrows
{
    /// <summary>Hundreds of arrows would only blacken the plot.</summary>
    private const int MostArrows = 160;

    private const int ShaftPoints = 4;

    // In the figure's pixels.
    private const float DotSize = 8;
    private const float DotOutlineWidth = 0.7f;
    private const float LineWidth = 1.2f;

    /// <summary>In CIELAB units, unless that is more than <see cref="LargestHeadShare"/> of the arrow.</summary>
    private const double HeadLength = 2;
    private const double LargestHeadShare = 0.35;

    /// <summary>How far a barb stands from the shaft, as a share of the head's length.</summary>
    private const double BarbSpread = 0.5;

    /// <summary>Every nth patch, so that there are few enough.</summary>
    public static IEnumerable<PatchResult> Thin(PatchResult[] patches)
    {
        int stride = patches.Length / MostArrows + 1;
        return patches.Where((_, index) => index % stride == 0);
    }

    /// <summary>Places along an arrow, for labels to keep clear of.</summary>
    public static IEnumerable<Coordinates> Shaft(Coordinates tail, Coordinates tip) =>
        Enumerable
            .Range(1, ShaftPoints)
            .Select(step => (double)step / ShaftPoints)
            .Select(share => new Coordinates(double.Lerp(tail.X, tip.X, share), double.Lerp(tail.Y, tip.Y, share)));

    public static void Draw(Plot plot, Coordinates tail, Coordinates tip, Color color)
    {
        Marker dot = plot.Add.Marker(tail, MarkerShape.FilledCircle, DotSize, color);
        dot.MarkerStyle.OutlineColor = Plots.Faint;
        dot.MarkerStyle.OutlineWidth = DotOutlineWidth;

        Coordinates[] stroke = [tail, tip, Barb(tail, tip, BarbSpread), tip, Barb(tail, tip, -BarbSpread)];
        plot.Add.ScatterLine(stroke, Plots.Ink).LineWidth = LineWidth;
    }

    /// <summary>The end of one barb; the sign of <paramref name="spread"/> chooses the side.</summary>
    private static Coordinates Barb(Coordinates tail, Coordinates tip, double spread)
    {
        double dx = tip.X - tail.X;
        double dy = tip.Y - tail.Y;
        double headShare = Math.Min(LargestHeadShare, HeadLength / double.Hypot(dx, dy));
        return new Coordinates(tip.X - headShare * (dx + spread * dy), tip.Y - headShare * (dy - spread * dx));
    }
}
