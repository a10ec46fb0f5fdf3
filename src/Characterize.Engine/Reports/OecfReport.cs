using Characterize.Engine.Captures;
using Characterize.Engine.Instruments;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using static Characterize.Engine.Reports.Blocks;
using static Characterize.Engine.Reports.InstrumentPages;

namespace Characterize.Engine.Reports;

/// <summary>The report of response curves. Its summary is also what the terminal shows.</summary>
internal static class OecfReport
{
    public static Block[] Summary(Oecf oecf) =>
        [
            Compare(
                Channels,
                k => $"{"RGB"[k]}",
                ("Black level", k => Fixed(oecf.Channels[k].Black, 5)),
                ("Gamma (1 is linear)", k => Fixed(oecf.Channels[k].Gamma, 3)),
                ("Linear within 2%, between levels", k =>
                    oecf.Channels[k].LinearRange is [var from, var to]
                        ? $"{Fixed(from, 4)} to {Fixed(to, 4)}"
                        : "nowhere"
                ),
                (
                    oecf.Channels[0].Noise > 0
                        ? "Dynamic range, noise to full scale (stops)"
                        : "Dynamic range, at least (stops measured)",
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
            [
                .. Summary(oecf),
                new SideBySide(
                    [ByChannel("Signal above black against exposure.", "Relative exposure", "Signal", (plot, k) =>
                        {
                            plot.Curve(
                                oecf.Channels[k].Exposures.Select(Math.Log10),
                                oecf.Channels[k].Levels.Select(level => Math.Log10(level - oecf.Channels[k].Black)),
                                k,
                                $"{"RGB"[k]}"
                            );
                            plot.Axes.Bottom.Decades();
                            plot.Axes.Left.Decades();
                        })],
                    [
                        ByChannel("The inverse, which --oecf applies.", "Level", "Linear value", (plot, k) =>
                            plot.Curve(UnitSteps, UnitSteps.Select(oecf.Channels[k].Inverse()), k, $"{"RGB"[k]}")
                        ),
                    ]
                ),
            ],
            "Exposure is the scene's value × time × ISO ÷ N². Steps that clip are left out, and those that don't rise are pooled. Black is the mean of the dark rows, or else the end of a power law through the darkest steps. "
                + "The inverse is a monotone cubic in logarithms, continued straight past both ends and scaled to 1 at full scale."
        );
}
