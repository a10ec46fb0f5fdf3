using SkiaSharp;

namespace Characterize.Engine.Reports;

internal enum Paper
{
    A4,
    Letter,
}

/// <summary>Breaks a document into pages and writes them as a PDF.</summary>
internal static class PdfReport
{
    private const float Margin = 42,
        Footer = 16,
        SmallestScale = 0.8f;

    public static byte[] Of(Document document, Drawings drawings, Paper paper)
    {
        var (pageWidth, pageHeight) = paper == Paper.A4 ? (595.28f, 841.89f) : (612f, 792f);
        float width = pageWidth - 2 * Margin,
            height = pageHeight - 2 * Margin - Footer + 8;
        using var layout = new PdfLayout(drawings);
        var pages = document.Sections.SelectMany(section => Pages(section, layout, width, height)).ToArray();
        var bytes = new MemoryStream();
        using (
            SKDocument pdf = SKDocument.CreatePdf(
                bytes,
                new SKDocumentPdfMetadata
                {
                    Title = document.Title,
                    Creator = "Characterize",
                    RasterDpi = 72,
                    EncodingQuality = 101,
                }
            )
        )
        {
            foreach (var (index, (content, scale)) in pages.Index())
            {
                SKCanvas canvas = pdf.BeginPage(pageWidth, pageHeight);
                canvas.Save();
                canvas.Translate(Margin, Margin - 4);
                canvas.Scale(scale);
                content.Draw(canvas);
                canvas.Restore();
                string number = $"Page {index + 1} of {pages.Length}";
                layout.Quiet.Draw(
                    canvas,
                    layout.Quiet.Wrap(document.Title, width - 80)[0],
                    Margin,
                    pageHeight - Margin
                );
                layout.Quiet.Draw(canvas, number, pageWidth - Margin - layout.Quiet.Width(number), pageHeight - Margin);
                pdf.EndPage();
            }
            pdf.Close();
        }
        return bytes.ToArray();
    }

    private static IEnumerable<(Strip Content, float Scale)> Pages(
        Section section,
        PdfLayout layout,
        float width,
        float height
    )
    {
        for (float scale = 1; section.StandAlone && scale > SmallestScale - 0.01f; scale -= 0.04f)
        {
            if (Strip.Stack(layout.Of(section, width / scale)) is var whole && whole.Height * scale <= height)
                return [(whole, scale)];
        }
        List<Strip> strips = layout.Of(section, width);
        List<List<Strip>> pages =
        [
            [],
        ];
        float used = 0;
        foreach (var (index, strip) in strips.Index())
        {
            float needed = strip.Height;
            for (int next = index; next + 1 < strips.Count && strips[next].KeepWithNext; next++)
                needed += strips[next + 1].Height;
            // A gap may hang into the margin rather than start an empty page.
            if (used > 0 && used + needed > height && strip.Height > 8)
            {
                pages.Add(strip.Heading is { } heading ? [heading] : []);
                used = strip.Heading?.Height ?? 0;
            }
            pages[^1].Add(strip);
            used += strip.Height;
        }
        return pages.Select(page => (Strip.Stack(page), 1f));
    }
}
