using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>A place in a regular grid, or a move from one place to another.</summary>
internal readonly record struct GridCell(int Column, int Row)
{
    public Point Position => new(Column, Row);

    public static GridCell operator +(GridCell cell, GridCell move) =>
        new(cell.Column + move.Column, cell.Row + move.Row);
}

/// <summary>The steps in a picture from a patch to its neighbours. Such a step is one pitch.</summary>
/// <param name="Across">To the next column.</param>
/// <param name="Down">To the next row.</param>
internal readonly record struct GridSteps(Point Across, Point Down)
{
    public double TotalLength => Across.Length + Down.Length;

    /// <summary>The area of one patch with its share of the frame.</summary>
    public double CellArea => Math.Abs(Across.Cross(Down));

    /// <summary>The spacing of the rows or of the columns, whichever is less.</summary>
    public double NarrowerPitch => CellArea / Math.Max(Across.Length, Down.Length);
}
