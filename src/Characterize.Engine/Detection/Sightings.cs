using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>The charts that a search has seen so far, each by the best grid that was found on it.</summary>
internal sealed class Sightings
{
    /// <summary>In pitches. A judgement: a block that is this far off still lies well inside its patch.</summary>
    private const double SureCenterUncertainty = 0.1;

    /// <summary>In pitches. Beyond it, centres were seen to leave their patches.</summary>
    private const double LargestCenterUncertainty = 0.22;

    private readonly List<ChartLocation> charts = [];

    public bool IsEmpty => charts.Count == 0;

    public bool HasSureChart => charts.Exists(IsSure);

    /// <summary>Whether a place in the capture is on a chart that needs no better grid.</summary>
    public bool IsSettled(Point place) => charts.Exists(chart => IsSure(chart) && chart.Covers(place));

    /// <summary>
    /// The best first. Clutter gives a plausible match now and then, so any other counts only if its colours are
    /// certain.
    /// </summary>
    public ChartLocation[] Believed()
    {
        IEnumerable<ChartLocation> bestFirst = charts.OrderByDescending(IsSure).ThenBy(DoubtOf);
        return [.. bestFirst.Where((chart, rank) => rank == 0 || chart.Match.IsCertain)];
    }

    public void Add(IEnumerable<ChartLocation> locations)
    {
        foreach (ChartLocation found in locations.Where(at => at.CenterUncertainty < LargestCenterUncertainty))
        {
            if (!charts.TrueForAll(known => !known.Overlaps(found) || IsBetter(found, known)))
                continue;

            charts.RemoveAll(found.Overlaps);
            charts.Add(found);
        }
    }

    private static bool IsSure(ChartLocation chart) =>
        chart.CenterUncertainty < SureCenterUncertainty && chart.Match.IsCertain;

    private static bool IsBetter(ChartLocation found, ChartLocation known)
    {
        if (IsSure(known))
            return false;

        return IsSure(found) || DoubtOf(found) < DoubtOf(known);
    }

    private static double DoubtOf(ChartLocation chart) => chart.CenterUncertainty + chart.Match.Cost;
}
