using Characterize.Engine.Captures;

namespace Characterize.Engine.Detection;

/// <summary>Which of several charts in a capture was taken, and why.</summary>
/// <param name="Taken">The region that holds it.</param>
/// <param name="Others">Those of the others.</param>
/// <param name="Reason">Completes "It was taken because".</param>
internal sealed record ChosenChart(Region Taken, Region[] Others, string Reason)
{
    /// <summary>
    /// A chart that gathers less than this many times another's light is no better. A judgement: without it, the
    /// frames of one shoot could take different charts.
    /// </summary>
    private const double TellingRatio = 1.2;

    /// <summary>Of the clip level. A judgement: a patch whose mean is above it has saturated samples.</summary>
    private const double NearlyClipped = 0.98;

    /// <summary>Takes the unclipped chart that gathers the most light, as its readings are least noisy.</summary>
    public static ChartLocation Among(IReadOnlyList<ChartLocation> found, Capture capture)
    {
        // A block within a larger grid is part of another kind of chart.
        ChartLocation[] charts = [.. found.Where(chart => !chart.IsInsideLargerGrid)];
        if (charts.Length < 2)
            return charts.FirstOrDefault() ?? found[0];

        int ClippedIn(ChartLocation chart) =>
            chart.Colors.Count(color => color.Max > NearlyClipped * capture.ClipLevel);
        int fewestClipped = charts.Min(ClippedIn);
        ChartLocation[] leastClipped = Array.FindAll(charts, chart => ClippedIn(chart) == fewestClipped);

        double mostLight = leastClipped.Max(LightOf);
        ChartLocation taken = leastClipped
            .Where(chart => TellingRatio * LightOf(chart) >= mostLight)
            .MinBy(chart => chart.Middle.X + chart.Middle.Y)!;

        ChartLocation? runnerUp = leastClipped.Where(chart => chart != taken).MaxBy(LightOf);
        string reason = runnerUp is null ? "fewer of its patches are clipped" : Compare(taken, runnerUp);
        Region[] others = [.. charts.Where(chart => chart != taken).Select(chart => chart.BoundsIn(capture))];
        return taken with { Choice = new ChosenChart(taken.BoundsIn(capture), others, reason) };
    }

    public ChosenChart Shifted(int right, int down)
    {
        Region Shift(Region region) => region with { X = region.X + right, Y = region.Y + down };

        return this with
        {
            Taken = Shift(Taken),
            Others = Array.ConvertAll(Others, Shift),
        };
    }

    private static double LevelOf(ChartLocation chart) => Triple.Mean(chart.Colors).Green;

    private static double LightOf(ChartLocation chart) => LevelOf(chart) * Math.Pow(chart.Pitches.Average(), 2);

    private static string Compare(ChartLocation taken, ChartLocation runnerUp)
    {
        if (LightOf(taken) < TellingRatio * LightOf(runnerUp))
            return "it is as good as any, and nearer to the top left";

        double brighter = LevelOf(taken) / LevelOf(runnerUp);
        double wider = taken.Pitches.Average() / runnerUp.Pitches.Average();
        return brighter > wider * wider
            ? Invariant($"it is {brighter:0.0} times as bright")
            : Invariant($"it is {wider:0.0} times as wide");
    }
}
