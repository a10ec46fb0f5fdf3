using Characterize.Engine.Tables;
using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>A strip of a page that is never split. It draws itself at the canvas's origin.</summary>
internal sealed record Strip(float Height, Action<SKCanvas> Draw, bool KeepWithNext = false)
{
    /// <summary>A table's heading, to repeat if this row starts a page.</summary>
    public Strip? Heading { get; init; }

    public static Strip Gap(float height) => new(height, _ => { });

    public static Strip Stack(IReadOnlyList<Strip> strips) => new(strips.Sum(strip => strip.Height), canvas =>
        {
            canvas.Save();
            foreach (Strip strip in strips)
            {
                strip.Draw(canvas);
                canvas.Translate(0, strip.Height);
            }
            canvas.Restore();
        });
}

/// <summary>Turns blocks into strips of a given width, in points.</summary>
internal sealed class PdfLayout(Drawings drawings) : IDisposable
{
    private const float Gutter = 14,
        Padding = 4,
        SwatchSize = 8;

    private readonly PdfFont title = new(17, bold: true),
        heading = new(11, bold: true),
        body = new(8.5f),
        strong = new(8.5f, bold: true),
        banner = new(10, bold: true);
    private readonly SKPaint paint = new() { IsAntialias = true };

    public PdfFont Quiet { get; } = new(7.8f, grey: 0x48);

    public List<Strip> Of(Section section, float width) =>
        [.. Lines(section.Title, title, width), Strip.Gap(5), .. section.Blocks.SelectMany(block => Of(block, width))];

    public void Dispose() =>
        Array.ForEach<IDisposable>([title, heading, body, strong, banner, Quiet, paint], resource =>
            resource.Dispose()
        );

    private static IEnumerable<Strip> Lines(string text, PdfFont font, float width, float indent = 0) =>
        font.Wrap(text, width - 2 * indent)
            .Select(line => new Strip(font.LineHeight, canvas => font.Draw(canvas, line, indent, 0)));

    private IEnumerable<Strip> Of(Block block, float width) =>
        block switch
        {
            Heading text =>
            [
                Strip.Stack([Strip.Gap(6), .. Lines(text.Text, heading, width), Strip.Gap(2)]) with
                {
                    KeepWithNext = true,
                },
            ],
            Paragraph text => [.. Lines(text.Text, text.Quiet ? Quiet : body, width), Strip.Gap(3)],
            Banner verdict => [Boxed(verdict, width), Strip.Gap(4)],
            Grid grid => [.. Table(grid, width), Strip.Gap(6)],
            Figure figure =>
            [
                Captioned(figure.Caption, width, width * (float)figure.Aspect, canvas =>
                    canvas.DrawPicture(
                        drawings[figure],
                        SKMatrix.CreateScale(
                            width / Drawings.SizeOf(figure).Width,
                            width / Drawings.SizeOf(figure).Width
                        )
                    )
                ),
            ],
            Picture picture => [Photo(picture, width)],
            SideBySide row => [Columns(row, width)],
            _ => [SignatureLines(width)],
        };

    private void Fill(SKCanvas canvas, float x, float y, float width, float height, uint color)
    {
        paint.Color = new SKColor(0xFF000000 | color);
        canvas.DrawRect(x, y, width, height, paint);
    }

    private Strip Captioned(string caption, float width, float height, Action<SKCanvas> draw) =>
        Strip.Stack([new(height + 2, draw), .. Lines(caption, Quiet, width), Strip.Gap(7)]);

    private Strip Photo(Picture picture, float width)
    {
        using SKBitmap bitmap = SKBitmap.Decode(picture.Png);
        float scale = Math.Min(width / bitmap.Width, 0.64f * width / bitmap.Height);
        var size = new SKSize(bitmap.Width * scale, bitmap.Height * scale);
        // Skia copies a JPEG into the PDF as it is, which keeps a noisy capture small.
        using SKData encoded = bitmap.Encode(SKEncodedImageFormat.Jpeg, 88);
        byte[] jpeg = encoded.ToArray();
        return Captioned(picture.Caption, width, size.Height, canvas =>
        {
            using SKImage image = SKImage.FromEncodedData(jpeg);
            canvas.DrawImage(image, SKRect.Create(size));
        });
    }

