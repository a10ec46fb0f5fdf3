namespace Characterize.Engine.Tables;

/// <summary>The cells of one line, without empty ones at the end.</summary>
/// <param name="Line">Where it stands in the file, counted from 1; 0 if it stands on no line.</param>
/// <param name="Cells">The cells, from the left.</param>
internal readonly record struct Row(int Line, Cell[] Cells)
{
    /// <summary>The cells that were written with a percent sign, and hold the fraction; null if none was.</summary>
    public int[]? PercentColumns { get; init; }

    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : Cell.Empty;

    /// <summary>A row of XML, of JSON or of a turned table, for which a message can name no line.</summary>
    public static Row WithoutLine(Cell[] cells) => new(0, cells);

    public bool HasNumber(int fromColumn = 0)
    {
        for (int column = fromColumn; column < Cells.Length; column++)
        {
            if (Cells[column].IsNumber)
                return true;
        }
        return false;
    }

    public override string ToString() => string.Join(' ', Cells);
}
