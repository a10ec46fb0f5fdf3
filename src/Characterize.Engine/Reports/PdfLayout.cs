using System.Diagnostics;
using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>Turns blocks into strips of a given width. Lengths are in points, and are judgements.</summary>
internal sealed class PdfLayout(Drawings drawings, PdfStyle style)
{
    private const float GapAfterTitle = 5;
    private const float GapBeforeHeading = 6;
    private const float GapAfterHeading = 2;
    private const float GapAfterParagraph = 3;
    private const float GapAfterBanner = 4;
    private const float GapAfterTable = 6;
    private const float GapBeforeCaption = 2;
    private const float GapAfterCaption = 7;
    private const float Gutter = 14;

    private const float BannerPadding = 3;
    private const float BannerIndent = 10;
    private const float BannerBarWidth = 4;

    private const float SignatureHeight = 40;
    private const float SignatureRuleTop = 27;
    private const float SignatureRuleThickness = 0.6f;
    private const float SignatureLabelTop = 29;

    /// <summary>Height over the column's width, so that an upright capture takes no more of the page.</summary>
    private const float LargestPictureAspect = 0.64f;

    public List<Strip> LayOut(Section section, float width)
    {
        Strip title = new PdfCertificate(style, width).Letterhead(section);
        return [title, Strip.Gap(GapAfterTitle), .. LayOut(section.Blocks, width)];
    }

    private IEnumerable<Strip> LayOut(IEnumerable<Block> blocks, float width) =>
        blocks.SelectMany(block => LayOut(block, width));

    private IEnumerable<Strip> LayOut(Block block, float width) =>
        block switch
        {
            Heading heading => [LayOutHeading(heading, width)],
            Paragraph paragraph => [.. LayOutParagraph(paragraph, width), Strip.Gap(GapAfterParagraph)],
            Banner banner => [LayOutBanner(banner, width), Strip.Gap(GapAfterBanner)],
            Stamp stamp => [new PdfCertificate(style, width).Of(stamp), Strip.Gap(GapAfterTable)],
            ScoreCard card => [new PdfCertificate(style, width).Of(card), Strip.Gap(GapAfterHeading)],
            Grid grid => [.. new PdfTable(grid, style, width).LayOut(), Strip.Gap(GapAfterTable)],
            Figure figure => [LayOutFigure(figure, width)],
            Picture picture => [LayOutPicture(picture, width)],
            SideBySide row => [LayOutColumns(row, width)],
            Signature => [new Strip(SignatureHeight, canvas => DrawSignature(canvas, width))],
            _ => throw new UnreachableException(),
        };

    private Strip LayOutHeading(Heading heading, float width)
    {
        IEnumerable<Strip> lines = style.Heading.Lines(heading.Text, width);
        Strip spaced = Strip.Stack([Strip.Gap(GapBeforeHeading), .. lines, Strip.Gap(GapAfterHeading)]);
        return spaced with { KeepWithNext = true };
    }

    private IEnumerable<Strip> LayOutParagraph(Paragraph paragraph, float width) =>
        (paragraph.Quiet ? style.Quiet : style.Body).Lines(paragraph.Text, width);

    private Strip LayOutBanner(Banner banner, float width)
    {
        IEnumerable<Strip> lines = style.Banner.Lines(banner.Text, width, BannerIndent);
        Strip text = Strip.Stack([Strip.Gap(BannerPadding), .. lines, Strip.Gap(BannerPadding)]);
        BannerColors colors = Palette.Of(banner.Severity);

        return new Strip(text.Height, canvas =>
        {
            style.Fill(canvas, 0, 0, width, text.Height, colors.Ground);
            style.Fill(canvas, 0, 0, BannerBarWidth, text.Height, colors.Bar);
            text.Draw(canvas);
        });
    }

    private Strip LayOutFigure(Figure figure, float width)
    {
        float scale = width / Drawings.SizeOf(figure).Width;
        float height = width * (float)figure.Aspect;
        return AddCaption(figure.Caption, width, height, canvas =>
            canvas.DrawPicture(drawings[figure], SKMatrix.CreateScale(scale, scale))
        );
    }

    private Strip LayOutPicture(Picture picture, float width)
    {
        PdfPicture encoded = drawings[picture];
        float scale = Math.Min(width / encoded.Width, LargestPictureAspect * width / encoded.Height);
        var size = new SKSize(encoded.Width * scale, encoded.Height * scale);

        return AddCaption(picture.Caption, width, size.Height, canvas =>
        {
            using SKImage image = SKImage.FromEncodedData(encoded.Jpeg);
            canvas.DrawImage(image, SKRect.Create(size));
        });
    }

    private Strip AddCaption(string caption, float width, float height, Action<SKCanvas> draw)
    {
        var artwork = new Strip(height + GapBeforeCaption, draw);
        return Strip.Stack([artwork, .. style.Quiet.Lines(caption, width), Strip.Gap(GapAfterCaption)]);
    }

    private Strip LayOutColumns(SideBySide row, float width)
    {
        int count = row.Columns.Length;
        float columnWidth = (width - Gutter * (count - 1)) / count;
        Strip[] columns = [.. row.Columns.Select(blocks => Strip.Stack([.. LayOut(blocks, columnWidth)]))];
        return Strip.Abreast(columns, columnWidth + Gutter);
    }

    private void DrawSignature(SKCanvas canvas, float width)
    {
        float pitch = (width + Gutter) / Signature.Fields.Length;
        foreach ((int index, string field) in Signature.Fields.Index())
        {
            float left = index * pitch;
            style.Fill(canvas, left, SignatureRuleTop, pitch - Gutter, SignatureRuleThickness, Palette.Text);
            style.Quiet.Draw(canvas, field, left, SignatureLabelTop);
        }
    }
}
