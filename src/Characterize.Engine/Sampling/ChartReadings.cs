using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;

namespace Characterize.Engine.Sampling;

/// <summary>What the camera read for one patch.</summary>
/// <param name="Rgb">Linear: 0 is black and 1 the white level.</param>
internal sealed record PatchReading(CameraRgb Rgb)
{
    /// <summary>The standard error of <see cref="Rgb"/>.</summary>
    public Triple Error { get; init; }

    /// <summary>The part of it that noise explains, where the scatter of several frames may have added more.</summary>
    public Triple? ErrorOfNoise { get; init; }

    /// <summary>The standard deviation of one pixel.</summary>
    public Triple Noise { get; init; }

    /// <summary>
    /// The mean over one site's noise, in one frame; no gain changes it. Null unless it is from a mosaic with noise.
    /// </summary>
    public Triple? SignalToNoise { get; init; }

    /// <summary>The share of saturated samples in the worst channel; 1 if other signs show it clipped.</summary>
    public double ClippedShare { get; init; }

    /// <summary>In capture pixels; null for readings from a table.</summary>
    public Point? Center { get; init; }

    /// <summary>The pixels that were averaged.</summary>
    public Region? Block { get; init; }

    /// <summary>Where an edge or a glint lies in the block, the share by which one part is darker; else 0.</summary>
    public double Blemish { get; init; }

    public bool IsBlemished => Blemish > 0;

    public bool IsSound => !IsClipped && !IsBlemished;

    public bool IsClipped => ClippedShare > RegionStatistics.LargestClippedShare;
}

/// <summary>A chart's patches as one or more captures show them.</summary>
internal sealed record ChartReadings(string[] Paths, PatchReading[] Patches)
{
    public CaptureInfo Info { get; init; } = new();

    /// <summary>All of the capture's pixels; empty for readings from a table.</summary>
    public Region Frame { get; init; }

    /// <summary>The brightest patch as a share of the white level, before any gain; null if not known.</summary>
    public double? Exposure { get; init; }

    /// <summary>Where the sensor saturated, if that is below the white level.</summary>
    public double? Plateau { get; init; }

    /// <inheritdoc cref="Levels.LinearShare"/>
    public double LinearShare { get; init; } = 1;

    /// <summary>Pixels sampled in the smallest patch, over all frames; null for readings from a table.</summary>
    public int? Pixels { get; init; }

    /// <summary>The stored units from black to white, to state a black error in; 0 where not known.</summary>
    public double Range { get; init; }

    /// <summary>The grid of patches goes on around the chart, so it may be part of another chart.</summary>
    public bool IsInsideLargerGrid { get; init; }

    /// <summary>Null unless a capture holds more charts than the one that was read.</summary>
    public ChosenChart? Choice { get; init; }

    /// <summary>The chart is shown with light and dark exchanged.</summary>
    public bool IsNegative { get; init; }

    /// <summary>Neither the file, the user nor a dark frame gave the black level.</summary>
    public bool BlackIsAssumed { get; init; }

    /// <summary>The Bayer orders that would fit, where the stated one puts green on the wrong sites.</summary>
    public string[]? BetterPatterns { get; init; }

    /// <summary>The colour filter order, where the user gave it.</summary>
    public string? GivenPattern { get; init; }

    /// <summary>Which frames were averaged, and which were odd; null for a single one.</summary>
    public FrameVote? Vote { get; init; }

    /// <summary>Bands finer than a patch, which were taken out.</summary>
    public Ripple? Ripple { get; init; }

    public int[] Blemished => [.. Enumerable.Range(0, Patches.Length).Where(patch => Patches[patch].IsBlemished)];

    /// <summary>Over a third of the blocks are blemished, which is more than a fit can do without.</summary>
    public bool HasTooManyBlemishes => 3 * Blemished.Length > Patches.Length;

    /// <summary>The user said where the chart is.</summary>
    public bool HasGivenCorners { get; init; }

    /// <inheritdoc cref="SampledBlocks.Refinement"/>
    public string? Refinement { get; init; }

    /// <summary>Where the patches were found, it takes edges in two thirds of the blocks to doubt them.</summary>
    public bool IsMisplaced => HasGivenCorners ? HasTooManyBlemishes : 3 * Blemished.Length > 2 * Patches.Length;

    /// <summary>What has been done to the readings, in words for the report.</summary>
    public IReadOnlyList<string> Corrections { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Names the files in a message.</summary>
    public string Label => Path.GetFileName(Paths[0]) + (Paths.Length > 1 ? $" and {Paths.Length - 1} more" : "");

    /// <summary>
    /// The black level that was taken off, in stored units. Null if it is not one number, or if a curve or a dark frame
    /// came after it, so that an offset in the readings does not say what it should have been.
    /// </summary>
    public double? Black { get; init; }

    /// <summary>Whether a response curve was undone in reading them.</summary>
    public bool IsDecoded { get; init; }

    /// <summary>One frame's readings as those of DNG's reference camera, which its matrices are for.</summary>
    public ChartReadings WithoutAnalogBalance()
    {
        if (Info.AnalogBalance is not Triple gains)
            return this;

        PatchReading Divided(PatchReading patch) =>
            patch with
            {
                Rgb = CameraRgb.From(patch.Rgb.Vector / gains),
                Error = patch.Error / gains,
                Noise = patch.Noise / gains,
            };

        return this with
        {
            Patches = Array.ConvertAll(Patches, Divided),
            Corrections = [.. Corrections, "the file's AnalogBalance divided out"],
        };
    }
}
