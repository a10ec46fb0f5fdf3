using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>
/// Finds a chart in a capture. It looks at several scales and thresholds until one look is sure. In each look:
/// <list type="number">
/// <item><see cref="RoughnessMap"/> and <see cref="BlobFinder"/> find the even areas of a binned preview.</item>
/// <item><see cref="LatticeFinder"/> grows regular grids through them.</item>
/// <item><see cref="ChartPlacer"/> tries all <see cref="Placements"/> of the chart on each lattice, extends the best
/// to a whole <see cref="ChartGrid"/>, and judges them by <see cref="ColorMatch"/>.</item>
/// </list>
/// The method is this project's own (docs/methods.md, Detection), so its thresholds are judgements or tuned.
/// docs/performance.md says how they do together on public captures.
/// </summary>
internal static class ChartDetector
{
    /// <summary>In pitches. A judgement: a block that is this far off still lies well inside its patch.</summary>
    private const double SureCenterUncertainty = 0.1;

    /// <summary>In pitches. Beyond it, centres were seen to leave their patches.</summary>
    private const double LargestCenterUncertainty = 0.22;

    /// <summary>
    /// The longer side of the first preview, in pixels. A judgement: quick, and enough for a ColorChecker that spans
    /// a fifth of the frame.
    /// </summary>
    private const int UsualPreviewSide = 400;

    /// <summary>A judgement: a chart of many patches gets a first preview with this many pixels for each.</summary>
    private const int PreviewPixelsPerPitch = 30;

    /// <summary>In pixels. A judgement: a narrower preview cannot hold rows of patches.</summary>
    private const int LeastPreviewSide = 8;

    /// <summary>A judgement: it bounds the time and memory that a capture with no chart takes.</summary>
    private const int MostPreviewPixels = 16_000_000;

    /// <summary>A sparse preview reads at least two rows of each bin, so smaller bins save nothing.</summary>
    private const int LeastSparseFactor = 3;

    /// <summary>In preview pixels. A judgement: smaller blobs are mostly noise, and a finer look will follow.</summary>
    private const int LeastBlobArea = 12;

    /// <summary>In preview pixels. A judgement: where no finer look can follow, 2×2 must do.</summary>
    private const int LeastBlobAreaAtFinest = 4;

    /// <summary>
    /// Roughness below which a cell is even, in the order tried. A judgement: a middle value, and then about octaves
    /// down for faint edges and up for noise.
    /// </summary>
    private static readonly float[] RoughnessThresholds = [0.12f, 0.06f, 0.24f, 0.03f, 0.45f];

    /// <summary>Previews' sizes over the first's: coarser for a noisy capture, and finer for a small chart.</summary>
    private static readonly double[] Zooms = [1, 0.5, 2, 0.25, 4, 8, 16];

    public static ChartLocation Find(Capture capture, Chart chart, CancellationToken cancel = default)
    {
        ChartLocation? best = null;
        foreach (Scale scale in ChooseScales(capture, chart.Layout))
        {
            foreach (ChartLocation found in LookAt(capture, chart, scale, cancel))
            {
                if (found.CenterUncertainty < SureCenterUncertainty && found.Match.IsCertain)
                    return found;
                if (found.CenterUncertainty < LargestCenterUncertainty && IsBetter(found, best))
                    best = found;
            }

            // Still finer looks are slow, and only for a chart too small to have been seen yet.
            if (best is not null && scale.Factor < Preview.FactorFor(capture, UsualPreviewSide))
                break;
        }
        return best ?? throw NotFound(capture, chart);
    }

    private static bool IsBetter(ChartLocation found, ChartLocation? best) =>
        best is null || found.CenterUncertainty + found.Match.Cost < best.CenterUncertainty + best.Match.Cost;

    /// <summary>A quick look at a few rows first, and then each zoom with all rows.</summary>
    private static IEnumerable<Scale> ChooseScales(Capture capture, ChartLayout layout)
    {
        int firstSide = Math.Max(UsualPreviewSide, PreviewPixelsPerPitch * Math.Max(layout.Rows, layout.Columns));
        int firstFactor = Preview.FactorFor(capture, firstSide);

        var quick = new Scale(firstFactor, Sparse: firstFactor >= LeastSparseFactor);
        IEnumerable<Scale> thorough = Zooms.Select(zoom => new Scale(
            Preview.FactorFor(capture, (int)(firstSide * zoom)),
            Sparse: false
        ));
        return thorough.Prepend(quick).Distinct().Where(scale => GivesUsablePreview(capture, scale.Factor));
    }

    private static bool GivesUsablePreview(Capture capture, int factor)
    {
        int shorterSide = Math.Min(capture.Width, capture.Height) / factor;
        long pixels = (long)capture.Width * capture.Height / factor / factor;
        return shorterSide >= LeastPreviewSide && pixels <= MostPreviewPixels;
    }

    /// <summary>At most one location for each threshold, which is tried only when it is asked for.</summary>
    private static IEnumerable<ChartLocation> LookAt(
        Capture capture,
        Chart chart,
        Scale scale,
        CancellationToken cancel
    )
    {
        Preview preview = Preview.Of(capture, scale.Factor, scale.Sparse, cancel);
        RoughnessMap roughness = RoughnessMap.Of(preview);
        int leastArea = scale.Factor == Preview.FinestFactor(capture) ? LeastBlobAreaAtFinest : LeastBlobArea;

        foreach (float threshold in RoughnessThresholds)
        {
            cancel.ThrowIfCancellationRequested();
            BlobIndex blobs = BlobIndex.Of(BlobFinder.Find(roughness, threshold, leastArea));
            var placer = new ChartPlacer(chart, preview, blobs);

            ChartLocation? location = LatticeFinder
                .Find(blobs)
                .Select(placer.Place)
                .FirstOrDefault(at => at is not null);
            if (location is not null)
                yield return location;
        }
    }

    private static ChartNotFoundException NotFound(Capture capture, Chart chart)
    {
        string file = Path.GetFileName(capture.Path);
        IEnumerable<string> corners = chart.Layout.Corners.Select(patch => $"{patch + 1} ({chart.Names[patch]})");
        return new ChartNotFoundException(
            $"No whole {chart.Layout.Name} was found in {file}. {DumpAdvice.DescribeLikelyMistake(capture)}".Trim(),
            "Have the whole chart in the frame, in focus and free of glare. If it is there, give "
                + $"--corners x,y,x,y,x,y,x,y: the pixel centres of patches {string.Join(", ", corners)}. "
                + "For another chart, give --chart and --reference."
        );
    }

    /// <param name="Factor">Capture pixels to one of the preview's, each way.</param>
    /// <param name="Sparse">Only the middle rows of each bin are read.</param>
    private readonly record struct Scale(int Factor, bool Sparse);
}
