using System.Runtime.InteropServices;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>
/// Finds the even areas of a preview that are shaped like patches. Even cells form runs along each row, and runs
/// that touch from row to row are joined in a union-find forest.
/// </summary>
internal sealed class BlobFinder
{
    /// <summary>A layout has at least 12 patches, so an area of a twelfth of the picture is background.</summary>
    private const int FewestPatches = 12;

    private readonly List<Run> runs = [];

    /// <summary>For each run, another of the same area. An area's root is its own parent.</summary>
    private readonly List<int> parents = [];

    private BlobFinder() { }

    /// <param name="roughness">The preview's cells.</param>
    /// <param name="threshold">A cell is even if its roughness is below this.</param>
    /// <param name="leastArea">In cells.</param>
    public static List<Blob> Find(RoughnessMap roughness, float threshold, int leastArea)
    {
        var finder = new BlobFinder();
        finder.JoinEvenRuns(roughness, threshold);

        int backgroundArea = roughness.Width * roughness.Height / FewestPatches;
        List<Blob> blobs = finder.MeasureAreas(leastArea, backgroundArea);
        return blobs.FindAll(blob => blob.IsShapedLikePatch());
    }

    private void JoinEvenRuns(RoughnessMap roughness, float threshold)
    {
        int firstAbove = 0;
        for (int y = 0; y < roughness.Height; y++)
        {
            int firstInRow = runs.Count;
            AddEvenRuns(roughness.Row(y), y, threshold);
            JoinToRowAbove(firstAbove, firstInRow);
            firstAbove = firstInRow;
        }
    }

    private void AddEvenRuns(ReadOnlySpan<float> row, int y, float threshold)
    {
        for (int x = 0; x < row.Length; x++)
        {
            int start = x;
            while (x < row.Length && row[x] < threshold)
                x++;
            if (x == start)
                continue;

            parents.Add(runs.Count);
            runs.Add(new Run(y, start, x));
        }
    }

    private void JoinToRowAbove(int firstAbove, int firstInRow)
    {
        int above = firstAbove;
        for (int index = firstInRow; index < runs.Count; index++)
        {
            Run run = runs[index];
            while (above < firstInRow && runs[above].End <= run.Start)
                above++;
            for (int touching = above; touching < firstInRow && runs[touching].Start < run.End; touching++)
                parents[RootOf(index)] = RootOf(touching);
        }
    }

    /// <summary>Halves the path on its way, which keeps later searches short.</summary>
    private int RootOf(int run)
    {
        while (parents[run] != run)
        {
            int grandparent = parents[parents[run]];
            parents[run] = grandparent;
            run = grandparent;
        }
        return run;
    }

    private List<Blob> MeasureAreas(int leastArea, int backgroundArea)
    {
        var areaByRoot = new int[runs.Count];
        for (int run = 0; run < runs.Count; run++)
            areaByRoot[RootOf(run)] += runs[run].Length;

        Dictionary<int, Moments> momentsByRoot = [];
        for (int run = 0; run < runs.Count; run++)
        {
            int root = RootOf(run);
            if (areaByRoot[root] < leastArea || areaByRoot[root] >= backgroundArea)
                continue;

            ref Moments moments = ref CollectionsMarshal.GetValueRefOrAddDefault(momentsByRoot, root, out _);
            moments.Add(runs[run]);
        }
        return [.. momentsByRoot.Values.Select(moments => moments.ToBlob())];
    }

    /// <summary>Even cells in row <paramref name="Y"/>, up to but not including <paramref name="End"/>.</summary>
    private readonly record struct Run(int Y, int Start, int End)
    {
        public int Length => End - Start;
    }

    /// <summary>The integrals of 1, x, y and their products over an area.</summary>
    private struct Moments
    {
        private double area;
        private double sumX;
        private double sumY;
        private double sumXx;
        private double sumXy;
        private double sumYy;

        public void Add(Run run)
        {
            // A cell's centre lies between its four pixels.
            double x = (run.Start + run.End) / 2.0;
            double y = run.Y + 0.5;
            double length = run.Length;

            area += length;
            sumX += length * x;
            sumY += length * y;
            sumXx += length * (x * x + length * length / Blob.SquaredWidthPerVariance);
            sumXy += length * x * y;
            sumYy += length * (y * y + 1 / Blob.SquaredWidthPerVariance);
        }

        public readonly Blob ToBlob()
        {
            var center = new Point(sumX / area, sumY / area);
            return new Blob(
                center,
                area,
                Xx: sumXx / area - center.X * center.X,
                Xy: sumXy / area - center.X * center.Y,
                Yy: sumYy / area - center.Y * center.Y
            );
        }
    }
}
