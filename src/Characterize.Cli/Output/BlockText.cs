using Characterize.Engine.Diagnosis;
using Characterize.Engine.Reports;

namespace Characterize.Cli.Output;

/// <summary>Lays a report's blocks out as aligned text.</summary>
internal sealed class BlockText(int width, bool color)
{
    /// <summary>In characters, between a table's columns.</summary>
    private const int Gap = 2;

    /// <summary>
    /// In characters. A judgement: text wrapped more narrowly is harder to read than an overlong line.
    /// </summary>
    private const int NarrowestWrappedColumn = 30;

    // Select Graphic Rendition codes: ECMA-48, 8.3.117.
    private const string Bold = "1";
    private const string Faint = "2";
    private const string Underlined = "4";
    private const string BoldRed = "1;31";
    private const string BoldGreen = "1;32";
    private const string BoldYellow = "1;33";
    private const string RgbBackground = "48;2";

    private static readonly string Spacer = new(' ', Gap);

    public string Of(IEnumerable<Block> blocks) =>
        string.Concat(blocks.SelectMany(Lines).Select(line => line.TrimEnd() + "\n"));

    /// <summary>Breaks at the last space that fits, or after a word that is longer than the room.</summary>
    private static IEnumerable<string> Wrap(string text, int room)
    {
        text = Terminal.Plain(text);
        while (text.Length > room)
        {
            int end = text.LastIndexOf(' ', room);
            if (end <= 0)
                end = text.IndexOf(' ', room);
            if (end <= 0)
                break;

            yield return text[..end];
            text = text[(end + 1)..];
        }
        yield return text;
    }

    private static string StyleOf(Severity severity) =>
        severity switch
        {
            Severity.Error => BoldRed,
            Severity.Warning => BoldYellow,
            _ => BoldGreen,
        };

    /// <summary>
    /// One row as lines. Text is set to the left and figures to the right, and only the last cell wraps.
    /// </summary>
    private static IEnumerable<string> RowLines(string[] row, int[] widths, int textColumns)
    {
        string Padded(string cell, int column) =>
            column < textColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]);

        string[] leading = [.. row[..^1].Select(Terminal.Plain)];
        foreach (string last in Wrap(row[^1], widths[^1]))
        {
            yield return string.Join(Spacer, leading.Append(last).Select(Padded));
            Array.Fill(leading, "");
        }
    }

    private string Styled(string text, string style) => color ? $"\e[{style}m{text}\e[0m" : text;

    private IEnumerable<string> Lines(Block block) =>
        block switch
        {
            Heading heading => [Styled(Terminal.Plain(heading.Text), Bold)],
            Paragraph { Quiet: true } aside => [.. Wrap(aside.Text, width).Select(line => Styled(line, Faint)), ""],
            Paragraph paragraph => Wrap(paragraph.Text, width),
            Banner banner => [Styled(Terminal.Plain(banner.Text), StyleOf(banner.Severity))],
            Stamp stamp => StampLines(stamp),
            Grid grid => [.. TableLines(grid), ""],
            SideBySide row => ColumnLines(row),
            _ => [],
        };

    private IEnumerable<string> StampLines(Stamp stamp) =>
        [
            .. Wrap($"{stamp.Word}: {stamp.Lines[0]}", width).Select(line => Styled(line, StyleOf(stamp.Severity))),
            .. stamp.Lines.Skip(1).SelectMany(line => Wrap(line, width - Gap)).Select(line => Spacer + line),
        ];

    /// <summary>Side by side where they fit, and otherwise one under another.</summary>
    private IEnumerable<string> ColumnLines(SideBySide row)
    {
        // Colour codes would count towards the columns' widths.
        var plain = new BlockText(width, color: false);
        string[][] columns = [.. row.Columns.Select(blocks => blocks.SelectMany(plain.Lines).ToArray())];
        string[] stacked = [.. columns.SelectMany(lines => lines)];

        int columnWidth = stacked.Select(line => line.Length).DefaultIfEmpty().Max() + 2 * Gap;
        if (columnWidth * columns.Length > width + 2 * Gap)
            return stacked;

        string Across(int line) =>
            string.Concat(columns.Select(lines => (lines.ElementAtOrDefault(line) ?? "").PadRight(columnWidth)));

        return Enumerable.Range(0, columns.Max(lines => lines.Length)).Select(Across);
    }

    private IEnumerable<string> TableLines(Grid grid)
    {
        int[] widths = ColumnWidths(grid);
        bool showsSwatches = color && grid.Swatches is not null;

        if (grid.Headings is not null)
        {
            string margin = showsSwatches ? Spacer + "   " : Spacer;
            foreach (string line in RowLines(grid.Headings, widths, grid.TextColumns))
                yield return margin + Styled(line, Underlined);
        }

        foreach (var (index, row) in grid.Rows.Index())
        {
            string margin = showsSwatches ? $"{Spacer}{Painted(grid.Swatches![index])} " : Spacer;
            foreach (string line in RowLines(row, widths, grid.TextColumns))
                yield return margin + line;
        }
    }

    private string Painted(Swatch swatch) => Styled("  ", $"{RgbBackground};{swatch.R};{swatch.G};{swatch.B}");

    private int[] ColumnWidths(Grid grid)
    {
        string[][] rows = [.. grid.Headings is null ? grid.Rows : grid.Rows.Prepend(grid.Headings)];
        if (rows.Length == 0)
            return [];

        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];

        // Only a last column of text wraps; figures never do.
        if (widths.Length > 0 && grid.TextColumns == widths.Length)
        {
            int room = width - widths[..^1].Sum(each => each + Gap) - Gap;
            widths[^1] = Math.Min(widths[^1], Math.Max(NarrowestWrappedColumn, room));
        }
        return widths;
    }
}
