using System.Net;
using System.Text;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Reports;

/// <summary>Writes a document as one HTML file that loads nothing from outside.</summary>
internal sealed class HtmlReport
{
    private const string Style = """
        body { font: 14px/1.4 "Characterize Sans", sans-serif; color: #1a1a1a; background: #fff; max-width: 880px; margin: 0 auto; padding: 16px; overflow-wrap: anywhere; }
        section + section { margin-top: 48px; break-before: page; }
        h1 { font-size: 1.9em; margin: 0 0 .3em; } h2 { font-size: 1.3em; margin: .7em 0 .2em; break-after: avoid; } p { margin: .3em 0; }
        .quiet, figcaption, .sign { font-size: .92em; color: #484848; }
        .banner { font-weight: bold; font-size: 1.15em; padding: .3em .7em; margin: .35em 0; border-left: 6px solid; }
        .table { overflow-x: auto; margin-bottom: .7em; } table { border-collapse: collapse; width: 100%; }
        th, td { padding: .08em .45em; text-align: right; vertical-align: top; white-space: nowrap; border-bottom: 1px solid #d8d8d8; }
        thead th { border-color: #1a1a1a; white-space: normal; overflow-wrap: normal; } .text { text-align: left; white-space: normal; } .text:first-child { overflow-wrap: break-word; } tbody th { width: 1%; white-space: nowrap !important; }
        i { display: inline-block; width: .9em; height: .9em; margin-right: .5em; vertical-align: -.1em; }
        .row { display: flex; flex-wrap: wrap; gap: 0 24px; } .row > * { flex: 1 1 230px; min-width: 0; }
        figure { margin: 0 0 .8em; } figure, tr, .row { break-inside: avoid; } svg, img { display: block; width: 100%; } img { max-height: 310px; object-fit: contain; object-position: left; }
        .sign > * { border-top: 1px solid #1a1a1a; margin-top: 3em; }
        @media print { body { font-size: 8.3pt; padding: 0; max-width: none; print-color-adjust: exact; } section + section { margin-top: 0; } .row > * { flex-basis: 0; } }
        """;

    private readonly StringBuilder html = new();
    private readonly Drawings drawings;

    private HtmlReport(Drawings drawings) => this.drawings = drawings;

    public static (uint Bar, uint Ground) ColorsOf(Severity severity) =>
        severity switch
        {
            Severity.Error => (0xB03020, 0xFBE6E3),
            Severity.Warning => (0xB9770E, 0xFDF3DC),
            _ => (0x1E8449, 0xE6F4EA),
        };

    public static string Of(Document document, Drawings drawings, Paper paper)
    {
        static string Font(bool bold) =>
            $"@font-face {{ font-family: \"{ReportFonts.Family}\"; font-weight: {(bold ? 700 : 400)}; src: url(data:font/ttf;base64,{Convert.ToBase64String(ReportFonts.Bytes(bold))}); }}\n";
        var report = new HtmlReport(drawings);
        report
            .html.Append(
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            )
            .Append(
                "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'\">\n"
            );
        report.Element("title", document.Title);
        report
            .html.Append("<style>\n")
            .Append(Font(false))
            .Append(Font(true))
            .Append(Invariant($"@page {{ size: {paper}; margin: 14mm; }}\n"))
            .Append(Style)
            .Append("\n</style>\n</head>\n<body>\n");
        foreach (Section section in document.Sections)
            report.Within("section", "", () => report.Write(section.Blocks, section.Title));
        return report.html.Append("</body>\n</html>\n").ToString();
    }

    /// <summary>Only markup's own characters are escaped, so that the file stays searchable.</summary>
    private static string Escaped(string text) =>
        string.Concat(
            text.Select(c =>
                c is '<' or '>' or '&' or '"' or '\'' ? WebUtility.HtmlEncode($"{c}")
                : char.IsControl(c) ? " "
                : $"{c}"
            )
        );

    private void Element(string tag, string text, string attributes = "") =>
        Within(tag, attributes, () => html.Append(Escaped(text)));

    private void Within(string tag, string attributes, Action content)
    {
        html.Append('<').Append(tag).Append(attributes).Append('>');
        content();
        html.Append("</").Append(tag).Append(">\n");
    }

    private void Write(IEnumerable<Block> blocks, string? title = null)
    {
        if (title is not null)
            Element("h1", title);
        foreach (Block block in blocks)
        {
            switch (block)
            {
                case Heading heading:
                    Element("h2", heading.Text);
                    break;
                case Paragraph paragraph:
                    Element("p", paragraph.Text, paragraph.Quiet ? " class=\"quiet\"" : "");
                    break;
                case Banner banner when ColorsOf(banner.Severity) is var (bar, ground):
                    Element(
                        "p",
                        banner.Text,
                        $" class=\"banner\" style=\"border-color:#{bar:x6};background:#{ground:x6}\""
                    );
                    break;
                case Grid grid:
                    Within("div", " class=\"table\"", () => Within("table", "", () => Table(grid)));
                    break;
                case Figure figure:
                    Captioned(drawings.Svg(figure, $"f{html.Length}-"), figure.Caption);
                    break;
                case Picture picture:
                    Captioned(
                        $"<img alt=\"{Escaped(picture.Caption)}\" src=\"data:image/png;base64,{Convert.ToBase64String(picture.Png)}\">",
                        picture.Caption
                    );
                    break;
                case SideBySide row:
                    Within("div", " class=\"row\"", () =>
                        Array.ForEach(row.Columns, column => Within("div", "", () => Write(column)))
                    );
                    break;
                default:
                    Within("div", " class=\"row sign\"", () =>
                        Array.ForEach(Signature.Fields, field => Element("div", field))
                    );
                    break;
            }
        }
    }

    private void Captioned(string markup, string caption) => Within("figure", "", () =>
        {
            html.Append(markup);
            Element("figcaption", caption);
        });

    private void Table(Grid grid)
    {
        void Row(string[] cells, Func<int, bool> isHeading, Swatch? swatch) => Within("tr", "", () =>
            {
                foreach (var (column, cell) in cells.Index())
                {
                    Within(isHeading(column) ? "th" : "td", column < grid.TextColumns ? " class=\"text\"" : "", () =>
                        html.Append(
                                column == 0 && swatch is { } color ? $"<i style=\"background:{color.Hex}\"></i>" : ""
                            )
                            .Append(Escaped(cell))
                    );
                }
            });
        if (grid.Headings is { } headings)
            Within("thead", "", () => Row(headings, _ => true, null));
        foreach (var (index, cells) in grid.Rows.Index())
            Row(cells, column => column == 0 && grid is { Headings: null, TextColumns: > 0 }, grid.Swatches?[index]);
    }
}
