using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using Characterize.Engine.Files;

namespace Characterize.Engine.Sampling;

/// <summary>
/// Takes one capture to its patch readings: finds the chart, and averages a block in each patch (Rowlands 2.4, step 4).
/// </summary>
internal static class ChartSampler
{
    /// <summary>
    /// The share of a block left out as dust, above which the report says so. A judgement: up to three of a usual
    /// block's 1024 red sites may be hot pixels, and go unmentioned.
    /// </summary>
    private const double NotableRejectedShare = 0.003;

    public static ChartReadings Read(Capture capture, SamplingOptions options, CancellationToken cancel = default)
    {
        Remarks.Met(Encounter.ChartInCapture);

        List<string> notes = [.. capture.Image.Notes];
        ChartLocation location = options.Corners is null
            ? ChartDetector.Find(capture, options.Chart, cancel)
            : new GivenCorners(capture, options.Chart, options.Corners).Locate(notes);

        Region[] blocks = PatchBlocks.Around(capture, location.Centers, location.Pitches, options.Block);
        RemarkOnBlocks(blocks, options.Block, Preview.FinestFactor(capture));

        RegionStatistics[] patches =
        [
            .. blocks.Select(block => RegionStatistics.Of(capture, block, options.RobustMeans)),
        ];
        Plateau plateau = Plateau.Find(patches, capture);

        var readings = new PatchReading[patches.Length];
        for (int i = 0; i < readings.Length; i++)
            readings[i] = ToReading(patches[i], location.Centers[i], blocks[i], plateau);

        return new ChartReadings([capture.Path], readings)
        {
            Info = capture.Image.Info,
            Exposure = patches.Max(patch => patch.Level.Max),
            Plateau = plateau.Lowest,
            Pixels = patches.Min(patch => patch.Pixels),
            Range = capture.Step > 0 ? 1 / capture.Step : 0,
            Black = capture.Options.Transfer is null ? capture.Levels.UniformBlack : null,
            IsDecoded = capture.Options.Transfer is not null,
            IsInsideLargerGrid = location.IsInsideLargerGrid,
            BlackIsAssumed = capture.BlackIsAssumed,
            BetterPatterns = capture.Options.Pattern is null ? null : DumpAdvice.GreensElsewhere(capture),
            GivenPattern = capture.Options.Pattern?.ToString(),
            Corrections = DescribeCorrections(capture, patches),
            Notes = notes,
        };
    }

    /// <summary>Sides are in pixels, and a block is a whole number of bins.</summary>
    private static void RemarkOnBlocks(Region[] blocks, int wantedSide, int bin)
    {
        int largestSide = blocks.Max(block => block.Width);
        if (wantedSide != SamplingOptions.UsualBlock && wantedSide - largestSide >= bin)
            Remarks.Assumed("--block", $"the patches have room for {largestSide} pixels, and not for {wantedSide}.");
    }

    private static PatchReading ToReading(RegionStatistics patch, Point center, Region block, Plateau plateau) =>
        new(patch.Mean)
        {
            Error = patch.Error,
            Noise = patch.Noise,
            ClippedShare = plateau.Clips(patch) ? 1 : patch.ClippedShare,
            Center = center,
            Block = block,
        };

    private static List<string> DescribeCorrections(Capture capture, RegionStatistics[] patches)
    {
        List<string> corrections = [.. capture.Corrections];
        double rejectedShare = patches.Max(patch => patch.RejectedShare);
        if (rejectedShare > NotableRejectedShare)
        {
            double percent = 100 * rejectedShare;
            corrections.Add(Invariant($"dust and hot pixels left out of the means (up to {percent:0.#}% of a patch)"));
        }
        return corrections;
    }
}
