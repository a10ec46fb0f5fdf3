using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>A patch of the chart, and the blob that is taken for it.</summary>
internal readonly record struct FoundPatch(int Patch, Blob Blob);

/// <summary>A chart's layout fitted to the blobs of a preview. It knows shapes only, and nothing of colour.</summary>
/// <param name="Layout">The chart's layout.</param>
/// <param name="Preview">The picture, whose pixels are the unit of length.</param>
/// <param name="Blobs">All the blobs in the picture.</param>
/// <param name="Warp">From the layout to the picture.</param>
/// <param name="Found">The patches that the warp is fitted to.</param>
/// <param name="Fill">The share of a grid cell's area that a patch's blob usually has.</param>
internal sealed record ChartGrid(
    ChartLayout Layout,
    Preview Preview,
    BlobIndex Blobs,
    Warp Warp,
    FoundPatch[] Found,
    double Fill
)
{
    /// <summary>
    /// The share of the patches from which the first fit may bend. A judgement: a cubic through a part of the chart
    /// goes astray over the rest.
    /// </summary>
    private const double LeastShareToBend = 0.7;

    /// <summary>
    /// The share of the patches that must have a blob where the grid puts them. A judgement: noise or a dark frame can
    /// hide half of them.
    /// </summary>
    private const double LeastFoundShare = 0.45;

    /// <summary>In pitches. A judgement: wide, since the first grid may rest on one corner of the chart.</summary>
    private const double FirstSearchTolerance = 0.35;

    /// <summary>In pitches. A judgement: narrower, since the second grid rests on all that was found.</summary>
    private const double SecondSearchTolerance = 0.2;

    /// <summary>A blob's size is odd at this many times the median misfit. Tuned on real captures.</summary>
    private const double OddSizeFactor = 3;

    /// <summary>No smaller misfit, as the logarithm of a ratio of areas, is odd. Tuned on real captures.</summary>
    private const double LeastOddSizeMisfit = 0.15;

    /// <summary>In pitches. A judgement: a blob this near to the grid refines it, and a farther one is amiss.</summary>
    private const double AgreeingBlobDistance = 0.1;

    /// <summary>In pitches. A judgement: half way from a place between two patches to either of them.</summary>
    private const double BetweenPatchesTolerance = 0.25;

    /// <summary>Blobs between the patches that show a slipped grid. A judgement: one may be chance.</summary>
    private const int LeastBlobsBetween = 2;

    /// <summary>
    /// In pitches. A judgement: narrow, so that a tiled background is seldom taken for more of the chart's own grid.
    /// </summary>
    private const double BeyondEdgeTolerance = 0.12;

    /// <summary>Blobs beyond an edge that show the grid to go on there. A judgement: one may be chance.</summary>
    private const int LeastBlobsBeyondEdge = 2;

    /// <summary>A judgement: beside an open Passport's other page, the grid goes on at one edge only.</summary>
    private const int LeastEdgesInLargerGrid = 3;

    /// <summary>Each patch's centre on the chart, in pitches.</summary>
    public Point[] Positions { get; } = [.. Enumerable.Range(0, Layout.Count).Select(Layout.PositionOf)];

    /// <summary>
    /// Fits a grid to some patches, and then twice looks for all the patches where it puts them and fits it to those.
    /// Null if too few are there.
    /// </summary>
    public static ChartGrid? Fit(ChartLayout layout, Preview preview, BlobIndex blobs, FoundPatch[] found)
    {
        Warp? warp = FitWarp(layout, found, bend: found.Length >= LeastShareToBend * layout.Count);
        if (warp is null)
            return null;

        double fill = UpperMedian(Array.ConvertAll(found, patch => FillOf(patch, layout, warp)));
        var rough = new ChartGrid(layout, preview, blobs, warp, found, fill);
        return rough.Refit(FirstSearchTolerance)?.Refit(SecondSearchTolerance);
    }

    /// <summary>The narrower spacing of the patches at each one.</summary>
    public double[] Pitches() => Array.ConvertAll(Positions, position => Warp.StepsAt(position).NarrowerPitch);

    /// <summary>Where the grid puts each patch, or half way from there to its blob if the two agree.</summary>
    public Point[] Centers(double[] pitches)
    {
        Point[] centers = Array.ConvertAll(Positions, Warp.At);
        foreach (var (patch, blob) in Found)
        {
            if ((blob.Center - centers[patch]).Length < AgreeingBlobDistance * pitches[patch])
                centers[patch] = (centers[patch] + blob.Center) * 0.5;
        }
        return centers;
    }

    /// <summary>Blobs that lie between the grid's places show that it has skipped a row or a column.</summary>
    public bool HasSlipped()
    {
        Point last = Positions[^1];
        int blobsBetween = 0;
        foreach (Point position in Positions)
        {
            if (position.X < last.X && HasBlobAt(position + new Point(0.5, 0), BetweenPatchesTolerance))
                blobsBetween++;
            if (position.Y < last.Y && HasBlobAt(position + new Point(0, 0.5), BetweenPatchesTolerance))
                blobsBetween++;
        }
        return blobsBetween >= LeastBlobsBetween;
    }

    /// <summary>Whether there are more patches one pitch beyond most of the chart's edges.</summary>
    public bool IsInsideLargerGrid()
    {
        Point first = Positions[0];
        Point last = Positions[^1];
        Point[] topRow = Positions[..Layout.Columns];
        Point[] leftColumn = Array.FindAll(Positions, position => position.X == first.X);

        IEnumerable<Point> above = topRow.Select(position => position with { Y = first.Y - 1 });
        IEnumerable<Point> below = topRow.Select(position => position with { Y = last.Y + 1 });
        IEnumerable<Point> left = leftColumn.Select(position => position with { X = first.X - 1 });
        IEnumerable<Point> right = leftColumn.Select(position => position with { X = last.X + 1 });
        IEnumerable<Point>[] linesBeyond = [above, below, left, right];
        return linesBeyond.Count(GoesOnAlong) >= LeastEdgesInLargerGrid;
    }

    /// <summary>The largest standard error of a centre, in pitches, if only some patches are believed.</summary>
    public double CenterUncertainty(int[] trustedPatches, double[] pitches)
    {
        FoundPatch[] trusted = Array.FindAll(Found, found => trustedPatches.Contains(found.Patch));
        if (trusted.Length < Lattice.LeastBlobs)
            return double.PositiveInfinity;

        double[] inPixels = Warp.Uncertainties(Correspondences(Layout, trusted), Positions);
        return inPixels.Zip(pitches, (uncertainty, pitch) => uncertainty / pitch).Max();
    }

    private ChartGrid? Refit(double tolerance)
    {
        FoundPatch[] found = FindPatches(tolerance);
        if (found.Length < LeastFoundShare * Layout.Count)
            return null;

        FoundPatch[] whole = WithoutOddSizes(found);
        Warp? warp = FitWarp(Layout, whole, bend: true);
        return warp is null ? null : this with { Warp = warp, Found = whole };
    }

    private FoundPatch[] FindPatches(double tolerance)
    {
        List<FoundPatch> found = [];
        for (int patch = 0; patch < Positions.Length; patch++)
        {
            Blob? blob = BlobAt(Positions[patch], tolerance);
            if (blob is not null)
                found.Add(new FoundPatch(patch, blob));
        }
        return [.. found];
    }

    /// <summary>A patch that is partly covered, or merged with its frame, has a false centre; its size tells.</summary>
    private FoundPatch[] WithoutOddSizes(FoundPatch[] found)
    {
        double[] misfits = Array.ConvertAll(found, patch => Math.Abs(Math.Log(FillOf(patch, Layout, Warp) / Fill)));
        double oddMisfit = Math.Max(LeastOddSizeMisfit, OddSizeFactor * UpperMedian(misfits));
        return [.. found.Where((_, index) => misfits[index] < oddMisfit)];
    }

    private bool GoesOnAlong(IEnumerable<Point> line) =>
        line.Count(position => HasBlobAt(position, BeyondEdgeTolerance)) >= LeastBlobsBeyondEdge;

    private bool HasBlobAt(Point position, double tolerance) => BlobAt(position, tolerance) is not null;

    private Blob? BlobAt(Point position, double tolerance)
    {
        // Near the horizon of a wrong perspective, the steps grow without bound.
        GridSteps steps = Warp.StepsAt(position);
        bool fitsInPicture = steps.TotalLength < Preview.Width + Preview.Height;
        return fitsInPicture ? Blobs.Nearest(Warp.At(position), steps, Fill * steps.CellArea, tolerance) : null;
    }

    private static Warp? FitWarp(ChartLayout layout, FoundPatch[] found, bool bend)
    {
        if (found.Length < Lattice.LeastBlobs)
            return null;

        Correspondence[] points = Correspondences(layout, found);
        return bend ? Warp.FitWithDistortion(points) : Warp.FitHomography(points);
    }

    private static Correspondence[] Correspondences(ChartLayout layout, FoundPatch[] patches) =>
        Array.ConvertAll(patches, found => new Correspondence(layout.PositionOf(found.Patch), found.Blob.Center));

    private static double FillOf(FoundPatch found, ChartLayout layout, Warp warp) =>
        found.Blob.Area / warp.StepsAt(layout.PositionOf(found.Patch)).CellArea;

    private static double UpperMedian(double[] values) => values.Order().ElementAt(values.Length / 2);
}
