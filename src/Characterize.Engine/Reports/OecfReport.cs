using Characterize.Engine.Instruments;
using Characterize.Engine.Results;
using ScottPlot;
using static Characterize.Engine.Reports.Blocks;
using static Characterize.Engine.Reports.InstrumentPages;

namespace Characterize.Engine.Reports;

/// <summary>The report of response curves. Its summary is also what the terminal shows.</summary>
internal static class OecfReport
{
    /// <summary>The inverse is drawn in this many straight pieces: a judgement of what looks smooth.</summary>
    private const int InverseSegments = 100;

    private const string MethodText =
        "Exposure is the scene's value × time × ISO ÷ N². "
        + "Steps that clip are left out, and those that don't rise are pooled. "
        + "Black is the mean of the dark rows, or else the end of a power law through the darkest steps. "
        + "The inverse is a monotone cubic in logarithms, "
        + "continued straight past both ends and scaled to 1 at full scale.";

    public static Document Of(Oecf oecf, Provenance provenance)
    {
        Figure response = ByChannel(
            "Signal above black against exposure.",
            "Relative exposure",
            "Signal",
            (plot, channel) => DrawResponse(plot, oecf.Channels[channel], channel)
        );
        Figure inverse = ByChannel("The inverse, which --oecf applies.", "Level", "Linear value", (plot, channel) =>
            DrawInverse(plot, oecf.Channels[channel], channel)
        );

        Block[] blocks = [.. Summary(oecf), new SideBySide([response], [inverse]), .. Findings(oecf.Findings ?? [])];
        return Report("Response curves", provenance, blocks, MethodText);
    }

    public static Block[] Summary(Oecf oecf)
    {
        ResponseCurve[] curves = oecf.Channels;
        bool isNoiseKnown = curves[0].Noise > 0;
        string rangeLabel = isNoiseKnown
            ? "Dynamic range, noise to full scale (stops)"
            : "Dynamic range, at least (stops measured)";

        Grid table = Compare(
            Channels,
            RgbLetter,
            ("Black level", channel => Fixed(curves[channel].Black, 5)),
            ("Gamma (1 is linear)", channel => Fixed(curves[channel].Gamma, 3)),
            ("Linear within 2%, between levels", channel => DescribeLinearRange(curves[channel])),
            (rangeLabel, channel => Fixed(curves[channel].DynamicRange, 1)),
            ("Highest level measured", channel => Fixed(curves[channel].Levels[^1], 3))
        );
        return [table, new Paragraph("Levels are shares of full scale.", Quiet: true)];
    }

    private static string DescribeLinearRange(ResponseCurve curve) =>
        curve.LinearRange is [double lowest, double highest] ? $"{Fixed(lowest, 4)} to {Fixed(highest, 4)}" : "nowhere";

    private static void DrawResponse(Plot plot, ResponseCurve curve, int channel)
    {
        IEnumerable<double> logExposures = curve.Exposures.Select(Math.Log10);
        IEnumerable<double> logSignals = curve.Levels.Select(level => Math.Log10(level - curve.Black));
        plot.Curve(logExposures, logSignals, channel, RgbLetter(channel));
        plot.Axes.Bottom.Decades();
        plot.Axes.Left.Decades();
    }

    private static void DrawInverse(Plot plot, ResponseCurve curve, int channel)
    {
        double[] levels = [.. Enumerable.Range(0, InverseSegments + 1).Select(step => (double)step / InverseSegments)];
        plot.Curve(levels, levels.Select(curve.Inverse()), channel, RgbLetter(channel));
    }
}
