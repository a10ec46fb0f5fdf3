using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using ScottPlot;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>What the reports of response curves, scans and the colorimeter share.</summary>
internal static class InstrumentPages
{
    public static readonly int[] Channels = [0, 1, 2];

    public static Document Report(string title, Provenance provenance, IReadOnlyList<Block> blocks, string method) =>
        new(
            title,
            [
                new(
                    title,
                    [
                        Grid.Facts(
                            ("Report date", Invariant($"{DateTime.Now:yyyy-MM-dd}")),
                            ("Lab", provenance.Lab),
                            ("Operator", provenance.Operator)
                        ),
                        .. blocks,
                        new Signature(),
                    ],
                    StandAlone: true
                ),
                Method([method], provenance),
            ]
        );

    public static IEnumerable<double> UnitSteps => Enumerable.Range(0, 101).Select(step => step / 100.0);

    public static Figure ByChannel(string caption, string x, string y, Action<Plot, int> draw) => new(caption, plot =>
        {
            Array.ForEach(Channels, k => draw(plot, k));
            plot.Titles(x, y);
            plot.Key();
        });
}
