namespace Characterize.Engine.Reports;

/// <summary>The style sheet of the HTML report, with the bundled font inside it.</summary>
internal static class HtmlStyle
{
    /// <summary>Three columns of prose, as findings have. On a phone they go one below the other.</summary>
    private const string ProseRow = "tr:has(> .text:nth-child(3):last-child)";

    public static string[] LinesFor(Paper paper) =>
        [
            FontFace(bold: false),
            FontFace(bold: true),
            Rule("@page", $"size: {paper}; margin: 14mm;"),
            .. PageRules(),
            .. TextRules(),
            .. TableRules(),
            .. LayoutRules(),
            PhoneRules(),
            PrintRules(),
        ];

    private static string FontFace(bool bold)
    {
        int weight = bold ? 700 : 400;
        string file = Convert.ToBase64String(ReportFonts.Bytes(bold));
        return Rule(
            "@font-face",
            $"font-family: \"{ReportFonts.Family}\"; font-weight: {weight};",
            $"src: url(data:font/ttf;base64,{file});"
        );
    }

    private static string[] PageRules() =>
        [
            Rule(
                "body",
                $"font: 14px/1.4 \"{ReportFonts.Family}\", sans-serif; color: {Palette.Text.Hex}; background: #fff;",
                "max-width: 880px; margin: 0 auto; padding: 16px; overflow-wrap: anywhere;"
            ),
            Rule("section + section", "margin-top: 48px; break-before: page;"),
        ];

    private static string[] TextRules() =>
        [
            Line(
                Rule("h1", "font-size: 1.9em; margin: 0 0 .3em;"),
                Rule("h2", "font-size: 1.3em; margin: .7em 0 .2em; break-after: avoid;"),
                Rule("p", "margin: .3em 0;")
            ),
            Rule(".quiet, figcaption, .sign", $"font-size: .92em; color: {Palette.QuietText.Hex};"),
            Rule(
                ".banner",
                "font-weight: bold; font-size: 1.15em; padding: .3em .7em; margin: .35em 0; border-left: 6px solid;"
            ),
        ];

    private static string[] TableRules() =>
        [
            Line(
                Rule(".table", "overflow-x: auto; margin-bottom: .7em;"),
                Rule("table", "border-collapse: collapse; width: 100%;")
            ),
            Rule(
                "th, td",
                "padding: .08em .45em; text-align: right; vertical-align: top; white-space: nowrap;",
                $"border-bottom: 1px solid {Palette.RowRule.Hex};"
            ),
            Line(
                Rule("thead th", $"border-color: {Palette.Text.Hex}; white-space: normal; overflow-wrap: normal;"),
                Rule(".text", "text-align: left; white-space: normal;"),
                Rule(".text:first-child", "overflow-wrap: break-word;"),
                Rule("tbody th", "width: 1%; white-space: nowrap !important;")
            ),
            // A row's swatch.
            Rule("i", "display: inline-block; width: .9em; height: .9em; margin-right: .5em; vertical-align: -.1em;"),
        ];

    private static string[] LayoutRules() =>
        [
            Line(
                Rule(".row", "display: flex; flex-wrap: wrap; gap: 0 24px;"),
                Rule(".row > *", "flex: 1 1 230px; min-width: 0;")
            ),
            Line(
                Rule("figure", "margin: 0 0 .8em;"),
                Rule("figure, tr, .row", "break-inside: avoid;"),
                Rule("svg, img", "display: block; width: 100%;"),
                Rule("img", "max-height: 310px; object-fit: contain; object-position: left;")
            ),
            Rule(".sign > *", $"border-top: 1px solid {Palette.Text.Hex}; margin-top: 3em;"),
        ];

    /// <summary>Columns stack. What cannot shrink and stay legible scrolls by itself, and never the page.</summary>
    private static string PhoneRules() =>
        Rule(
            "@media screen and (max-width: 600px)",
            Rule("body", "padding: 12px;"),
            Rule("h1", "font-size: 1.5em;"),
            Rule(".row > *", "flex-basis: 100%;"),
            Rule(".wide", "overflow-x: auto;"),
            Rule(".wide svg", "min-width: 640px;"),
            Rule("table", "font-size: .92em;"),
            Rule("th, td", "padding: .15em .3em;"),
            Rule("td:not(.text)", "white-space: normal; overflow-wrap: normal;"),
            // A shadow at the right edge while there is more to scroll to; the white that covers it moves with the
            // table.
            Rule(
                ".table",
                "background: linear-gradient(#fff, #fff) right / 16px 100% no-repeat local,",
                "linear-gradient(to left, #0005, #0000) right / 14px 100% no-repeat;"
            ),
            Rule("tbody th", "width: 35%; white-space: normal !important;"),
            // In a table of many figures, a row's name stays in view while they scroll.
            Rule(
                "tr:has(> :nth-child(6):not(.text)) > .text:first-child",
                "position: sticky; left: 0; min-width: 8.5em; background: #fff;"
            ),
            Rule("tr:has(> :nth-child(4)) > .text", "overflow-wrap: break-word;"),
            Rule(ProseRow, $"display: block; border-bottom: 1px solid {Palette.RowRule.Hex};"),
            Rule($"{ProseRow} > *", "display: block; border: 0;"),
            Rule($"{ProseRow} > :first-child", "font-weight: bold;")
        );

    private static string PrintRules() =>
        Rule(
            "@media print",
            Rule("body", "font-size: 8.3pt; padding: 0; max-width: none; print-color-adjust: exact;"),
            Rule("section + section", "margin-top: 0;"),
            Rule(".row > *", "flex-basis: 0;")
        );

    private static string Rule(string selector, params string[] contents) => $"{selector} {{ {Line(contents)} }}";

    private static string Line(params string[] parts) => string.Join(' ', parts);
}
