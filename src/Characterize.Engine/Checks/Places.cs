using Characterize.Engine.Captures;
using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Checks;

/// <summary>The patches, counted from 0, on which a fault of the whole chart shows most.</summary>
internal static class Places
{
    /// <summary>Patches. A judgement: enough to show a part of the chart, and few enough to point at.</summary>
    private const int Few = 3;

    /// <summary>In any one channel, as exposure is judged.</summary>
    public static IEnumerable<int> Brightest(ChartReadings readings) =>
        All(readings).OrderByDescending(patch => readings.Patches[patch].Rgb.Vector.Max).Take(1);

    /// <summary>
    /// Where an offset or noise is the largest share of a reading. A covered patch says nothing of it.
    /// </summary>
    public static IEnumerable<int> Darkest(ChartReadings readings) =>
        All(readings)
            .Where(patch => readings.Patches[patch].IsSound)
            .OrderBy(patch => readings.Patches[patch].Rgb.Vector.Sum)
            .Take(1);

    /// <inheritdoc cref="Darkest(ChartReadings)"/>
    public static IEnumerable<int> Darkest(ChartFit fit) =>
        Indices(fit.Solution.Problem.Used.OrderBy(patch => patch.Target.L).Take(1));

    public static IEnumerable<int> Greys(ChartFit fit) =>
        Indices(fit.Solution.Problem.Used.Where(patch => patch.IsGrey));

    public static IEnumerable<int> WorstFitted(ChartFit fit) =>
        Indices(fit.Solution.Problem.Used.OrderByDescending(fit.Solution.ErrorOf).Take(Few));

    /// <summary>The reddest and the bluest, by the reference.</summary>
    public static IEnumerable<int> RedAndBlue(ChartFit fit)
    {
        int Purest(int channel) =>
            fit
                .Solution.Problem.Patches.MaxBy(patch => patch.TypicalBalanced[channel] / patch.TypicalBalanced.Sum)!
                .Index;

        return [Purest(ColorPattern.Red), Purest(ColorPattern.Blue)];
    }

    /// <summary>The two that get the least and the most light.</summary>
    public static IEnumerable<int> EndsOfShade(ChartFit fit) => Ends(fit, fit.Disturbances.Found.ShadeAt);

    /// <summary>The two between which red or blue over green changes most.</summary>
    public static IEnumerable<int> EndsOfCast(ChartFit fit)
    {
        Disturbance found = fit.Disturbances.Found;

        double ChangeIn(int channel)
        {
            double[] casts = [.. fit.Solution.Problem.Patches.Select(patch => found.CastAt(patch.Site)[channel])];
            return casts.Max() / casts.Min();
        }

        int strongest = Enumerable.Range(0, 3).MaxBy(ChangeIn);
        return Ends(fit, site => found.CastAt(site)[strongest]);
    }

    public static IEnumerable<int> MostGlare(ChartFit fit)
    {
        double Glare(FitPatch patch) => fit.Disturbances.Found.FlareAt(patch.Site).Sum;

        return Indices(fit.Solution.Problem.Patches.OrderByDescending(Glare).Take(Few));
    }

    public static IEnumerable<int> SmallestBlock(ChartReadings readings) =>
        All(readings)
            .Where(patch => readings.Patches[patch].Block is not null)
            .OrderBy(patch => readings.Patches[patch].Block!.Value.Width * readings.Patches[patch].Block!.Value.Height)
            .Take(1);

    private static IEnumerable<int> Ends(ChartFit fit, Func<Site, double> measure)
    {
        FitPatch[] ordered = [.. fit.Solution.Problem.Patches.OrderBy(patch => measure(patch.Site))];
        return [ordered[0].Index, ordered[^1].Index];
    }

    private static IEnumerable<int> All(ChartReadings readings) => Enumerable.Range(0, readings.Patches.Length);

    private static IEnumerable<int> Indices(IEnumerable<FitPatch> patches) => patches.Select(patch => patch.Index);
}
