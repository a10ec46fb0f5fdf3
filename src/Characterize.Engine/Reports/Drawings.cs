using System.Text;
using System.Text.RegularExpressions;
using ScottPlot;
using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>A document's figures, each drawn once as vectors and then replayed into the PDF and the HTML.</summary>
internal sealed partial class Drawings : IDisposable
{
    /// <summary>ScottPlot's font cache and shared paints are not thread-safe.</summary>
    private static readonly Lock Gate = new();

    private readonly Dictionary<Figure, SKPicture> pictures = [];

    public Drawings(IEnumerable<Figure> figures)
    {
        foreach (Figure figure in figures)
            pictures[figure] = Record(figure);
    }

    public SKPicture this[Figure figure] => pictures[figure];

    public static SKSizeI SizeOf(Figure figure) =>
        (figure.Wide ? 860 : 420) is var width ? new(width, (int)(width * figure.Aspect)) : default;

    public static bool IsPicture(byte[] png)
    {
        using SKCodec? codec = SKCodec.Create(new MemoryStream(png));
        return codec is { EncodedFormat: SKEncodedImageFormat.Png, Info: { Width: <= 4096, Height: <= 4096 } }
            && codec.GetPixels(out _) == SKCodecResult.Success;
    }

    public static byte[] Png(Figure figure)
    {
        const int Zoom = 2;
        using SKPicture picture = Record(figure);
        using var surface = SKSurface.Create(
            new SKImageInfo(Zoom * SizeOf(figure).Width, Zoom * SizeOf(figure).Height)
        );
        surface.Canvas.Clear(SKColors.White);
        surface.Canvas.Scale(Zoom);
        surface.Canvas.DrawPicture(picture);
        using SKImage image = surface.Snapshot();
        using SKData png = image.Encode();
        return png.ToArray();
    }

    /// <summary>An element to put inline. Its identifiers get a prefix, since all the figures share one page.</summary>
    public string Svg(Figure figure, string prefix)
    {
        SKSizeI size = SizeOf(figure);
        var bytes = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(size), bytes))
            canvas.DrawPicture(pictures[figure]);
        string svg = Encoding.UTF8.GetString(bytes.ToArray());
        string body = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..];
        return $"<svg role=\"img\" viewBox=\"0 0 {size.Width} {size.Height}\">{Identifier().Replace(body, "$0" + prefix)}";
    }

    public void Dispose()
    {
        foreach (SKPicture picture in pictures.Values)
            picture.Dispose();
    }

    private static SKPicture Record(Figure figure)
    {
        lock (Gate)
        {
            GC.KeepAlive(ReportFonts.Regular);
            using var plot = new Plot();
            using var recorder = new SKPictureRecorder();
            plot.FigureBackground.Color = Colors.Transparent;
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            plot.Axes.Bottom.TickLabelStyle.FontSize = plot.Axes.Left.TickLabelStyle.FontSize = Plots.TextSize - 1;
            figure.Draw(plot);
            SKSizeI size = SizeOf(figure);
            plot.Render(recorder.BeginRecording(SKRect.Create(size)), size.Width, size.Height);
            return recorder.EndRecording();
        }
    }

    [GeneratedRegex(""" id="|url\(#|href="#""")]
    private static partial Regex Identifier();
}
