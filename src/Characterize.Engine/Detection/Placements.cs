using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>A patch of the chart, and the index of the lattice's cell that it is laid on.</summary>
internal readonly record struct PlacedPatch(int Patch, int Cell);

/// <summary>The ways to lay a chart on a lattice.</summary>
internal static class Placements
{
    /// <summary>Four quarter turns, each mirrored or not.</summary>
    private const int Orientations = 8;

    /// <summary>
    /// The share of the patches that must fall on blobs. A judgement: it is low, since a lattice may stop part of the
    /// way across a chart, and the other patches are looked for later.
    /// </summary>
    private const double LeastCoveredShare = 0.3;

    /// <summary>Every orientation and shift of the chart in which enough of its patches fall on the cells.</summary>
    public static IEnumerable<PlacedPatch[]> Of(ChartLayout layout, GridCell[] cells)
    {
        int leastCovered = Math.Max(Lattice.LeastBlobs, (int)(LeastCoveredShare * layout.Count));
        if (cells.Length < leastCovered)
            yield break;

        for (int orientation = 0; orientation < Orientations; orientation++)
        {
            GridCell[] oriented = Orient(cells, orientation);
            foreach (GridCell topLeft in TopLeftCorners(layout, oriented))
            {
                List<PlacedPatch> covered = Cover(layout, oriented, topLeft);
                if (covered.Count >= leastCovered)
                    yield return [.. covered];
            }
        }
    }

    /// <summary>The three bits of an orientation give the sign of each axis, and whether they change places.</summary>
    private static GridCell[] Orient(GridCell[] cells, int orientation)
    {
        int columnSign = (orientation & 1) == 0 ? -1 : 1;
        int rowSign = (orientation & 2) == 0 ? -1 : 1;
        bool transposed = (orientation & 4) != 0;
        return Array.ConvertAll(cells, cell =>
            transposed
                ? new GridCell(columnSign * cell.Row, rowSign * cell.Column)
                : new GridCell(columnSign * cell.Column, rowSign * cell.Row)
        );
    }

    private static IEnumerable<GridCell> TopLeftCorners(ChartLayout layout, GridCell[] cells)
    {
        int[] lefts = Starts(Array.ConvertAll(cells, cell => cell.Column), layout.Columns);
        int[] tops = Starts(Array.ConvertAll(cells, cell => cell.Row), layout.Rows);
        foreach (int left in lefts)
        {
            foreach (int top in tops)
                yield return new GridCell(left, top);
        }
    }

    /// <summary>
    /// Where the chart can start along one axis: from flush with one end of the lattice to flush with the other, and
    /// one beyond each, since a lattice may lack a line of the chart and have a line of background.
    /// </summary>
    private static int[] Starts(int[] latticeLines, int chartLines)
    {
        int flushWithFirst = latticeLines.Min();
        int flushWithLast = latticeLines.Max() + 1 - chartLines;
        int lowest = Math.Min(flushWithFirst, flushWithLast) - 1;
        int highest = Math.Max(flushWithFirst, flushWithLast) + 1;
        return [.. Enumerable.Range(lowest, highest - lowest + 1)];
    }

    private static List<PlacedPatch> Cover(ChartLayout layout, GridCell[] cells, GridCell topLeft)
    {
        List<PlacedPatch> covered = [];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            int column = cells[cell].Column - topLeft.Column;
            int row = cells[cell].Row - topLeft.Row;
            if (column >= 0 && column < layout.Columns && row >= 0 && row < layout.Rows)
                covered.Add(new PlacedPatch(row * layout.Columns + column, cell));
        }
        return covered;
    }
}
