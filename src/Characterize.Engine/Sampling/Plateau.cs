using Characterize.Engine.Captures;
using MathNet.Numerics.Statistics;

namespace Characterize.Engine.Sampling;

/// <summary>Where a sensor saturates, if not at its stated white level: clipped patches then look good.</summary>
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

    /// <summary>
    /// A saturated patch's grain over that of the next brightest. Photon noise grows with the level, so in a mosaic a
    /// half is far beyond chance; a judgement.
    /// </summary>
    private const double QuietShareInMosaic = 0.5;

    /// <summary>The same in a developed picture. A judgement: a curve's shoulder also quietens the white.</summary>
    private const double QuietShareInPicture = 0.15;

    /// <summary>Of the brightest level. A judgement: less is no sensor's noise, but the rounding of floats.</summary>
    private const double LeastGrainShare = 5e-4;

    /// <summary>Pixels of a block. A judgement: fewer leave its grain too uncertain to compare.</summary>
    private const int LeastPixelsForGrain = 144;

    /// <summary>The level of the first channel to saturate; null if none does.</summary>
    public double? Lowest => double.IsFinite(Levels.Min) ? Levels.Min : null;

    public static Plateau Find(RegionStatistics[] patches, Capture capture) =>
        new(Triple.Of(channel => Math.Min(FindPile(patches, channel, capture), FindQuiet(patches, channel, capture))));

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
    private static double FindPile(RegionStatistics[] patches, int channel, Capture capture)
    {
        double brightest = patches.Max(patch => patch.Level[channel]);
        double ceiling = patches.Max(patch => patch.Ceiling[channel]);
        if (ceiling < Math.Max(LowestLevel, LeastShareOfBrightest * brightest) || IsStatedWhite(ceiling, capture))
            return double.PositiveInfinity;

        bool isSaturation = OthersAreNoisy(patches, channel, ceiling, capture) || IsShared(patches, channel, ceiling);
        return isSaturation ? ceiling : double.PositiveInfinity;
    }

    /// <summary>
    /// Where each site saturates at a value of its own, nothing piles up. But photon noise is gone, so the brightest
    /// patches are quieter than those below them.
    /// </summary>
    private static double FindQuiet(RegionStatistics[] patches, int channel, Capture capture)
    {
        double brightest = patches.Max(patch => patch.Level[channel]);
        if (brightest < LowestLevel || IsStatedWhite(brightest, capture))
            return double.PositiveInfinity;

        bool IsAtTop(RegionStatistics patch) => patch.Level[channel] >= LeastShareOfBrightest * brightest;

        IEnumerable<RegionStatistics> below = patches.Where(patch => !IsAtTop(patch));
        double usualGrain = below
            .OrderByDescending(patch => patch.Level[channel])
            .Take(ComparedPatches)
            .Select(patch => patch.Grain[channel])
            .Median();
        if (!(usualGrain > Math.Max(LeastNoise * capture.Step, LeastGrainShare * brightest)))
            return double.PositiveInfinity;

        double quiet = usualGrain * (capture.Pattern is null ? QuietShareInPicture : QuietShareInMosaic);
        return patches
            .Where(patch => IsAtTop(patch) && patch.Pixels >= LeastPixelsForGrain && patch.Grain[channel] < quiet)
            .Select(patch => patch.Level[channel])
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
    }

    /// <summary>Saturation there is counted sample by sample, and needs no plateau.</summary>
    private static bool IsStatedWhite(double level, Capture capture) =>
        level >= capture.ClipLevel && !(capture.WhiteIsNominal && level > 1);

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
