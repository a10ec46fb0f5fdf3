using System.Numerics;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>An even area with the second moments of a parallelogram: perhaps a patch.</summary>
internal sealed record Blob(Point Center, double Area, double Xx, double Xy, double Yy)
{
    /// <summary>The longest that a side can be.</summary>
    public double Reach => Math.Sqrt(12 * (Xx + Yy));

    /// <summary>The scalar product in which this blob is a unit square, whatever the view.</summary>
    public double Dot(Point a, Point b) =>
        (Yy * a.X * b.X - Xy * (a.X * b.Y + a.Y * b.X) + Xx * a.Y * b.Y) / (12 * (Xx * Yy - Xy * Xy));
}

/// <summary>Finds even areas in a preview. It works on logarithms, so that exposure and white balance don't matter.</summary>
internal sealed class BlobFinder
{
    private const float Toe = 0.03f;
    private const double LeastFill = 0.72,
        LongestAspect = 4.5;

    private readonly int width,
        height;

    /// <summary>For each 2×2 cell of pixels, the range of its values, as a mean over the channels.</summary>
    private readonly float[] roughness;

    public BlobFinder(Preview preview)
    {
        (width, height) = (preview.Width - 1, preview.Height - 1);
        roughness = new float[width * height];
        int length = 3 * preview.Width,
            padded = length + 3 + Vector<float>.Count;
        Triple mean = Triple.Mean(
            Enumerable
                .Range(0, 4096)
                .Select(i =>
                    preview[
                        i * 2654435761u % (uint)preview.Width is var x ? (int)x : 0,
                        (int)((long)i * preview.Height / 4096)
                    ]
                )
        );
        float[] scales = [.. Enumerable.Range(0, padded).Select(i => (float)(1 / Math.Max(mean[i % 3], 1e-9)))],
            upper = new float[padded],
            lower = new float[padded],
            ranges = new float[padded];
        for (int y = 0; y <= height; y++)
        {
            (upper, lower) = (lower, upper);
            preview.Rgb.AsSpan(y * length, length).CopyTo(lower);
            for (int i = 0; i < length; i += Vector<float>.Count)
                Vector
                    .Log(
                        Vector.MaxNative(new Vector<float>(lower, i) * new Vector<float>(scales, i), Vector<float>.Zero)
                            + new Vector<float>(Toe)
                    )
                    .CopyTo(lower, i);
            for (int i = 0; y > 0 && i < length; i += Vector<float>.Count)
            {
                Vector<float> a = new(upper, i),
                    b = new(upper, i + 3),
                    c = new(lower, i),
                    d = new(lower, i + 3);
                (
                    Vector.MaxNative(Vector.MaxNative(a, b), Vector.MaxNative(c, d))
                    - Vector.MinNative(Vector.MinNative(a, b), Vector.MinNative(c, d))
                ).CopyTo(ranges, i);
            }
            for (int x = 0; y > 0 && x < width; x++)
                roughness[(y - 1) * width + x] = (ranges[3 * x] + ranges[3 * x + 1] + ranges[3 * x + 2]) / 3;
        }
    }

    /// <summary>Connected cells below a threshold, labelled by runs along each row.</summary>
    public List<Blob> Find(float threshold, int leastArea)
    {
        List<(int Y, int Start, int End)> runs = [];
        List<int> parents = [];
        int Root(int run)
        {
            while (parents[run] != run)
                run = parents[run] = parents[parents[run]];
            return run;
        }
        for (int y = 0, above = 0; y < height; y++)
        {
            ReadOnlySpan<float> row = roughness.AsSpan(y * width, width);
            int firstInRow = runs.Count;
            for (int x = 0; x < row.Length; x++)
            {
                int start = x;
                while (x < row.Length && row[x] < threshold)
                    x++;
                if (x == start)
                    continue;
                parents.Add(runs.Count);
                while (above < firstInRow && runs[above].End <= start)
                    above++;
                for (int other = above; other < firstInRow && runs[other].Start < x; other++)
                    parents[Root(runs.Count)] = Root(other);
                runs.Add((y, start, x));
            }
            above = firstInRow;
        }
        var areas = new int[runs.Count];
        for (int run = 0; run < runs.Count; run++)
            areas[Root(run)] += runs[run].End - runs[run].Start;
        Dictionary<int, Moments> components = [];
        for (int run = 0; run < runs.Count; run++)
        {
            if (Root(run) is var root && areas[root] >= leastArea && areas[root] < width * height / 12)
                System
                    .Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(components, root, out _)
                    .Add(runs[run]);
        }
        return [.. components.Values.Select(moments => moments.ToBlob()).OfType<Blob>()];
    }

    private struct Moments
    {
        private double count,
            x,
            y,
            xx,
            xy,
            yy;

        public void Add((int Y, int Start, int End) run)
        {
            // A cell's centre lies between its four pixels.
            double length = run.End - run.Start,
                middle = (run.Start + run.End) / 2.0,
                row = run.Y + 0.5;
            (count, x, y) = (count + length, x + length * middle, y + length * row);
            (xx, xy, yy) = (
                xx + length * (middle * middle + length * length / 12),
                xy + length * middle * row,
                yy + length * (row * row + 1.0 / 12)
            );
        }

        public readonly Blob? ToBlob()
        {
            Point center = new(x / count, y / count);
            var blob = new Blob(
                center,
                count,
                xx / count - center.X * center.X,
                xy / count - center.X * center.Y,
                yy / count - center.Y * center.Y
            );
            double spread = Math.Sqrt(blob.Xx * blob.Yy - blob.Xy * blob.Xy);
            return
                count / (12 * spread) >= LeastFill && (blob.Xx + blob.Yy) / spread <= LongestAspect + 1 / LongestAspect
                ? blob
                : null;
        }
    }
}
