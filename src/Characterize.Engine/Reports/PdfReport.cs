using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>Writes a document as a PDF. Lengths are in points, and the margins are judgements.</summary>
internal static class PdfReport
{
    private const float Margin = 42;

    /// <summary>How far the content may reach into the margin above and below.</summary>
    private const float Overhang = 4;

    /// <summary>Kept free above the footer, which stands in the bottom margin.</summary>
    private const float FooterClearance = 16;

    /// <summary>Kept free of the title in the footer.</summary>
    private const float PageNumberWidth = 80;

    private const float PointsPerInch = 72;

    /// <summary>Skia takes an image quality above 100 to mean lossless.</summary>
    private const int LosslessQuality = 101;

    /// <summary>210 × 297 mm.</summary>
    private static readonly SKSize A4 = new(595.28f, 841.89f);

    private static readonly SKSize Letter = new(8.5f * PointsPerInch, 11 * PointsPerInch);

    public static byte[] Of(Document document, Drawings drawings, Paper paper)
    {
        SKSize sheet = paper == Paper.A4 ? A4 : Letter;
        float contentHeight = sheet.Height - 2 * Margin - FooterClearance + 2 * Overhang;

        using var style = new PdfStyle();
        var paginator = new PdfPaginator(new PdfLayout(drawings, style), ContentWidth(sheet), contentHeight);
        PdfPage[] pages = [.. document.Sections.SelectMany(paginator.Paginate)];

        var bytes = new MemoryStream();
        using (SKDocument pdf = SKDocument.CreatePdf(bytes, Metadata(document.Title)))
        {
            foreach ((int index, PdfPage page) in pages.Index())
            {
                SKCanvas canvas = pdf.BeginPage(sheet.Width, sheet.Height);
                DrawContent(canvas, page);
                DrawFooter(canvas, sheet, style.Quiet, document.Title, $"Page {index + 1} of {pages.Length}");
                pdf.EndPage();
            }
            pdf.Close();
        }
        return bytes.ToArray();
    }

    private static float ContentWidth(SKSize sheet) => sheet.Width - 2 * Margin;

    private static SKDocumentPdfMetadata Metadata(string title) =>
        new()
        {
            Title = title,
            Creator = "Characterize",
            RasterDpi = PointsPerInch,
            EncodingQuality = LosslessQuality,
        };

    private static void DrawContent(SKCanvas canvas, PdfPage page)
    {
        canvas.Save();
        canvas.Translate(Margin, Margin - Overhang);
        canvas.Scale(page.Scale);
        page.Content.Draw(canvas);
        canvas.Restore();
    }

    private static void DrawFooter(SKCanvas canvas, SKSize sheet, PdfFont font, string title, string pageNumber)
    {
        float top = sheet.Height - Margin;
        string firstLine = font.Wrap(title, ContentWidth(sheet) - PageNumberWidth)[0];
        font.Draw(canvas, firstLine, Margin, top);
        font.Draw(canvas, pageNumber, sheet.Width - Margin - font.Width(pageNumber), top);
    }
}
