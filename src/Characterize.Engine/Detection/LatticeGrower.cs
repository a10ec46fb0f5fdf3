using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>
/// Grows one lattice from a seed. It walks from neighbour to neighbour, each step following the last, so perspective
/// and distortion are followed too. When the walk runs out, it leaps: the perspective of the whole says where to look
/// again, and beyond a missing patch.
/// </summary>
internal sealed class LatticeGrower
{
    /// <summary>
    /// How far a blob may lie from where it is expected, in pitches. A judgement: room for perspective, and well short
    /// of half way to the next patch.
    /// </summary>
    private const double Tolerance = 0.22;

    /// <summary>The last step's weight in the next. A judgement: it follows perspective and damps noise.</summary>
    private const double LastStepWeight = 0.6;

    /// <summary>A judgement: steps that grow by this factor at once are near the perspective's horizon.</summary>
    private const double LargestStepGrowth = 3;

    /// <summary>The perspective is fitted again after growth by this factor. A judgement, for speed.</summary>
    private const double GrowthBeforeRefit = 1.1;

    /// <summary>Two rows of three. A judgement: two more than a homography needs.</summary>
    private const int LeastBlobsForPerspective = 6;

    private static readonly GridCell[] Walks = [new(1, 0), new(-1, 0), new(0, 1), new(0, -1)];
    private static readonly GridCell[] Diagonals = [new(1, 1), new(1, -1), new(-1, 1), new(-1, -1)];
    private static readonly GridCell[] Skips = [new(2, 0), new(-2, 0), new(0, 2), new(0, -2)];
    private static readonly GridCell[] Leaps = [.. Walks, .. Diagonals, .. Skips];

    private readonly BlobIndex blobs;
    private readonly List<Node> nodes = [];
    private readonly HashSet<GridCell> filledCells = [];
    private readonly HashSet<Blob> takenBlobs = new(ReferenceEqualityComparer.Instance);
    private Warp? perspective;
    private int nodesInPerspective;

    private LatticeGrower(BlobIndex blobs) => this.blobs = blobs;

    public static Lattice Grow(BlobIndex blobs, Blob seed, GridSteps firstSteps, int mostBlobs)
    {
        var grower = new LatticeGrower(blobs);
        grower.Add(new Node(new GridCell(0, 0), seed, firstSteps));
        grower.Spread(mostBlobs);
        return new Lattice([.. grower.nodes.Select(node => node.Cell)], [.. grower.nodes.Select(node => node.Blob)]);
    }

    /// <summary>Each node is walked from once and leapt from once, and no leap is made while a walk is left.</summary>
    private void Spread(int mostBlobs)
    {
        int walked = 0;
        int leapt = 0;
        while (leapt < nodes.Count && nodes.Count < mostBlobs)
        {
            if (walked < nodes.Count)
            {
                WalkFrom(nodes[walked]);
                walked++;
            }
            else
            {
                UpdatePerspective();
                LeapFrom(nodes[leapt]);
                leapt++;
            }
        }
    }

    private void WalkFrom(Node node)
    {
        foreach (GridCell move in Walks)
        {
            GridCell cell = node.Cell + move;
            if (filledCells.Contains(cell))
                continue;

            Blob? blob = FindFreeBlob(node, OffsetOf(move, node.Steps), node.Steps);
            if (blob is not null)
                Add(new Node(cell, blob, Follow(node.Steps, move, blob.Center - node.Blob.Center)));
        }
    }

    private void LeapFrom(Node node)
    {
        foreach (GridCell move in Leaps)
        {
            GridCell cell = node.Cell + move;
            if (filledCells.Contains(cell))
                continue;

            Point offset = perspective is null
                ? OffsetOf(move, node.Steps)
                : perspective.At(cell.Position) - perspective.At(node.Cell.Position);
            GridSteps steps = perspective?.StepsAt(cell.Position) ?? node.Steps;

            Blob? blob = FindFreeBlob(node, offset, steps);
            if (blob is not null)
                Add(new Node(cell, blob, steps));
        }
    }

    private Blob? FindFreeBlob(Node from, Point offset, GridSteps stepsThere)
    {
        bool stepsAreCredible = stepsThere.TotalLength < LargestStepGrowth * from.Steps.TotalLength;
        if (!stepsAreCredible)
            return null;

        Blob? blob = blobs.Nearest(from.Blob.Center + offset, stepsThere, from.Blob.Area, Tolerance);
        return blob is null || takenBlobs.Contains(blob) ? null : blob;
    }

    private void Add(Node node)
    {
        nodes.Add(node);
        filledCells.Add(node.Cell);
        takenBlobs.Add(node.Blob);
    }

    private static Point OffsetOf(GridCell move, GridSteps steps) => steps.Across * move.Column + steps.Down * move.Row;

    /// <summary>Draws the step that lies along a walk towards the offset that the walk really took.</summary>
    private static GridSteps Follow(GridSteps steps, GridCell walk, Point taken)
    {
        const double KeptWeight = 1 - LastStepWeight;
        if (walk.Row == 0)
            return steps with { Across = steps.Across * KeptWeight + taken * (LastStepWeight / walk.Column) };

        return steps with
        {
            Down = steps.Down * KeptWeight + taken * (LastStepWeight / walk.Row),
        };
    }

    private void UpdatePerspective()
    {
        if (nodes.Count <= GrowthBeforeRefit * nodesInPerspective)
            return;

        nodesInPerspective = nodes.Count;
        perspective = DeterminesPerspective()
            ? Warp.FitHomography([.. nodes.Select(node => new Correspondence(node.Cell.Position, node.Blob.Center))])
            : null;
    }

    /// <summary>Blobs along one line, or in an L, leave a homography open.</summary>
    private bool DeterminesPerspective() =>
        nodes.Count >= LeastBlobsForPerspective
        && HasTwoLinesOfTwo(cell => cell.Row)
        && HasTwoLinesOfTwo(cell => cell.Column);

    private bool HasTwoLinesOfTwo(Func<GridCell, int> lineOf) =>
        filledCells.CountBy(lineOf).Count(line => line.Value >= 2) >= 2;

    /// <summary>A blob of the lattice, with the grid's steps where it lies.</summary>
    private readonly record struct Node(GridCell Cell, Blob Blob, GridSteps Steps);
}
