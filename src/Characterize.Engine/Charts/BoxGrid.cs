namespace Characterize.Engine.Charts;

/// <summary>Boxes of one size that fill an evenly spaced rectangle.</summary>
/// <param name="Patches">Their indices, in reading order.</param>
/// <param name="Columns">Boxes across.</param>
/// <param name="Pitch">From one centre to the next, each way.</param>
internal sealed record BoxGrid(int[] Patches, int Columns, Point Pitch)
{
    /// <summary>As a share of a box's size. A judgement: layouts are measured by hand, from scans.</summary>
    private const double Tolerance = 0.1;

    private const int None = -1;

    public int Rows => Patches.Length / Columns;

    /// <summary>The grid of most boxes, among those of the commonest size. Null if none is two by two.</summary>
    public static BoxGrid? LargestIn(PatchBox[] boxes)
    {
        Point size = boxes.CountBy(box => box.Size).MaxBy(kind => kind.Value).Key;
        int[] alike = [.. Enumerable.Range(0, boxes.Length).Where(index => IsNear(boxes[index].Size, size, size))];
        Point[] centers = Array.ConvertAll(alike, index => boxes[index].Center);

        Point[] transposed = Array.ConvertAll(centers, center => new Point(center.Y, center.X));
        var pitch = new Point(UsualStep(centers, size.X, size.Y), UsualStep(transposed, size.Y, size.X));

        int[] Neighbours(Point step) =>
            Array.ConvertAll(centers, from => Array.FindIndex(centers, other => IsNear(other, from + step, size)));

        int[] right = Neighbours(pitch with { Y = 0 });
        int[] below = Neighbours(pitch with { X = 0 });
        int[][] rows = LargestRectangle(right, below);
        if (rows.Length == 0)
            return null;

        return new BoxGrid([.. rows.SelectMany(row => row).Select(index => alike[index])], rows[0].Length, pitch);
    }

    private static bool IsNear(Point one, Point other, Point size) =>
        Math.Abs(one.X - other.X) < Tolerance * size.X && Math.Abs(one.Y - other.Y) < Tolerance * size.Y;

    /// <summary>The median step to the next centre on the right; not a number if there is none.</summary>
    private static double UsualStep(Point[] centers, double width, double height)
    {
        double StepFrom(Point from) =>
            centers
                .Where(other => Math.Abs(other.Y - from.Y) < Tolerance * height && other.X - from.X > width / 2)
                .Select(other => other.X - from.X)
                .DefaultIfEmpty(double.NaN)
                .Min();

        double[] steps = [.. centers.Select(StepFrom).Where(double.IsFinite).Order()];
        return steps.Length == 0 ? double.NaN : steps[(steps.Length - 1) / 2];
    }

    /// <summary>Tries each box as the top left one, with each height, and the width that all those rows have.</summary>
    private static int[][] LargestRectangle(int[] right, int[] below)
    {
        int[] widths = [.. Enumerable.Range(0, right.Length).Select(start => Follow(right, start).Count())];
        int[][] best = [];
        int bestCount = 0;
        for (int corner = 0; corner < right.Length; corner++)
        {
            int width = int.MaxValue;
            foreach ((int row, int start) in Follow(below, corner).Index())
            {
                width = Math.Min(width, widths[start]);
                if (row == 0 || width < 2 || width * (row + 1) <= bestCount)
                    continue;

                bestCount = width * (row + 1);
                best = [.. Follow(below, corner).Take(row + 1).Select(one => Follow(right, one).Take(width).ToArray())];
            }
        }
        return best;
    }

    private static IEnumerable<int> Follow(int[] next, int start)
    {
        for (int index = start; index != None; index = next[index])
            yield return index;
    }
}
