using System.Diagnostics;
using System.Net;
using System.Text;

namespace Characterize.Engine.Reports;

/// <summary>Writes a document as one HTML file that loads nothing from outside.</summary>
internal sealed class HtmlReport
{
    /// <summary>Names from users' files go into the page, so the browser is told to run and fetch nothing.</summary>
    private const string SecurityPolicy =
        "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'";

    /// <summary>Characters that are gathered for one write. A judgement: few writes, and no large array.</summary>
    private const int BufferLength = 16384;

    /// <summary>Bytes of a picture that are encoded at a time. Base 64 takes them in threes.</summary>
    private const int Base64Piece = 3 * 1024;

    private readonly TextWriter html;
    private readonly Drawings drawings;
    private int figureCount;

    private HtmlReport(TextWriter html, Drawings drawings)
    {
        this.html = html;
        this.drawings = drawings;
    }

    public static void Write(Stream file, Document document, Drawings drawings, Paper paper)
    {
        var withoutMark = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var html = new StreamWriter(file, withoutMark, BufferLength, leaveOpen: true);
        new HtmlReport(html, drawings).WriteDocument(document, paper);
    }

    /// <summary>Only markup's own characters are escaped, so that the file stays searchable.</summary>
    public static string Escape(string text) => string.Concat(text.Select(Escape));

    private static string Escape(char character)
    {
        if (character is '<' or '>' or '&' or '"' or '\'')
            return WebUtility.HtmlEncode(character.ToString());

        return char.IsControl(character) ? " " : character.ToString();
    }

    private static string Class(string name) => $" class=\"{name}\"";

    private void WriteDocument(Document document, Paper paper)
    {
        Line("<!DOCTYPE html>");
        Line("<html lang=\"en\">");
        WriteHead(document.Title, paper);

        Line("<body>");
        foreach (Section section in document.Sections)
            WriteSection(section);
        Close("body");
        Close("html");
    }

    private void WriteHead(string title, Paper paper)
    {
        Line("<head>");
        Line("<meta charset=\"utf-8\">");
        Line("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
        Line($"<meta http-equiv=\"Content-Security-Policy\" content=\"{SecurityPolicy}\">");
        Element("title", title);

        Line("<style>");
        foreach (string line in HtmlStyle.LinesFor(paper))
            Line(line);
        Line(HtmlCertificate.Style);
        Close("style");
        Close("head");
    }

    private void WriteSection(Section section)
    {
        Open("section");
        if (section.Logo is { } logo)
            Line(HtmlCertificate.Letterhead(section.Title, logo));
        else
            Element("h1", section.Title);
        foreach (Block block in section.Blocks)
            WriteBlock(block);
        Close("section");
    }

    private void WriteBlock(Block block)
    {
        switch (block)
        {
            case Heading heading:
                Element("h2", heading.Text);
                break;
            case Paragraph paragraph:
                Element("p", paragraph.Text, paragraph.Quiet ? Class("quiet") : "");
                break;
            case Banner banner:
                WriteBanner(banner);
                break;
            case Stamp stamp:
                Line(HtmlCertificate.Of(stamp));
                break;
            case ScoreCard card:
                Line(HtmlCertificate.Of(card));
                break;
            case Grid grid:
                WriteTable(grid);
                break;
            case Figure figure:
                WriteFigure(figure);
                break;
            case Picture picture:
                WritePicture(picture);
                break;
            case SideBySide row:
                WriteColumns(row);
                break;
            case Signature:
                WriteSignature();
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void WriteBanner(Banner banner)
    {
        BannerColors colors = Palette.Of(banner.Severity);
        string style = $" style=\"border-color:{colors.Bar.Hex};background:{colors.Ground.Hex}\"";
        Element("p", banner.Text, Class("banner") + style);
    }

    private void WriteFigure(Figure figure)
    {
        Open("figure");
        if (figure.Wide)
            Open("div", Class("wide"));
        drawings.WriteSvg(html, figure, prefix: Invariant($"f{++figureCount}-"));
        if (figure.Wide)
            html.Write("</div>");
        CloseFigure(figure.Caption);
    }

    private void WritePicture(Picture picture)
    {
        Open("figure");
        html.Write($"<img alt=\"{Escape(picture.Caption)}\" src=\"data:image/png;base64,");
        WriteBase64(picture.Png);
        html.Write("\">");
        CloseFigure(picture.Caption);
    }

    private void WriteBase64(ReadOnlySpan<byte> bytes)
    {
        Span<char> text = stackalloc char[Base64Piece / 3 * 4];
        for (int start = 0; start < bytes.Length; start += Base64Piece)
        {
            ReadOnlySpan<byte> piece = bytes.Slice(start, Math.Min(Base64Piece, bytes.Length - start));
            Convert.TryToBase64Chars(piece, text, out int length);
            html.Write(text[..length]);
        }
    }

    private void CloseFigure(string caption)
    {
        Element("figcaption", caption);
        Close("figure");
    }

    private void WriteColumns(SideBySide row)
    {
        Open("div", Class("row"));
        foreach (IReadOnlyList<Block> column in row.Columns)
        {
            Open("div");
            foreach (Block block in column)
                WriteBlock(block);
            Close("div");
        }
        Close("div");
    }

    private void WriteSignature()
    {
        Open("div", Class("row sign"));
        foreach (string field in Signature.Fields)
            Element("div", field);
        Close("div");
    }

    private void WriteTable(Grid grid)
    {
        Open("div", Class("table"));
        Open("table");
        if (grid.Headings is not null)
        {
            Open("thead");
            WriteRow(grid, grid.Headings, headingCells: grid.Headings.Length, swatch: null);
            Close("thead");
        }

        foreach ((int index, string[] cells) in grid.Rows.Index())
            WriteRow(grid, cells, headingCells: grid.HasRowLabels ? 1 : 0, grid.Swatches?[index]);
        Close("table");
        Close("div");
    }

    private void WriteRow(Grid grid, string[] cells, int headingCells, Swatch? swatch)
    {
        Open("tr");
        foreach ((int column, string cell) in cells.Index())
        {
            string tag = column < headingCells ? "th" : "td";
            Open(tag, column < grid.TextColumns ? Class("text") : "");
            if (column == 0 && swatch is not null)
                html.Write($"<i style=\"background:{swatch.Value.Hex}\"></i>");
            html.Write(Escape(cell));
            Close(tag);
        }
        Close("tr");
    }

    private void Element(string tag, string text, string attributes = "")
    {
        Open(tag, attributes);
        html.Write(Escape(text));
        Close(tag);
    }

    private void Open(string tag, string attributes = "") => html.Write($"<{tag}{attributes}>");

    private void Close(string tag) => html.Write($"</{tag}>\n");

    private void Line(string markup)
    {
        html.Write(markup);
        html.Write('\n');
    }
}
