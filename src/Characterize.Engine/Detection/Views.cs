using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>Previews of one scale, which are searched together.</summary>
/// <param name="Previews">The whole capture, or some windows on it.</param>
/// <param name="Mean">The mean colour of the whole capture.</param>
internal sealed record View(Preview[] Previews, Triple Mean)
{
    public int Factor => Previews[0].Factor;

    public RoughnessMap[] Roughness => field ??= Array.ConvertAll(Previews, preview => RoughnessMap.Of(preview, Mean));

    public static View Of(Preview whole) => new([whole], whole.MeanColor());
}

/// <summary>
/// The previews in which a chart is looked for, each made only when it is asked for. Their pixels come to about two
/// million, whatever the capture's size: beyond the middle scales, only windows on colourful spots are looked at.
/// </summary>
internal sealed class Views(Capture capture, ChartLayout layout, CancellationToken cancel)
{
    /// <summary>The spots that <see cref="CloserTo"/> needs. A judgement: one small chart gives up to twenty.</summary>
    public const int SpotsWorthRanking = 64;

    /// <summary>The windows of <see cref="CloserTo"/>. A judgement: it must not slow down a find.</summary>
    private const int CloserWindows = 2;

    /// <summary>Their zoom. A judgement: for charts down to a twentieth of the frame's width.</summary>
    private const double CloserZoom = 3;

    /// <summary>
    /// The longer side of the first preview, in pixels. A judgement: quick, and enough for a ColorChecker that spans
    /// a fifth of the frame.
    /// </summary>
    private const int UsualPreviewSide = 400;

    /// <summary>
    /// A judgement: a chart of many patches gets a first preview with this many pixels for each, and so does a window.
    /// </summary>
    private const int PreviewPixelsPerPitch = 30;

    /// <summary>In pixels. A judgement: a narrower preview cannot hold rows of patches.</summary>
    private const int LeastPreviewSide = 8;

    /// <summary>A sparse preview reads at least two rows of each bin, so smaller bins save nothing.</summary>
    private const int LeastSparseFactor = 3;

    /// <summary>The pixels of all windows at one scale. A judgement: eight windows for a ColorChecker.</summary>
    private const int PixelsInWindows = 380_000;

    /// <summary>
    /// In pixels. A judgement: about the pitch of a chart that shows at one scale, and did not at half that scale.
    /// </summary>
    private const int PitchOfNewChart = 8;

    /// <summary>Previews' sizes over the first's: coarser for a noisy capture, and finer for a small chart.</summary>
    private static readonly double[] WholeZooms = [1, 0.5, 2, 0.25];

    /// <summary>The same for windows.</summary>
    private static readonly double[] WindowZooms = [4, 8, 16];

    private View? first;

    /// <summary>The first preview of the whole; null before it is made, or if the capture is too narrow.</summary>
    public Preview? Overview => first?.Previews[0];

    /// <summary>Views that are finer than this are only for a small chart.</summary>
    public int UsualFactor => Preview.FactorFor(capture, UsualPreviewSide);

    private int FirstSide => Math.Max(UsualPreviewSide, PreviewPixelsPerPitch * Math.Max(layout.Rows, layout.Columns));

    /// <summary>In preview pixels.</summary>
    private int WindowSide => (int)(PreviewPixelsPerPitch * double.Hypot(layout.Rows, layout.Columns));

    /// <summary>A quick look at a few rows first, and then each zoom with all rows.</summary>
    public IEnumerable<View> InTurn()
    {
        int firstFactor = FactorAt(zoom: 1);
        bool isSparse = firstFactor >= LeastSparseFactor;
        if (IsUsable(firstFactor))
            yield return first = View.Of(Preview.Of(capture, firstFactor, isSparse, cancel));

        int[] factors = [.. WholeZooms.Select(FactorAt).Distinct().Where(IsUsable)];
        if (factors.Length == 0)
            yield break;

        Preview[] wholes = Preview.Of(capture, capture.Whole, factors, sparse: false, cancel);
        foreach (Preview whole in wholes.Where(whole => isSparse || whole.Factor != firstFactor))
            yield return View.Of(whole);

        Preview finest = wholes.MinBy(whole => whole.Factor)!;
        Triple mean = finest.MeanColor();
        foreach (int factor in WindowZooms.Select(FactorAt).Distinct().Where(factor => factor < finest.Factor))
        {
            double pitch = (double)PitchOfNewChart * factor / finest.Factor;
            int count = Math.Max(1, PixelsInWindows / (WindowSide * WindowSide));
            Preview[] windows = WindowsOn(SpotsOfTwoSizes(finest, mean, pitch), factor, count);
            if (windows.Length > 0)
                yield return new View(windows, mean);
        }
    }

    /// <summary>The colourful spots of the first view, the most colourful first.</summary>
    public IEnumerable<ColorfulSpot> SpotsInFirst() =>
        first is null ? [] : ColorfulSpots.In(first.Previews[0], first.Mean, PitchOfNewChart / 2.0);

    /// <summary>A finer view of a few of those spots; null if there is none.</summary>
    public View? CloserTo(IEnumerable<ColorfulSpot> spots)
    {
        int factor = FactorAt(CloserZoom);
        if (first is null || factor == first.Factor)
            return null;

        Preview[] windows = WindowsOn(spots, factor, CloserWindows);
        return windows.Length == 0 ? null : new View(windows, first.Mean);
    }

    /// <summary>In turns, since clutter that outdoes a chart at one size seldom does so at the other.</summary>
    private static IEnumerable<ColorfulSpot> SpotsOfTwoSizes(Preview preview, Triple mean, double pitch) =>
        ColorfulSpots
            .In(preview, mean, pitch)
            .Zip(ColorfulSpots.In(preview, mean, pitch / 2), (larger, smaller) => (ColorfulSpot[])[larger, smaller])
            .SelectMany(pair => pair);

    /// <summary>Windows on the first spots, passing over any that is near the middle of an earlier window.</summary>
    private Preview[] WindowsOn(IEnumerable<ColorfulSpot> spots, int factor, int count)
    {
        double nearMiddle = WindowSide * factor / 4.0;
        List<Point> centers = [];
        foreach (ColorfulSpot spot in spots)
        {
            if (centers.TrueForAll(center => (center - spot.Center).Length > nearMiddle))
                centers.Add(spot.Center);
            if (centers.Count == count)
                break;
        }

        Region[] windows = [.. centers.Select(center => WindowAround(center, factor)).Distinct()];
        return Array.ConvertAll(windows, window => Preview.Of(capture, window, [factor], sparse: false, cancel)[0]);
    }

    /// <summary>It lies within the capture, and on the bins of a preview of the whole.</summary>
    private Region WindowAround(Point center, int factor)
    {
        int width = Math.Min(WindowSide, capture.Width / factor);
        int height = Math.Min(WindowSide, capture.Height / factor);
        int left = Math.Clamp((int)center.X / factor - width / 2, 0, capture.Width / factor - width);
        int top = Math.Clamp((int)center.Y / factor - height / 2, 0, capture.Height / factor - height);
        return new Region(left * factor, top * factor, width * factor, height * factor);
    }

    private int FactorAt(double zoom) => Preview.FactorFor(capture, (int)(FirstSide * zoom));

    private bool IsUsable(int factor) => Math.Min(capture.Width, capture.Height) / factor >= LeastPreviewSide;
}
