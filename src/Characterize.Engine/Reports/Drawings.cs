using System.Text;
using System.Text.RegularExpressions;
using Characterize.Engine.Files;
using ScottPlot;
using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>A document's figures, each drawn once as vectors and then replayed into the PDF and the HTML.</summary>
internal sealed partial class Drawings : IDisposable
{
    // In pixels: about what a figure gets of the HTML page, so that its lettering shows at its own size.
    private const int ColumnWidth = 420;
    private const int PageWidth = 860;

    /// <summary>Pixels of a PNG to each of the figure's. A judgement: sharp on a dense screen.</summary>
    private const int PngZoom = 2;

    /// <summary>In pixels. A judgement: it bounds the memory that a stored picture takes to decode.</summary>
    public const int LargestPictureSide = 4096;

    /// <summary>ScottPlot's font cache and shared paints are not thread-safe.</summary>
    private static readonly Lock Gate = new();

    private readonly Dictionary<Figure, SKPicture> pictures;

    private Drawings(Dictionary<Figure, SKPicture> pictures) => this.pictures = pictures;

    public SKPicture this[Figure figure] => pictures[figure];

    public static Drawings Of(IEnumerable<Figure> figures) =>
        new(figures.Distinct().ToDictionary(figure => figure, Record));

    public static SKSizeI SizeOf(Figure figure)
    {
        int width = figure.Wide ? PageWidth : ColumnWidth;
        return new SKSizeI(width, (int)(width * figure.Aspect));
    }

    public static bool IsPicture(byte[] png) => IsPicture(png, SKEncodedImageFormat.Png);

    /// <summary>
    /// Whether a file is a whole picture in one of some formats, and small enough to go into a report.
    /// </summary>
    public static bool IsPicture(byte[] file, params SKEncodedImageFormat[] formats)
    {
        MemoryShortage.RequireRoomFor(MemoryShortage.SkiaBytes);
        using SKCodec? codec = SKCodec.Create(new MemoryStream(file));
        if (codec is null || !formats.Contains(codec.EncodedFormat))
            return false;
        if (codec.Info.Width > LargestPictureSide || codec.Info.Height > LargestPictureSide)
            return false;

        return codec.GetPixels(out _) == SKCodecResult.Success;
    }

    public static byte[] Png(Figure figure)
    {
        SKSizeI size = SizeOf(figure);
        using SKPicture picture = Record(figure);
        using var surface = SKSurface.Create(new SKImageInfo(PngZoom * size.Width, PngZoom * size.Height));
        surface.Canvas.Clear(SKColors.White);
        surface.Canvas.Scale(PngZoom);
        surface.Canvas.DrawPicture(picture);

        using SKImage image = surface.Snapshot();
        using SKData png = image.Encode();
        return png.ToArray();
    }

    /// <summary>An element to put inline. Its identifiers get a prefix, since all the figures share one page.</summary>
    public string Svg(Figure figure, string prefix)
    {
        SKSizeI size = SizeOf(figure);
        string file = WriteSvgFile(pictures[figure], size);

        // Skia's opening tag fixes the size. With a view box in its place, the figure scales with the page.
        int tagStart = file.IndexOf("<svg", StringComparison.Ordinal);
        int tagEnd = file.IndexOf('>', tagStart);
        string rest = Renumber(file[(tagEnd + 1)..], prefix);
        return $"<svg role=\"img\" viewBox=\"0 0 {size.Width} {size.Height}\">{rest}";
    }

    public void Dispose()
    {
        foreach (SKPicture picture in pictures.Values)
            picture.Dispose();
    }

    /// <summary>Skia counts its identifiers through the whole process, so they would differ from run to run.</summary>
    private static string Renumber(string svg, string prefix)
    {
        Dictionary<string, int> numbers = [];
        return Identifier()
            .Replace(svg, match =>
            {
                string name = match.Groups["name"].Value;
                numbers.TryAdd(name, numbers.Count);
                return Invariant($"{match.Groups["lead"].Value}{prefix}{numbers[name]}");
            });
    }

    private static string WriteSvgFile(SKPicture picture, SKSizeI size)
    {
        var bytes = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(size), bytes))
            canvas.DrawPicture(picture);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private static SKPicture Record(Figure figure)
    {
        lock (Gate)
        {
            MemoryShortage.RequireRoomFor(MemoryShortage.SkiaBytes);
            using Plot plot = Plots.Blank();
            figure.Draw(plot);

            SKSizeI size = SizeOf(figure);
            using var recorder = new SKPictureRecorder();
            plot.Render(recorder.BeginRecording(SKRect.Create(size)), size.Width, size.Height);
            return recorder.EndRecording();
        }
    }

    /// <summary>An identifier and what comes just before it, where it is defined and where it is used.</summary>
    [GeneratedRegex("""(?<lead> id="|"url\(#|href="#)(?<name>[^")]+)""")]
    private static partial Regex Identifier();
}
