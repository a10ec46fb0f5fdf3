using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>Previews of one scale, which are searched together.</summary>
/// <param name="Previews">The whole area, or some windows on it.</param>
/// <param name="Mean">The mean colour of the whole area.</param>
internal sealed record View(Preview[] Previews, Triple Mean)
{
    public int Factor => Previews[0].Factor;

    public static View Of(Preview whole) => new([whole], whole.MeanColor());
}

/// <summary>
/// The previews in which a chart is looked for, each made only when it is asked for. Their pixels come to about two
/// million, whatever the capture's size: beyond the middle scales, only windows on colourful spots are looked at.
/// </summary>
internal sealed class Views(Capture capture, Region area, ChartLayout layout, CancellationToken cancel)
{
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

    /// <summary>The pixels of all windows at one scale. A judgement: six windows for a ColorChecker.</summary>
    private const int PixelsInWindows = 300_000;

    /// <summary>
    /// In pixels. A judgement: about the pitch of a chart that shows at one scale, and did not at half that scale.
    /// </summary>
    private const int PitchOfNewChart = 8;

    /// <summary>Previews' sizes over the first's: coarser for a noisy capture, and finer for a small chart.</summary>
    private static readonly double[] WholeZooms = [1, 0.5, 2, 0.25];

    /// <summary>The same for windows.</summary>
    private static readonly double[] WindowZooms = [4, 8, 16];

    /// <summary>Views that are finer than this are only for a small chart.</summary>
    public int UsualFactor => Preview.FactorFor(capture, area, UsualPreviewSide);

    private int FirstSide => Math.Max(UsualPreviewSide, PreviewPixelsPerPitch * Math.Max(layout.Rows, layout.Columns));

    /// <summary>In preview pixels.</summary>
    private int WindowSide => (int)(PreviewPixelsPerPitch * double.Hypot(layout.Rows, layout.Columns));

    /// <summary>A quick look at a few rows first, and then each zoom with all rows.</summary>
    public IEnumerable<View> InTurn()
    {
        int firstFactor = FactorAt(zoom: 1);
        bool isSparse = firstFactor >= LeastSparseFactor;
        if (IsUsable(firstFactor))
            yield return View.Of(Preview.Of(capture, area, [firstFactor], isSparse, cancel)[0]);

        int[] factors = [.. WholeZooms.Select(FactorAt).Distinct().Where(IsUsable)];
        if (factors.Length == 0)
            yield break;

        Preview[] wholes = Preview.Of(capture, area, factors, sparse: false, cancel);
        foreach (Preview whole in wholes.Where(whole => isSparse || whole.Factor != firstFactor))
            yield return View.Of(whole);

        Preview finest = wholes.MinBy(whole => whole.Factor)!;
        Triple mean = finest.MeanColor();
        foreach (int factor in WindowZooms.Select(FactorAt).Distinct().Where(factor => factor < finest.Factor))
        {
            double pitch = (double)PitchOfNewChart * factor / finest.Factor;
            int count = Math.Max(1, PixelsInWindows / (WindowSide * WindowSide));
            Preview[] windows = WindowsOn(ColorfulSpots.In(finest, mean, pitch), factor, count);
            if (windows.Length > 0)
                yield return new View(windows, mean);
        }
    }

    /// <summary>Windows on the first spots, passing over any that is near the middle of an earlier window.</summary>
    public Preview[] WindowsOn(IEnumerable<ColorfulSpot> spots, int factor, int count)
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

    /// <summary>It lies within the area, and on the bins of a preview of the whole.</summary>
    private Region WindowAround(Point center, int factor)
    {
        int width = Math.Min(WindowSide, area.Width / factor);
        int height = Math.Min(WindowSide, area.Height / factor);
        int left = Math.Clamp((int)(center.X - area.X) / factor - width / 2, 0, area.Width / factor - width);
        int top = Math.Clamp((int)(center.Y - area.Y) / factor - height / 2, 0, area.Height / factor - height);
        return new Region(area.X + left * factor, area.Y + top * factor, width * factor, height * factor);
    }

    private int FactorAt(double zoom) => Preview.FactorFor(capture, area, (int)(FirstSide * zoom));

    private bool IsUsable(int factor) => Math.Min(area.Width, area.Height) / factor >= LeastPreviewSide;
}
