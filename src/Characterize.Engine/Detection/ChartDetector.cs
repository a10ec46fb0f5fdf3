using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>Finds a chart: looks for lattices of even blobs at several scales and thresholds, until one holds it for sure.</summary>
internal static class ChartDetector
{
    private const int FirstSide = 400,
        LargestPreview = 16_000_000;

    /// <summary>In pitches. A grid between these is kept in case no other look gives a surer one; beyond them, centres were seen to leave their patches.</summary>
    private const double SureDoubt = 0.1,
        LargestDoubt = 0.22;

    private static readonly float[] Thresholds = [0.12f, 0.06f, 0.24f, 0.03f, 0.45f];

    public static ChartLocation Find(Capture capture, Chart chart, CancellationToken cancel = default)
    {
        ChartLocation? best = null;
        foreach (var (factor, sparse) in Scales(capture, chart))
        {
            foreach (ChartLocation found in Candidates(capture, chart, factor, sparse, cancel))
            {
                if (found.Doubt < SureDoubt && found.Match.IsCertain)
                    return found;
                if (
                    found.Doubt < LargestDoubt
                    && (best is null || found.Doubt + found.Match.Cost < best.Doubt + best.Match.Cost)
                )
                    best = found;
            }
            // Still finer looks are slow, and only for a chart too small to have been seen yet.
            if (best is not null && factor < Preview.FactorFor(capture, FirstSide))
                break;
        }
        return best
            ?? throw new ChartNotFoundException(
                $"No whole {chart.Layout.Name} was found in {Path.GetFileName(capture.Path)}. {DumpAdvice.Doubt(capture)}".Trim(),
                "Have the whole chart in the frame, in focus and free of glare. If it is there, give --corners x,y,x,y,x,y,x,y: the pixel centres of patches "
                    + string.Join(", ", chart.Layout.Corners.Select(patch => $"{patch + 1} ({chart.Names[patch]})"))
                    + ". For another chart, give --chart and --reference."
            );
    }

    private static IEnumerable<ChartLocation> Candidates(
        Capture capture,
        Chart chart,
        int factor,
        bool sparse,
        CancellationToken cancel
    )
    {
        Preview preview = Preview.Of(capture, factor, sparse, cancel);
        var (finder, placer) = (new BlobFinder(preview), new ChartPlacer(chart, preview));
        return Thresholds
            .Select(threshold =>
            {
                cancel.ThrowIfCancellationRequested();
                var lattices = new Lattices(
                    finder.Find(threshold, leastArea: factor == Preview.FinestFactor(capture) ? 4 : 12)
                );
                return lattices
                    .Grow()
                    .Select(lattice => placer.Place(lattice, lattices))
                    .FirstOrDefault(location => location is not null);
            })
            .OfType<ChartLocation>();
    }

    /// <summary>A quick look first; then with all rows, coarser for a noisy capture and finer for a small chart.</summary>
    private static IEnumerable<(int Factor, bool Sparse)> Scales(Capture capture, Chart chart)
    {
        int side = Math.Max(FirstSide, 30 * Math.Max(chart.Layout.Rows, chart.Layout.Columns));
        return ((double[])[1, 1, 0.5, 2, 0.25, 4, 8, 16])
            .Select((zoom, i) => (Factor: Preview.FactorFor(capture, (int)(side * zoom)), Sparse: i == 0))
            .Select(scale => scale with { Sparse = scale.Sparse && scale.Factor > 2 })
            .Distinct()
            .Where(scale =>
                Math.Min(capture.Width, capture.Height) / scale.Factor >= 8
                && (long)capture.Width * capture.Height / scale.Factor / scale.Factor <= LargestPreview
            );
    }
}
