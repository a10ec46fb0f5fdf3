using System.Buffers;
using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using Characterize.Engine.Files;
using ScottPlot;
using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>
/// A document's figures, each drawn once as vectors and then replayed into the PDF and the HTML; and its pictures, as
/// the PDF takes them.
/// </summary>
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

    private readonly Dictionary<Figure, SKPicture> figures;
    private readonly Dictionary<Picture, PdfPicture> pictures;

    private Drawings(Dictionary<Figure, SKPicture> figures, Dictionary<Picture, PdfPicture> pictures)
    {
        this.figures = figures;
        this.pictures = pictures;
    }

    public SKPicture this[Figure figure] => figures[figure];

    public PdfPicture this[Picture picture] => pictures[picture];

    /// <summary>The figures need one thread, so the pictures are encoded on the others meanwhile.</summary>
    public static Drawings Of(IEnumerable<Figure> figures, IEnumerable<Picture> pictures)
    {
        MemoryShortage.RequireRoomFor(MemoryShortage.SkiaBytes);
        Dictionary<Figure, SKPicture> recorded = [];
        ConcurrentDictionary<Picture, PdfPicture> encoded = [];
        Action[] jobs =
        [
            () => recorded = figures.Distinct().ToDictionary(figure => figure, Record),
            .. pictures.Distinct().Select<Picture, Action>(picture => () => encoded[picture] = PdfPicture.Of(picture)),
        ];
        Parallelism.For(jobs.Length, index => jobs[index]());
        return new Drawings(recorded, new(encoded));
    }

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

    /// <summary>
    /// Writes an element to stand inline. Its identifiers get a prefix, as all figures share one page.
    /// </summary>
    public void WriteSvg(TextWriter html, Figure figure, string prefix)
    {
        SKSizeI size = SizeOf(figure);
        using SKData bytes = SvgFileOf(figures[figure], size);
        char[] rented = ArrayPool<char>.Shared.Rent((int)bytes.Size);
        ReadOnlySpan<char> file = rented.AsSpan(0, Encoding.UTF8.GetChars(bytes.AsSpan(), rented));

        // Skia's opening tag fixes the size. With a view box in its place, the figure scales with the page.
        ReadOnlySpan<char> element = file[file.IndexOf("<svg", StringComparison.Ordinal)..];
        html.Write($"<svg role=\"img\" viewBox=\"0 0 {size.Width} {size.Height}\">");
        WriteRenumbered(html, element[(element.IndexOf('>') + 1)..], prefix);
        ArrayPool<char>.Shared.Return(rented);
    }

    public void Dispose()
    {
        foreach (SKPicture figure in figures.Values)
            figure.Dispose();
    }

    /// <summary>Skia counts its identifiers through the whole process, so they would differ from run to run.</summary>
    private static void WriteRenumbered(TextWriter html, ReadOnlySpan<char> svg, string prefix)
    {
        Dictionary<string, int> numbers = [];
        int written = 0;
        foreach (ValueMatch match in Identifier().EnumerateMatches(svg))
        {
            ReadOnlySpan<char> withLead = svg.Slice(match.Index, match.Length);
            int leadLength = withLead.LastIndexOfAny('"', '#') + 1;
            string name = withLead[leadLength..].ToString();
            numbers.TryAdd(name, numbers.Count);

            html.Write(svg[written..(match.Index + leadLength)]);
            html.Write(Invariant($"{prefix}{numbers[name]}"));
            written = match.Index + match.Length;
        }
        html.Write(svg[written..]);
    }

    private static SKData SvgFileOf(SKPicture picture, SKSizeI size)
    {
        using var bytes = new SKDynamicMemoryWStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(size), bytes))
            canvas.DrawPicture(picture);
        return bytes.DetachAsData();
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
    [GeneratedRegex("""(?: id="|"url\(#|href="#)[^")]+""")]
    private static partial Regex Identifier();
}
