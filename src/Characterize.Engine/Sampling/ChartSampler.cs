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

        ChartPlace place = options.PlaceIn(capture.Path);
        options = options with { Corners = place.Corners, ChartRegion = place.Region };

        List<string> notes = [.. capture.Image.Notes];
        SampledBlocks blocks = options.Corners is null
            ? SampledBlocks.At(capture, Detect(capture, options, cancel), options)
            : new GivenCorners(capture, options.Chart, options.Corners).Sample(options, notes);
        RemarkOnBlocks(blocks.Regions, options.Block, Preview.FinestFactor(capture));

        ChartLocation location = blocks.Location;
        RegionStatistics[] patches = blocks.Statistics;
        Plateau plateau = Plateau.Find(patches, capture);

        bool isBanded = blocks.AreBanded && (options.Corners is null || !MayBeGaps(blocks));
        Ripple? ripple = isBanded ? Ripple.In(capture, location) : null;

        var readings = new PatchReading[patches.Length];
        for (int i = 0; i < readings.Length; i++)
        {
            BlockSurface surface = blocks.Surfaces[i];
            PatchReading reading = ToReading(patches[i], location.Centers[i], blocks.Regions[i], plateau) with
            {
                Blemish = Math.Max(isBanded ? surface.ContrastAlongRows : surface.Contrast, Glint(patches[i], capture)),
                SignalToNoise = SignalToNoise(patches[i], capture),
            };
            readings[i] = isBanded ? WithoutBands(reading, patches[i], ripple?.Levels[i]) : reading;
        }

        return new ChartReadings([capture.Path], readings)
        {
            Info = capture.Image.Info,
            Frame = capture.Whole,
            Exposure = patches.Max(patch => patch.Level.Max),
            Plateau = plateau.Lowest,
            LinearShare = capture.Levels.LinearShare,
            Pixels = patches.Min(patch => patch.Pixels),
            Range = capture.Step > 0 ? 1 / capture.Step : 0,
            Black = capture.Options.Transfer is null ? capture.Levels.UniformBlack : null,
            IsDecoded = capture.Options.Transfer is not null,
            Ripple = ripple,
            HasGivenCorners = options.Corners is not null,
            IsInsideLargerGrid = location.IsInsideLargerGrid,
            Choice = location.Choice,
            IsNegative = location.IsNegative,
            BlackIsAssumed = capture.BlackIsAssumed,
            BetterPatterns = capture.Options.Pattern is null ? null : DumpAdvice.GreensElsewhere(capture),
            GivenPattern = capture.Options.Pattern?.ToString(),
            Corrections = DescribeCorrections(capture, patches, ripple),
            Refinement = blocks.Refinement,
            Notes = notes,
        };
    }

    private static ChartLocation Detect(Capture capture, SamplingOptions options, CancellationToken cancel) =>
        options.ChartRegion is { } region
            ? ChartInRegion.Find(capture, options.Chart, region, cancel)
            : ChartDetector.Find(capture, options.Chart, cancel);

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

    /// <summary>Demosaicing makes neighbours share their noise, so only a mosaic's steps measure it.</summary>
    private static Triple? SignalToNoise(RegionStatistics patch, Capture capture) =>
        capture.Pattern is not null && patch.Grain.Min > 0 ? patch.Mean.Vector / patch.Grain : null;

    /// <summary>Blocks that all lie too high or too low have the gaps between the patches for bands.</summary>
    private static bool MayBeGaps(SampledBlocks blocks)
    {
        // A judgement: the frame is this much darker than most patches, and a lamp seldom dims so far.
        const double ContrastOfGap = 0.6;

        return 4 * blocks.Surfaces.Count(surface => surface.Contrast > ContrastOfGap) > blocks.Surfaces.Length;
    }

    /// <summary>The contrast of saturated samples in a block that is far from saturation; else 0.</summary>
    private static double Glint(RegionStatistics patch, Capture capture)
    {
        // Standard deviations of a pixel. Noise takes far fewer samples beyond this than make a block clipped.
        const double NoiseReach = 4;

        // A share of saturation. A judgement: it leaves room for sites that saturate early.
        const double HighestLevel = 0.8;

        bool isFarBelow = (patch.Level + patch.Noise * NoiseReach).Max < HighestLevel * capture.ClipLevel;
        return patch.IsClipped && isFarBelow ? 1 - patch.Level.Max : 0;
    }

    /// <summary>Bands are no noise. Where they are fine, the patch's level is that of their whole cycles.</summary>
    private static PatchReading WithoutBands(PatchReading reading, RegionStatistics patch, Triple? level)
    {
        Triple shareOfGrain = (patch.Grain / patch.Noise).Map(share => share < 1 ? share : 1);
        return reading with
        {
            Rgb = level is null ? reading.Rgb : CameraRgb.From(level.Value),
            Noise = reading.Noise * shareOfGrain,
            Error = reading.Error * shareOfGrain,
        };
    }

    private static List<string> DescribeCorrections(Capture capture, RegionStatistics[] patches, Ripple? ripple)
    {
        List<string> corrections = [.. capture.Corrections];
        if (ripple is not null)
            corrections.Add("flicker bands averaged out within each patch");

        double rejectedShare = patches.Max(patch => patch.RejectedShare);
        if (rejectedShare > NotableRejectedShare)
        {
            double percent = 100 * rejectedShare;
            corrections.Add(Invariant($"dust and hot pixels left out of the means (up to {percent:0.#}% of a patch)"));
        }
        return corrections;
    }
}
