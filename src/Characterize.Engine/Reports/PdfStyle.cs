using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>The fonts and the paint of one PDF. Sizes are in points, and are judgements.</summary>
internal sealed class PdfStyle : IDisposable
{
    private const float LargeSize = 26;
    private const float TitleSize = 17;
    private const float HeadingSize = 11;
    private const float BannerSize = 10;
    private const float BodySize = 8.5f;
    private const float QuietSize = 7.8f;

    private readonly SKPaint paint = new() { IsAntialias = true };

    public PdfFont Large { get; } = new(LargeSize, Palette.Text, bold: true);

    public PdfFont LargeOnDark { get; } = new(LargeSize, Palette.Blank, bold: true);

    public PdfFont Title { get; } = new(TitleSize, Palette.Text, bold: true);

    public PdfFont Heading { get; } = new(HeadingSize, Palette.Text, bold: true);

    public PdfFont Banner { get; } = new(BannerSize, Palette.Text, bold: true);

    public PdfFont Body { get; } = new(BodySize, Palette.Text);

    public PdfFont Strong { get; } = new(BodySize, Palette.Text, bold: true);

    public PdfFont Quiet { get; } = new(QuietSize, Palette.QuietText);

    public void Fill(SKCanvas canvas, float x, float y, float width, float height, Swatch color)
    {
        paint.Color = new SKColor(color.R, color.G, color.B);
        canvas.DrawRect(x, y, width, height, paint);
    }

    public void Dispose()
    {
        IDisposable[] resources = [Large, LargeOnDark, Title, Heading, Banner, Body, Strong, Quiet, paint];
        foreach (IDisposable resource in resources)
            resource.Dispose();
    }
}
