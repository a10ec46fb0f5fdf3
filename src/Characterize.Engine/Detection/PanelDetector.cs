using System.Numerics;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>
/// Finds a chart that is more than one framed grid: its patches touch, or some lie beside the grid, or it has two
/// panels. <see cref="ChartDetector"/> or <see cref="PatternSearch"/> gives a start, and <see cref="PanelAligner"/>
/// then places each panel by itself.
/// </summary>
internal sealed class PanelDetector(Capture capture, Chart chart, CancellationToken cancel)
{
    /// <summary>In pitches. A judgement: a narrower frame is lost in a preview.</summary>
    private const double LeastTouchingSide = 0.97;

    /// <summary>In the picture that a panel is aligned in. A judgement: a frame is then about two wide.</summary>
    private const double PixelsPerPitch = 14;

    /// <summary>A judgement: it bounds the memory that the picture takes, to about 30 MB.</summary>
    private const int LargestMapSide = 1400;

    /// <summary>In its own pixels. A judgement: a narrower picture holds no rows of patches.</summary>
    private const int LeastMapSide = 16;

    private readonly int[][] panels = Panels.Of(chart.Layout);

    private ChartLayout Layout => chart.Layout;

    public static bool IsNeededFor(ChartLayout layout) => layout.Boxes is not null || Panels.Of(layout).Length > 1;

    /// <summary>Null if the chart is not found.</summary>
    public ChartLocation? Find()
    {
        Point size = Layout.BoxOf(0).Size;
        bool patchesTouch = Math.Min(size.X, size.Y) > LeastTouchingSide && panels.Length == 1;
        ChartLocation? location = (patchesTouch ? FindByPattern() : null) ?? FindByGrid();
        return location?.WithRoomIn(Layout);
    }

    /// <summary>Moves each of two panels from where four corners put it. Null unless both are found so.</summary>
    public ChartLocation? Unfold(ChartLocation given)
    {
        if (panels.Length == 1 || Flat([.. Enumerable.Range(0, Layout.Count)], given) is not { } flat)
            return null;

        FeatureMap map = MapFor(given);
        ChartLocation?[] placed = Array.ConvertAll(panels, panel => PlaceBesideOther(map, panel, flat));
        return placed is [{ } first, { } second] ? Joined(first, second).WithRoomIn(Layout) : null;
    }

    private ChartLocation? FindByPattern()
    {
        double longerSpan = Math.Max(Layout.Extent.Span.X, Layout.Extent.Span.Y);
        int side = (int)Math.Min(LargestMapSide, PixelsPerPitch * longerSpan / PatternSearch.LeastSizeShare);
        int factor = Preview.FactorFor(capture, side);
        if (Math.Min(capture.Width, capture.Height) / factor < LeastMapSide)
            return null;

        FeatureMap map = FeatureMap.Of(Preview.Of(capture, factor, sparse: false, cancel));
        var aligner = new PanelAligner(map, chart, panels[0]);
        return new PatternSearch(chart).In(map, cancel).Select(aligner.Place).FirstOrDefault(at => at is not null);
    }

    /// <summary>Finds the most telling grid of any panel as if it were a chart, and the rest from there.</summary>
    private ChartLocation? FindByGrid()
    {
        BoxGrid? grid = panels.Select(GridIn).OfType<BoxGrid>().MaxBy(one => ChromaSquares(one.Patches));
        ChartLocation? anchor = grid is null ? null : FindAsChart(grid);
        if (grid is null || anchor is null || grid.Patches.Length == Layout.Count)
            return anchor;
        if (Flat(grid.Patches, anchor) is not { } flat)
            return null;

        FeatureMap map = MapFor(anchor);
        ChartLocation? Place(int[] panel)
        {
            if (!panel.Contains(grid.Patches[0]))
                return PlaceBesideOther(map, panel, flat);

            return panel.SequenceEqual(grid.Patches) ? anchor : PlaceAroundGrid(map, panel, flat);
        }

        ChartLocation? whole = Array.ConvertAll(panels, Place) switch
        {
            [{ } only] => only,
            [{ } first, { } second] => Joined(first, second),
            _ => null,
        };
        return whole is null || anchor.Choice is null ? whole : whole with { Choice = Widened(anchor.Choice, whole) };
    }

