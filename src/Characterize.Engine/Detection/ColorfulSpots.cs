using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>A place in a capture, and the <see cref="ChromaScatter.Variety"/> of the colour changes there.</summary>
internal readonly record struct ColorfulSpot(Point Center, double Variety);

/// <summary>
/// Where a preview changes hue often and in many ways. A chart does so even when it is too small for its patches to be
/// told apart, so these are the places that are worth a closer look.
/// </summary>
internal static class ColorfulSpots
{
    /// <summary>Added to each value, as a share of the channel's mean. A judgement: it quiets the shadows.</summary>
    private const float Toe = 0.05f;

    /// <summary>The most colourful first.</summary>
    /// <param name="preview">The picture.</param>
    /// <param name="mean">Its mean colour.</param>
    /// <param name="pitch">Of the chart that is sought, in the preview's pixels.</param>
    public static IEnumerable<ColorfulSpot> In(Preview preview, Triple mean, double pitch)
    {
        // Colours are compared one step apart, over a square of four steps. A step is one pixel, or an even number.
        int step = Math.Max(1, (int)(pitch / 2) * 2);
        int cellSide = 2 * step;
        int columns = (preview.Width - step) / cellSide;
        int rows = (preview.Height - step) / cellSide;
        if (columns < 2 || rows < 2)
            yield break;

        ChromaScatter[] cells = MeasureCells(preview, mean, step, columns, rows);
        var corners = new PriorityQueue<int, float>(CornersBetween(cells, columns, rows));
        while (corners.TryDequeue(out int corner, out float negativeVariety))
        {
            var center = new Point(corner % columns, corner / columns) * cellSide;
            yield return new ColorfulSpot(preview.ToCapture(center), -negativeVariety);
        }
    }

    /// <summary>Each corner that four cells share, as the index of the cell to its lower right.</summary>
    private static List<(int Corner, float NegativeVariety)> CornersBetween(
        ChromaScatter[] cells,
        int columns,
        int rows
    )
    {
        var corners = new List<(int, float)>(cells.Length);
        for (int row = 1; row < rows; row++)
        {
            for (int cell = row * columns + 1; cell < (row + 1) * columns; cell++)
            {
                ChromaScatter around =
                    cells[cell] + cells[cell - 1] + cells[cell - columns] + cells[cell - columns - 1];
                corners.Add((cell, -(float)around.Variety));
            }
        }
        return corners;
    }

    private static ChromaScatter[] MeasureCells(Preview preview, Triple mean, int step, int columns, int rows)
    {
        // Every second pixel is enough where a patch is several pixels wide.
        int stride = Math.Max(1, step / 2);
        int lag = step / stride;
        int perCell = 2 * lag;
        int width = columns * perCell + lag;

        // The rows from this one to that which it is compared with, in a ring.
        Chroma[][] ring = [.. Enumerable.Range(0, lag + 1).Select(_ => new Chroma[width])];
        for (int y = 0; y < lag; y++)
            ReadRow(preview, mean, y * stride, stride, ring[y]);

        var cells = new ChromaScatter[columns * rows];
        for (int y = 0; y < rows * perCell; y++)
        {
            Chroma[] here = ring[y % ring.Length];
            Chroma[] below = ring[(y + lag) % ring.Length];
            ReadRow(preview, mean, (y + lag) * stride, stride, below);

            Span<ChromaScatter> cellRow = cells.AsSpan(y / perCell * columns, columns);
            for (int column = 0; column < columns; column++)
            {
                ChromaScatter sum = cellRow[column];
                for (int x = column * perCell; x < (column + 1) * perCell; x++)
                    sum += Twist(here[x], here[x + lag], below[x], below[x + lag]);
                cellRow[column] = sum;
            }
        }
        return cells;
    }

    private static void ReadRow(Preview preview, Triple mean, int y, int stride, Chroma[] row)
    {
        ReadOnlySpan<float> rgb = preview.Rgb.AsSpan(3 * y * preview.Width, 3 * preview.Width);
        float redScale = (float)(1 / mean.Red);
        float greenScale = (float)(1 / mean.Green);
        float blueScale = (float)(1 / mean.Blue);
        for (int x = 0; x < row.Length; x++)
        {
            int first = 3 * x * stride;
            float red = float.MaxNative(rgb[first] * redScale, 0) + Toe;
            float green = float.MaxNative(rgb[first + 1] * greenScale, 0) + Toe;
            float blue = float.MaxNative(rgb[first + 2] * blueScale, 0) + Toe;
            row[x] = new Chroma((red - green) / (red + green), (blue - green) / (blue + green));
        }
    }

    /// <summary>
    /// How much the change across a square's top differs from that across its bottom. It is large where four colours
    /// meet, and nothing on a gradient or along an upright or level edge.
    /// </summary>
    private static ChromaScatter Twist(Chroma topLeft, Chroma topRight, Chroma bottomLeft, Chroma bottomRight) =>
        ChromaScatter.OfDifference(
            topRight.Red - topLeft.Red - (bottomRight.Red - bottomLeft.Red),
            topRight.Blue - topLeft.Blue - (bottomRight.Blue - bottomLeft.Blue)
        );

    /// <summary>(a − b) / (a + b) is near half the logarithm of a / b, and quicker.</summary>
    private readonly record struct Chroma(float Red, float Blue);
}
