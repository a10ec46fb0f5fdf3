using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Corrections;

/// <summary>
/// A start for gamma that a few bad patches don't move: the median slope between pairs of patches, of the logarithm of
/// the green reading against that of a typical camera's.
/// </summary>
internal static class RoughGamma
{
    /// <summary>
    /// In natural logarithms. A judgement: over a stop or more, uneven light and the camera's own colour error change
    /// a slope little.
    /// </summary>
    private const double LeastSeparation = 0.7;

    /// <summary>
    /// Slopes from here to <see cref="SteepestLinear"/> start as linear. A judgement: flare and a wrong black level
    /// also bend the slope, and the full fit tells them from a power law. A gamma of 2.2 gives 0.45.
    /// </summary>
    private const double FlattestLinear = 0.7;
    private const double SteepestLinear = 1.4;

    /// <summary>Slopes beyond these start as linear too. A judgement: no encoding is so strong.</summary>
    private const double FlattestEncoded = 0.15;
    private const double SteepestEncoded = 4;

    /// <summary>The logarithm of the power that would make the data linear; 0 unless it is plainly encoded.</summary>
    public static double LogOf(Observation[] observations, Spectrum light)
    {
        List<double> slopes = SlopesBetweenPairs(observations, light);
        if (slopes.Count == 0)
            return 0;

        slopes.Sort();
        double median = slopes[slopes.Count / 2];

        bool isCompressed = median is > FlattestEncoded and < FlattestLinear;
        bool isExpanded = median is > SteepestLinear and < SteepestEncoded;
        return isCompressed || isExpanded ? -Math.Log(median) : 0;
    }

    private static List<double> SlopesBetweenPairs(Observation[] observations, Spectrum light)
    {
        Observation[] positive = Array.FindAll(observations, patch => patch.Reading.Min > 0);
        double[] seen = [.. positive.Select(patch => Math.Log(patch.Reading.Green))];
        double[] expected =
        [
            .. positive.Select(patch => Math.Log(ModelSensors.Typical.See(patch.Reflectance, light).G)),
        ];

        List<double> slopes = [];
        for (int darker = 0; darker < positive.Length; darker++)
        {
            for (int lighter = 0; lighter < positive.Length; lighter++)
            {
                if (expected[lighter] > expected[darker] + LeastSeparation)
                    slopes.Add((seen[lighter] - seen[darker]) / (expected[lighter] - expected[darker]));
            }
        }
        return slopes;
    }
}
