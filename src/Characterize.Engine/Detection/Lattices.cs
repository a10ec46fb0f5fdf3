using Characterize.Engine.Charts;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Detection;

/// <summary>Grows regular grids through blobs. Each step follows the last, so perspective and distortion are followed too.</summary>
internal sealed class Lattices(IEnumerable<Blob> found)
{
    private const int LeastMembers = 7,
        MostMembers = 3000;
    private const double Tolerance = 0.22;

    private static readonly (int Column, int Row)[] NearSteps = [(1, 0), (-1, 0), (0, 1), (0, -1)],
        FarSteps = [.. NearSteps, (1, 1), (1, -1), (-1, 1), (-1, -1), (2, 0), (-2, 0), (0, 2), (0, -2)];

    private readonly Blob[] blobs = [.. found.OrderBy(blob => blob.Center.X)];

    private double[] Xs => field ??= Array.ConvertAll(blobs, blob => blob.Center.X);

    /// <summary>Each lattice as its blobs by column and row, those of large blobs first.</summary>
    public IEnumerable<Dictionary<(int Column, int Row), Blob>> Grow()
    {
        HashSet<Blob> used = new(ReferenceEqualityComparer.Instance);
        foreach (Blob seed in blobs.OrderByDescending(blob => blob.Area).Where(seed => !used.Contains(seed)))
        {
            if (StepsFrom(seed) is var (u, v) && Grow(seed, u, v) is { Count: >= LeastMembers } lattice)
            {
                used.UnionWith(lattice.Values);
                yield return lattice;
            }
        }
    }

    /// <summary>The blob nearest a position, within a share of the steps there, whose area is like <paramref name="area"/>.</summary>
    public Blob? At(Point position, Point u, Point v, double area, double tolerance = Tolerance)
    {
        (Blob? Blob, double Miss) best = (null, tolerance);
        foreach (Blob blob in Near(position, tolerance * (u.Length + v.Length)))
        {
            if (
                (blob.Center - position).In(u, v).Length is var miss
                && miss < best.Miss
                && blob.Area / area is > 0.35 and < 2.8
            )
                best = (blob, miss);
        }
        return best.Blob;
    }

    private IEnumerable<Blob> Near(Point position, double reach)
    {
        int first = Array.BinarySearch(Xs, position.X - reach);
        for (int i = first < 0 ? ~first : first; i < blobs.Length && Xs[i] <= position.X + reach; i++)
        {
            if (Math.Abs(blobs[i].Center.Y - position.Y) <= reach)
                yield return blobs[i];
        }
    }

    private (Point U, Point V)? StepsFrom(Blob seed)
    {
        // Blur and the cell's own size eat a fixed rim, so small blobs lie relatively farther apart.
        double farthest = 1.9 + 3 / Math.Sqrt(seed.Area);
        double Length(Point step) => Math.Sqrt(seed.Dot(step, step));
        Point[] steps =
        [
            .. Near(seed.Center, farthest * seed.Reach)
                .Where(blob => blob.Area / seed.Area is > 0.5 and < 2)
                .Select(blob => blob.Center - seed.Center)
                .Where(step => Length(step) > 0.9 && Length(step) < farthest)
                .OrderBy(Length),
        ];
        foreach (
            Point v in steps.Skip(1).Where(v => Math.Abs(seed.Dot(steps[0], v)) < 0.35 * Length(steps[0]) * Length(v))
        )
            return (steps[0], v);
        return null;
    }

    private Dictionary<(int Column, int Row), Blob> Grow(Blob seed, Point firstU, Point firstV)
    {
        Dictionary<(int Column, int Row), Blob> lattice = new() { [(0, 0)] = seed };
        HashSet<Blob> members = new(ReferenceEqualityComparer.Instance) { seed };
        List<((int Column, int Row) Cell, Point U, Point V)> nodes = [((0, 0), firstU, firstV)];
        (Warp? view, int fittedTo) = (null, 0);
        // Direct neighbours come first. When they run out, the perspective of the whole says where to look again, and beyond a missing patch.
        for (int near = 0, far = 0; far < nodes.Count && nodes.Count < MostMembers; )
        {
            bool leap = near == nodes.Count;
            var (cell, u, v) = nodes[leap ? far++ : near++];
            if (leap && nodes.Count > 1.1 * fittedTo)
                (view, fittedTo) = (PerspectiveOf(lattice), nodes.Count);
            Blob from = lattice[cell];
            foreach (var (columns, rows) in leap ? FarSteps : NearSteps)
            {
                (int Column, int Row) next = (cell.Column + columns, cell.Row + rows);
                if (lattice.ContainsKey(next))
                    continue;
                Point there = new(next.Column, next.Row),
                    offset = leap && view is not null
                        ? view.At(there) - view.At(new(cell.Column, cell.Row))
                        : u * columns + v * rows;
                var (nextU, nextV) = leap && view is not null ? view.StepsAt(there) : (u, v);
                if (
                    !(nextU.Length + nextV.Length < 3 * (u.Length + v.Length))
                    || At(from.Center + offset, nextU, nextV, from.Area) is not { } blob
                    || !members.Add(blob)
                )
                    continue;
                Point step = blob.Center - from.Center;
                lattice[next] = blob;
                nodes.Add(
                    (
                        next,
                        rows == 0 && !leap ? u * 0.4 + step * (0.6 / columns) : nextU,
                        columns == 0 && !leap ? v * 0.4 + step * (0.6 / rows) : nextV
                    )
                );
            }
        }
        return lattice;
    }

    /// <summary>Null unless two rows of three, or the like, determine it.</summary>
    private static Warp? PerspectiveOf(Dictionary<(int Column, int Row), Blob> lattice) =>
        lattice.Count >= 6
        && lattice.Keys.CountBy(cell => cell.Row).Count(row => row.Value >= 2) >= 2
        && lattice.Keys.CountBy(cell => cell.Column).Count(column => column.Value >= 2) >= 2
            ? Warp.Fit(
                [.. lattice.Select(member => (new Point(member.Key.Column, member.Key.Row), member.Value.Center))],
                bend: false
            )
            : null;
}