    /// <summary>From several charts' grids to the whole charts, which are taken to be turned alike.</summary>
    private ChosenChart Widened(ChosenChart choice, ChartLocation whole)
    {
        static Point MiddleOf(Region region) => new(region.X + region.Width / 2.0, region.Y + region.Height / 2.0);

        Region Around(Region grid)
        {
            Point shift = MiddleOf(grid) - MiddleOf(choice.Taken);
            return (whole with { Centers = Array.ConvertAll(whole.Centers, at => at + shift) }).BoundsIn(capture);
        }

        return choice with
        {
            Taken = Around(choice.Taken),
            Others = Array.ConvertAll(choice.Others, Around),
        };
    }

    private BoxGrid? GridIn(int[] panel)
    {
        BoxGrid? grid = BoxGrid.LargestIn(Array.ConvertAll(panel, Layout.BoxOf));
        return grid is null ? null : grid with { Patches = Array.ConvertAll(grid.Patches, index => panel[index]) };
    }

    /// <summary>Many patches of strong colours are the surest to be found, and the right way round.</summary>
    private double ChromaSquares(int[] patches)
    {
        Vector3[] features = FeatureMap.FeaturesOf(Array.ConvertAll(patches, patch => chart.Appearance[patch]));
        return features.Sum(one => one.Y * one.Y + one.Z * one.Z);
    }

    private ChartLocation? FindAsChart(BoxGrid grid)
    {
        var part = new Chart(
            new ChartLayout(FormatVersion: 1, Layout.Name, grid.Rows, grid.Columns),
            Array.ConvertAll(grid.Patches, patch => chart.Names[patch]),
            Array.ConvertAll(grid.Patches, patch => chart.Reflectances[patch]),
            chart.Description
        );
        try
        {
            return ChartDetector.Find(capture, part, cancel);
        }
        catch (ChartNotFoundException)
        {
            return null;
        }
    }

    /// <summary>The plane through some patches.</summary>
    private Warp? Flat(int[] patches, ChartLocation location) =>
        Warp.FitHomography([
            .. patches.Zip(location.Centers, (patch, at) => new Correspondence(Layout.PositionOf(patch), at)),
        ]);

    private FeatureMap MapFor(ChartLocation location)
    {
        double side = Math.Max(capture.Width, capture.Height) * PixelsPerPitch / location.Pitches.Average();
        int factor = Preview.FactorFor(capture, (int)Math.Clamp(side, LeastMapSide, LargestMapSide));
        return FeatureMap.Of(Preview.Of(capture, factor, sparse: false, cancel));
    }

    private ChartLocation? PlaceAroundGrid(FeatureMap map, int[] panel, Warp flat)
    {
        var aligner = new PanelAligner(map, chart, panel);
        var start = new PanelPose(aligner.Extent, Array.ConvertAll(aligner.Extent.Corners, flat.At));
        return aligner.Place(start);
    }

    private ChartLocation? PlaceBesideOther(FeatureMap map, int[] panel, Warp flat)
    {
        var aligner = new PanelAligner(map, chart, panel);
        Extent other = Extent.Of(Array.ConvertAll(panels.First(one => one != panel), Layout.PositionOf));
        return HingeSearch.Find(aligner, other, flat);
    }

    /// <summary>The two panels' locations as the chart's, which matches as well as the worse of them.</summary>
    private ChartLocation Joined(ChartLocation first, ChartLocation second)
    {
        int[] patches = [.. panels[0], .. panels[1]];
        T[] InOrder<T>(T[] one, T[] other) =>
            [.. one.Concat(other).Zip(patches).OrderBy(pair => pair.Second).Select(pair => pair.First)];

        int[] kept = [.. first.Match.Kept.Select(i => panels[0][i]), .. second.Match.Kept.Select(i => panels[1][i])];
        ColorMatch worse = first.Match.Cost > second.Match.Cost ? first.Match : second.Match;
        return new ChartLocation(
            InOrder(first.Centers, second.Centers),
            InOrder(first.Pitches, second.Pitches),
            worse with
            {
                Kept = kept,
            }
        );
    }
}
