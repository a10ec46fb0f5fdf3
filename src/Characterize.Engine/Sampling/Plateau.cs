using Characterize.Engine.Captures;

namespace Characterize.Engine.Sampling;

/// <summary>Where a sensor saturates below its stated white level, so that clipped patches look good.</summary>
/// <param name="Levels">For each channel, as a share of the white level; infinite where none is seen.</param>
internal readonly record struct Plateau(Triple Levels)
{
    /// <summary>As a share of the white level. A judgement: a pile of samples below it is quantisation.</summary>
    private const double LowestLevel = 0.2;

    /// <summary>A judgement: no patch can read above saturation, give or take half a percent.</summary>
    private const double LeastShareOfBrightest = 0.995;

    /// <summary>The next brightest patches, whose noise is looked at. A judgement: a few of like level.</summary>
    private const int ComparedPatches = 5;

    /// <summary>In stored units. A judgement: noise of this size spreads samples over several values.</summary>
    private const double LeastNoise = 1.5;

    /// <summary>A judgement: two patches may share a value in one channel by chance, but hardly three.</summary>
    private const int LeastSharingPatches = 3;

    /// <summary>A judgement: charts larger than a ColorChecker repeat their white, so sharing proves nothing.</summary>
    private const int MostPatchesForSharing = 24;

    /// <summary>In standard deviations of a pixel. A judgement: a patch this near has 7% of its samples cut.</summary>
    private const double NoiseReach = 1.5;

    /// <summary>The level of the first channel to saturate; null if none does.</summary>
    public double? Lowest => double.IsFinite(Levels.Min) ? Levels.Min : null;

    public static Plateau Find(RegionStatistics[] patches, Capture capture) =>
        new(Triple.Of(channel => FindLevel(patches, channel, capture)));

    public bool Clips(RegionStatistics patch)
    {
        for (int channel = 0; channel < 3; channel++)
        {
            double topOfNoise = patch.Level[channel] + NoiseReach * patch.Noise[channel];
            if (patch.Ceiling[channel] >= Levels[channel] || topOfNoise >= Levels[channel])
                return true;
        }
        return false;
    }

    /// <summary>
    /// Samples also pile up on one value in a noiseless or coarsely quantised capture. So the pile must be the
    /// channel's highest, and either unlike the noisy rest or shared by several patches.
    /// </summary>
    private static double FindLevel(RegionStatistics[] patches, int channel, Capture capture)
    {
        double brightest = patches.Max(patch => patch.Level[channel]);
        double ceiling = patches.Max(patch => patch.Ceiling[channel]);
        if (ceiling < Math.Max(LowestLevel, LeastShareOfBrightest * brightest) || ceiling >= capture.ClipLevel)
            return double.PositiveInfinity;

        bool isSaturation = OthersAreNoisy(patches, channel, ceiling, capture) || IsShared(patches, channel, ceiling);
        return isSaturation ? ceiling : double.PositiveInfinity;
    }

    private static bool OthersAreNoisy(RegionStatistics[] patches, int channel, double ceiling, Capture capture)
    {
        IEnumerable<RegionStatistics> below = patches.Where(patch => patch.Ceiling[channel] < ceiling);
        RegionStatistics[] others = [.. below.OrderByDescending(patch => patch.Level[channel]).Take(ComparedPatches)];
        if (others.Length == 0 || others.Any(patch => patch.Ceiling[channel] != 0))
            return false;

        return others.Average(patch => patch.Noise[channel]) > LeastNoise * capture.Step;
    }

    private static bool IsShared(RegionStatistics[] patches, int channel, double ceiling) =>
        patches.Length <= MostPatchesForSharing
        && patches.Count(patch => patch.Ceiling[channel] == ceiling) >= LeastSharingPatches;
}
