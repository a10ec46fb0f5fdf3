using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Detection;

/// <summary>Lays a chart on a lattice of blobs in one preview, in the one way whose colours are the chart's.</summary>
internal sealed class ChartPlacer(Chart chart, Preview preview)
{
    private const int Finalists = 6;
    private const double LeastFoundShare = 0.45,
        LeastMargin = 0.08;

    private ChartLayout Layout => chart.Layout;

    public ChartLocation? Place(Dictionary<(int Column, int Row), Blob> lattice, Lattices blobs)
    {
        var seen = lattice
            .Select(member =>
                (member.Key, Blob: member.Value, Color: ColorAt(member.Value.Center, Math.Sqrt(member.Value.Area)))
            )
            .ToArray();
        var placements = Placements([.. seen.Select(member => member.Key)])
            .Select(members =>
                (
                    Members: members,
                    Match: ColorMatch.Of(
                        [.. members.Select(member => chart.Appearance[member.Patch])],
                        [.. members.Select(member => seen[member.Index].Color)],
                        allowHidden: false
                    )
                )
            );
        // A few members can match by chance, so the shares are corrected for the terms that were fitted.
        ChartLocation[] finalists =
        [
            .. placements
                .OrderBy(placement => (placement.Match.Unexplained + 0.1) / (placement.Members.Length - 5))
                .Take(Finalists)
                .Where(placement => placement.Match.Unexplained < 1.3)
                .Select(placement =>
                    Complete([.. placement.Members.Select(member => (member.Patch, seen[member.Index].Blob))], blobs)
                )
                .OfType<ChartLocation>()
                .OrderBy(location => location.Match.Cost),
        ];
        if (
            finalists is not [{ Match.IsPlausible: true } best, ..]
            || (!best.Match.IsCertain && (best.IsInsideLargerGrid || lattice.Count > 1.4 * Layout.Count))
        )
            return null;
        bool Elsewhere(ChartLocation other) =>
            Layout.Corners.Any(patch => (other.Centers[patch] - best.Centers[patch]).Length > best.Pitches[patch] / 2);
        return finalists.Any(other => other.Match.Cost < 2 * best.Match.Cost + LeastMargin && Elsewhere(other))
            ? null
            : best;
    }

    /// <summary>Every way to lay the chart on the cells, turned or mirrored, that covers enough of it.</summary>
    private IEnumerable<(int Patch, int Index)[]> Placements((int Column, int Row)[] cells)
    {
        int least = Math.Max(7, (int)(0.3 * Layout.Count));
        for (int turn = 0; turn < 8 && cells.Length >= least; turn++)
        {
            var turned = Array.ConvertAll(cells, cell =>
                (
                    X: (turn < 4 ? cell.Column : cell.Row) * (turn % 2 * 2 - 1),
                    Y: (turn < 4 ? cell.Row : cell.Column) * (turn / 2 % 2 * 2 - 1)
                )
            );
            var (firstX, lastX, firstY, lastY) = (
                turned.Min(cell => cell.X),
                turned.Max(cell => cell.X),
                turned.Min(cell => cell.Y),
                turned.Max(cell => cell.Y)
            );
            static IEnumerable<int> Origins(int first, int last, int size) =>
                Enumerable.Range(Math.Min(first, last + 1 - size) - 1, Math.Abs(last + 1 - size - first) + 3);
            foreach (
                var (left, top) in Origins(firstX, lastX, Layout.Columns)
                    .SelectMany(left => Origins(firstY, lastY, Layout.Rows).Select(top => (left, top)))
            )
            {
                List<(int Patch, int Index)> members = [];
                for (int i = 0; i < turned.Length; i++)
                {
                    if ((uint)(turned[i].X - left) < Layout.Columns && (uint)(turned[i].Y - top) < Layout.Rows)
                        members.Add(((turned[i].Y - top) * Layout.Columns + turned[i].X - left, i));
                }
                if (members.Count >= least)
                    yield return [.. members];
            }
        }
    }

