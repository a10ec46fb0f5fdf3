using Characterize.Engine.Results;
using ScottPlot;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>What the reports of response curves, scans and the colorimeter share.</summary>
internal static class InstrumentPages
{
    public static readonly int[] Channels = [0, 1, 2];

    /// <summary>A dated page of results to sign, and the page on the method.</summary>
    public static Document Report(string title, Provenance provenance, IReadOnlyList<Block> blocks, string method)
    {
        var results = new Section(title, [Dateline(provenance), .. blocks, new Signature()], StandAlone: true);
        return new Document(title, [results, Method([method], provenance)]);
    }

    /// <summary>A figure with a legend, for which <paramref name="draw"/> is called once a channel.</summary>
    public static Figure ByChannel(string caption, string xTitle, string yTitle, Action<Plot, int> draw) =>
        new(caption, plot =>
        {
            foreach (int channel in Channels)
                draw(plot, channel);
            plot.Titles(xTitle, yTitle);
            plot.Key();
        });

    public static string Apertures(IEnumerable<double> fNumbers) =>
        string.Join(", ", fNumbers.Select(fNumber => $"f/{Fixed(fNumber, 1)}"));
}
