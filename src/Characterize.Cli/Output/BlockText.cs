using Characterize.Engine.Diagnosis;
using Characterize.Engine.Reports;
using Characterize.Engine.Tables;

namespace Characterize.Cli.Output;

/// <summary>Lays a report's blocks out as aligned text.</summary>
internal sealed class BlockText(int width, bool color)
{
    private const int Gap = 2;

    public string Of(IEnumerable<Block> blocks) =>
        string.Concat(blocks.SelectMany(Lines).Select(line => line.TrimEnd() + "\n"));

    private static IEnumerable<string> Wrap(string text, int room)
    {
        text = Terminal.Plain(text);
        while (
            text.Length > room
            && (text.LastIndexOf(' ', room) is > 0 and var before ? before : text.IndexOf(' ', room)) is > 0 and var end
        )
        {
            yield return text[..end];
            text = text[(end + 1)..];
        }
        yield return text;
    }

    private string Styled(string text, string code) => color ? $"\e[{code}m{text}\e[0m" : text;

    private IEnumerable<string> Lines(Block block) =>
        block switch
        {
            Heading heading => [Styled(Terminal.Plain(heading.Text), "1")],
            Paragraph { Quiet: true } paragraph =>
            [
                .. Wrap(paragraph.Text, width).Select(line => Styled(line, "2")),
                "",
            ],
            Paragraph paragraph => Wrap(paragraph.Text, width),
            Banner banner =>
            [
                Styled(
                    Terminal.Plain(banner.Text),
                    banner.Severity switch
                    {
                        Severity.Error => "1;31",
                        Severity.Warning => "1;33",
                        _ => "1;32",
                    }
                ),
            ],
            Grid grid => [.. Table(grid), ""],
            SideBySide row => Columns(row),
            _ => [],
        };

    private IEnumerable<string> Columns(SideBySide row)
    {
        var plain = new BlockText(width, color: false);
        string[][] columns = [.. row.Columns.Select(blocks => blocks.SelectMany(plain.Lines).ToArray())];
        int each = columns.SelectMany(lines => lines).Select(line => line.Length).DefaultIfEmpty().Max() + 2 * Gap;
        return each * columns.Length > width + 2 * Gap
            ? columns.SelectMany(lines => lines)
            : Enumerable
                .Range(0, columns.Max(lines => lines.Length))
                .Select(i =>
                    string.Concat(columns.Select(lines => (lines.ElementAtOrDefault(i) ?? "").PadRight(each)))
                );
    }

    private IEnumerable<string> Table(Grid grid)
    {
        string[][] rows = [.. grid.Headings is null ? grid.Rows : grid.Rows.Prepend(grid.Headings)];
        int[] widths = rows.Length == 0 ? [] : [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        // Only a last column of text wraps; figures never do.
        if (widths.Length > 0 && grid.TextColumns == widths.Length)
            widths[^1] = Math.Min(widths[^1], Math.Max(30, width - widths[..^1].Sum(each => each + Gap) - Gap));
        foreach (var (index, row) in rows.Index())
        {
            int entry = index - (rows.Length - grid.Rows.Count);
            string start =
                !color || grid.Swatches is null ? ""
                : entry < 0 ? "   "
                : Styled("  ", $"48;2;{grid.Swatches[entry].R};{grid.Swatches[entry].G};{grid.Swatches[entry].B}")
                    + " ";
            foreach (var (line, last) in Wrap(row[^1], widths[^1]).Index())
            {
                string text = string.Join(
                    new string(' ', Gap),
                    row[..^1]
                        .Select(cell => line == 0 ? Terminal.Plain(cell) : "")
                        .Append(last)
                        .Select(
                            (cell, column) =>
                                column < grid.TextColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column])
                        )
                );
                yield return new string(' ', Gap) + start + (entry < 0 ? Styled(text, "4") : text);
            }
        }
    }
}
