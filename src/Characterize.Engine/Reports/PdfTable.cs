using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>Turns a table into strips, one a row. Lengths are in points, and are judgements.</summary>
internal sealed class PdfTable(Grid grid, PdfStyle style, float width)
{
    /// <summary>At the left and at the right of each cell.</summary>
    private const float CellPadding = 4;

    /// <summary>What a row is higher than its lines of text, its rule included.</summary>
    private const float RowPadding = 1.6f;
    private const float TextTop = 0.6f;
    private const float RuleThickness = 0.4f;

    private const float SwatchSize = 8;
    private const float SwatchLeft = 2;
    private const float SwatchTop = 2.5f;

    /// <summary>Where the first column starts.</summary>
    private float Indent => grid.Swatches is null ? 0 : SwatchLeft + SwatchSize;

    private float[] ColumnWidths => field ??= ChooseColumnWidths();

    public List<Strip> LayOut()
    {
        if (grid.Rows.Count == 0)
            return [];

        Strip? heading = LayOutHeading();
        List<Strip> strips = heading is null ? [] : [heading];
        foreach ((int index, string[] cells) in grid.Rows.Index())
        {
            Strip row = LayOutRow(cells, FontOf, grid.Swatches?[index], Palette.RowRule);
            strips.Add(row with { Heading = heading });
        }
        return strips;
    }

    private PdfFont FontOf(int column) => grid.HasRowLabels && column == 0 ? style.Strong : style.Body;

    /// <summary>Narrow columns get what they want, and wide ones share the rest and wrap.</summary>
    private float[] ChooseColumnWidths()
    {
        int count = grid.Rows[0].Length;
        float[] wanted = [.. Enumerable.Range(0, count).Select(MeasureColumn)];
        IEnumerable<int> narrowestFirst = Enumerable.Range(0, count).OrderBy(column => wanted[column]);

        var widths = new float[count];
        float spare = width - Indent;
        foreach ((int served, int column) in narrowestFirst.Index())
        {
            float evenShare = spare / (count - served);
            widths[column] = Math.Min(wanted[column], evenShare);
            spare -= widths[column];
        }

        HandOut(spare, widths);
        return widths;
    }

    /// <summary>The width at which none of the column's cells wraps.</summary>
    private float MeasureColumn(int column)
    {
        float widestCell = grid.Rows.Max(row => FontOf(column).Width(row[column]));
        float heading = grid.Headings is null ? 0 : style.Strong.Width(grid.Headings[column]);
        return 2 * CellPadding + Math.Max(widestCell, heading);
    }

    private void HandOut(float spare, float[] widths)
    {
        // Values stay close to their labels.
        if (grid.HasRowLabels)
        {
            widths[^1] += spare;
            return;
        }

        for (int column = 0; column < widths.Length; column++)
            widths[column] += spare / widths.Length;
    }

    private Strip? LayOutHeading()
    {
        if (grid.Headings is null)
            return null;

        Strip row = LayOutRow(grid.Headings, _ => style.Strong, swatch: null, Palette.Text);
        return row with { KeepWithNext = true };
    }

    private Strip LayOutRow(string[] texts, Func<int, PdfFont> fontOf, Swatch? swatch, Swatch ruleColor)
    {
        WrappedCell[] cells = [.. texts.Select((text, column) => Wrap(text, column, fontOf(column)))];
        float height = cells.Max(cell => cell.Lines.Count) * style.Body.LineHeight + RowPadding;

        return new Strip(height, canvas =>
        {
            if (swatch is not null)
                style.Fill(canvas, SwatchLeft, SwatchTop, SwatchSize, SwatchSize, swatch.Value);
            DrawCells(canvas, cells);
            style.Fill(canvas, 0, height - RuleThickness, width, RuleThickness, ruleColor);
        });
    }

    private WrappedCell Wrap(string text, int column, PdfFont font) =>
        new(font.Wrap(text, ColumnWidths[column] - 2 * CellPadding), font);

    /// <summary>Text is set flush left, and figures flush right.</summary>
    private void DrawCells(SKCanvas canvas, WrappedCell[] cells)
    {
        float left = Indent;
        foreach ((int column, WrappedCell cell) in cells.Index())
        {
            float right = left + ColumnWidths[column];
            foreach ((int number, string line) in cell.Lines.Index())
            {
                float x = column < grid.TextColumns ? left + CellPadding : right - CellPadding - cell.Font.Width(line);
                cell.Font.Draw(canvas, line, x, TextTop + number * style.Body.LineHeight);
            }
            left = right;
        }
    }

    private readonly record struct WrappedCell(List<string> Lines, PdfFont Font);
}