    private Strip Boxed(Banner verdict, float width)
    {
        Strip text = Strip.Stack([Strip.Gap(3), .. Lines(verdict.Text, banner, width, indent: 10), Strip.Gap(3)]);
        var (bar, ground) = HtmlReport.ColorsOf(verdict.Severity);
        return new(text.Height, canvas =>
        {
            Fill(canvas, 0, 0, width, text.Height, ground);
            Fill(canvas, 0, 0, 4, text.Height, bar);
            text.Draw(canvas);
        });
    }

    private Strip Columns(SideBySide row, float width)
    {
        float each = (width - Gutter * (row.Columns.Length - 1)) / row.Columns.Length;
        Strip[] columns =
        [
            .. row.Columns.Select(blocks => Strip.Stack([.. blocks.SelectMany(block => Of(block, each))])),
        ];
        return new(columns.Max(column => column.Height), canvas =>
        {
            canvas.Save();
            foreach (Strip column in columns)
            {
                column.Draw(canvas);
                canvas.Translate(each + Gutter, 0);
            }
            canvas.Restore();
        });
    }

    private Strip SignatureLines(float width) => new(40, canvas =>
        {
            float each = (width + Gutter) / Signature.Fields.Length;
            foreach (var (i, field) in Signature.Fields.Index())
            {
                Fill(canvas, i * each, 27, each - Gutter, 0.6f, 0x1A1A1A);
                Quiet.Draw(canvas, field, i * each, 29);
            }
        });

    private IEnumerable<Strip> Table(Grid grid, float width)
    {
        if (grid.Rows.Count == 0)
            return [];
        bool isFacts = grid.Headings is null && grid.TextColumns > 0;
        float indent = grid.Swatches is null ? 0 : SwatchSize + 2;
        PdfFont FontOf(int column) => isFacts && column == 0 ? strong : body;
        float[] widths = Share(
            [
                .. grid.Rows[0]
                    .Select(
                        (_, column) =>
                            2 * Padding
                            + Math.Max(
                                grid.Rows.Max(row => FontOf(column).Width(row[column])),
                                grid.Headings is null ? 0 : strong.Width(grid.Headings[column])
                            )
                    ),
            ],
            width - indent,
            isFacts
        );
        Strip Row(string[] cells, Func<int, PdfFont> font, Swatch? swatch, uint rule)
        {
            List<string>[] lines =
            [
                .. cells.Select((cell, column) => font(column).Wrap(cell, widths[column] - 2 * Padding)),
            ];
            float height = lines.Max(cell => cell.Count) * body.LineHeight + 1.6f;
            return new(height, canvas =>
            {
                if (swatch is { } color)
                    Fill(canvas, 2, 2.5f, SwatchSize, SwatchSize, (uint)(color.R << 16 | color.G << 8 | color.B));
                float left = indent;
                foreach (var (column, cell) in lines.Index())
                {
                    foreach (var (number, line) in cell.Index())
                        font(column)
                            .Draw(
                                canvas,
                                line,
                                column < grid.TextColumns
                                    ? left + Padding
                                    : left + widths[column] - Padding - font(column).Width(line),
                                0.6f + number * body.LineHeight
                            );
                    left += widths[column];
                }
                Fill(canvas, 0, height - 0.4f, width, 0.4f, rule);
            });
        }
        Strip? top = grid.Headings is null
            ? null
            : Row(grid.Headings, _ => strong, null, 0x1A1A1A) with
            {
                KeepWithNext = true,
            };
        IEnumerable<Strip> rows = grid.Rows.Select(
            (cells, i) => Row(cells, FontOf, grid.Swatches?[i], 0xD8D8D8) with { Heading = top }
        );
        return top is null ? rows : rows.Prepend(top);
    }

    /// <summary>Narrow columns get what they want, and wide ones share the rest and wrap.</summary>
    private static float[] Share(float[] wanted, float width, bool spareToLast)
    {
        float[] widths = [.. wanted];
        float left = width;
        foreach (var (done, column) in Enumerable.Range(0, wanted.Length).OrderBy(column => wanted[column]).Index())
            left -= widths[column] = Math.Min(wanted[column], left / (wanted.Length - done));
        return
        [
            .. widths.Select(
                (each, column) =>
                    each
                    + (
                        !spareToLast ? left / widths.Length
                        : column == widths.Length - 1 ? left
                        : 0
                    )
            ),
        ];
    }
}