    /// <summary>Fits the grid to the patches that were found, looks for the others where it puts them, and scores all their colours.</summary>
    private ChartLocation? Complete(List<(int Patch, Blob Blob)> found, Lattices blobs)
    {
        Warp? Fit(bool bend) =>
            found.Count < 7
                ? null
                : Warp.Fit([.. found.Select(member => (Layout.PositionOf(member.Patch), member.Blob.Center))], bend);
        double Cell(Warp warp, Point position) => warp.StepsAt(position) is var (u, v) ? Math.Abs(u.Cross(v)) : 0;
        if (Fit(bend: found.Count >= 0.7 * Layout.Count) is not { } rough)
            return null;
        double fill = found
            .Select(member => member.Blob.Area / Cell(rough, Layout.PositionOf(member.Patch)))
            .Order()
            .ElementAt(found.Count / 2);
        Blob? BlobAt(Warp warp, Point position, double tolerance) =>
            warp.StepsAt(position) is var (u, v) && u.Length + v.Length < preview.Width + preview.Height
                ? blobs.At(warp.At(position), u, v, fill * Cell(warp, position), tolerance)
                : null;
        Warp? warp = rough;
        foreach (double tolerance in (double[])[0.35, 0.2])
        {
            double Size((int Patch, Blob Blob) member) =>
                member.Blob.Area / Cell(warp, Layout.PositionOf(member.Patch)) / fill;
            found =
            [
                .. Enumerable
                    .Range(0, Layout.Count)
                    .Select(patch => (Patch: patch, Blob: BlobAt(warp, Layout.PositionOf(patch), tolerance)!))
                    .Where(member => member.Blob is not null),
            ];
            if (found.Count < LeastFoundShare * Layout.Count)
                return null;
            // A patch that is partly covered, or merged with its frame, has a false centre; its size gives it away.
            double usualMiss = found
                .Select(member => Math.Abs(Math.Log(Size(member))))
                .Order()
                .ElementAt(found.Count / 2);
            found = found.FindAll(member => Math.Abs(Math.Log(Size(member))) < Math.Max(0.15, 3 * usualMiss));
            if ((warp = Fit(bend: true)) is null)
                return null;
        }
        Point[] positions = [.. Enumerable.Range(0, Layout.Count).Select(Layout.PositionOf)],
            centers = Array.ConvertAll(positions, warp.At);
        double[] pitches = Array.ConvertAll(positions, position => ChartLocation.PitchOf(warp.StepsAt(position)));
        foreach (
            var (patch, blob) in found.Where(member =>
                (member.Blob.Center - centers[member.Patch]).Length < 0.1 * pitches[member.Patch]
            )
        )
            centers[patch] = (centers[patch] + blob.Center) * 0.5;
        if (!centers.Zip(pitches).All(patch => patch.Second > 2 && IsInside(patch.First, 0.1 * patch.Second)))
            return null;
        Point first = positions[0],
            last = positions[^1];
        // Patches that lie between the grid's places show that it has slipped a row or a column.
        if (
            positions
                .SelectMany(at => (Point[])[at + new Point(0.5, 0), at + new Point(0, 0.5)])
                .Count(at => at.X < last.X + 0.1 && at.Y < last.Y + 0.1 && BlobAt(warp, at, 0.25) is not null) >= 2
        )
            return null;
        int[] beyond =
        [
            .. ((double[])[first.Y - 1, last.Y + 1]).Select(y =>
                positions[..Layout.Columns].Count(top => BlobAt(warp, top with { Y = y }, 0.12) is not null)
            ),
            .. ((double[])[first.X - 1, last.X + 1]).Select(x =>
                positions
                    .Where(left => left.X == first.X)
                    .Count(left => BlobAt(warp, left with { X = x }, 0.12) is not null)
            ),
        ];
        ColorMatch match = ColorMatch.Of(chart.Appearance, [.. centers.Zip(pitches, ColorAt)]);
        // Blobs of the wrong colours, such as tiles behind the chart, may have pulled the grid to themselves, so they get no say in how sure it is.
        (Point, Point)[] trusted =
        [
            .. found
                .Where(member => match.Kept.Contains(member.Patch))
                .Select(member => (positions[member.Patch], member.Blob.Center)),
        ];
        return new(
            [.. centers.Select(center => new Point(preview.ToCapture(center.X), preview.ToCapture(center.Y)))],
            [.. pitches.Select(pitch => pitch * preview.Factor)],
            match
        )
        {
            IsInsideLargerGrid = beyond.Count(count => count >= 2) >= 3,
            Doubt =
                match.IsPlausible && trusted.Length >= 7
                    ? warp.Errors(trusted, positions).Zip(pitches, (error, pitch) => error / pitch).Max()
                    : double.PositiveInfinity,
        };
    }

    private bool IsInside(Point point, double margin) =>
        point.X >= margin
        && point.Y >= margin
        && point.X <= preview.Width - 1 - margin
        && point.Y <= preview.Height - 1 - margin;

    private Triple ColorAt(Point center, double size)
    {
        Triple sum = default;
        for (int i = 0; i < 25; i++)
        {
            Point point = center + new Point(i % 5 - 2, i / 5 - 2) * (0.09 * size);
            sum += preview[
                Math.Clamp((int)(point.X + 0.5), 0, preview.Width - 1),
                Math.Clamp((int)(point.Y + 0.5), 0, preview.Height - 1)
            ];
        }
        return sum / 25;
    }
}
