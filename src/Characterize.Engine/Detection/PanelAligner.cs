using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>
/// Takes a rough pose of one panel to its patches' places. Edges give the grid, and colours say which row and column
/// is which. It needs no frame between the patches.
/// </summary>
internal sealed class PanelAligner
{
    /// <summary>Moves of a whole row or column. A judgement: a rough pose is less far off.</summary>
    private const int MostSlips = 6;

    /// <summary>The moves of that kind that are drawn onto the edges, the slow step. A judgement, for speed.</summary>
    private const int SettledNeighbours = 2;

    /// <summary>A judgement: a move that leaves more than this share of the cost has found the same place.</summary>
    private const double SamePlaceCostShare = 0.97;

    /// <summary>As shares of a patch's size. Its colour is the mean of four points so far from its centre.</summary>
    private static readonly Point[] ColorPoints =
    [
        new(-0.27, -0.27),
        new(0.27, -0.27),
        new(0.27, 0.27),
        new(-0.27, 0.27),
    ];

    private readonly FeatureMap map;
    private readonly PatchBox[] boxes;
    private readonly Triple[] appearance;
    private readonly FeaturePattern centers;
    private readonly EdgeLock edges;

    public PanelAligner(FeatureMap map, Chart chart, int[] patches)
    {
        this.map = map;
        boxes = Array.ConvertAll(patches, chart.Layout.BoxOf);
        appearance = Array.ConvertAll(patches, patch => chart.Appearance[patch]);
        centers = FeaturePattern.Of(Array.ConvertAll(boxes, box => box.Center), FeatureMap.FeaturesOf(appearance));
        edges = new EdgeLock(map, boxes);
        Extent = Extent.Of(centers.Places);
    }

    public Extent Extent { get; }

    /// <summary>By the patches' centres alone, which is quick.</summary>
    public double Correlation(PanelPose pose) =>
        (pose.IsNegative ? -1 : 1) * centers.Correlation(Array.ConvertAll(pose.ToCapture(centers.Places), map.At));

    /// <summary>Null unless the whole panel is in the picture, with its edges and colours in their places.</summary>
    public ChartLocation? Place(PanelPose rough)
    {
        PanelPose pose = WithoutSlips(edges.Lock(rough));

        Point[] inCapture = pose.ToCapture(centers.Places);
        if (!inCapture.All(map.Shows) || !edges.Holds(pose))
            return null;

        ColorMatch match = MatchIn(pose);
        if (!match.IsPlausible)
            return null;

        return new ChartLocation(inCapture, PitchesIn(pose), match) { IsNegative = pose.IsNegative };
    }

    /// <summary>Edges hold as well a whole row or column off, at one end of the panel or all over.</summary>
    private PanelPose WithoutSlips(PanelPose pose)
    {
        double CostOf(PanelPose one) => MatchIn(one).Cost;

        for (int slip = 0; slip < MostSlips; slip++)
        {
            IEnumerable<PanelPose> likeliest = pose.Neighbours(step: 1)
                .OrderByDescending(Correlation)
                .Take(SettledNeighbours);
            PanelPose next = likeliest.Select(edges.Settle).MinBy(CostOf)!;
            bool losesEdges = edges.Holds(pose) && !edges.Holds(next);
            if (losesEdges || CostOf(next) >= SamePlaceCostShare * CostOf(pose))
                break;

            pose = next;
        }
        return pose;
    }

    private ColorMatch MatchIn(PanelPose pose)
    {
        IEnumerable<Point> places = boxes.SelectMany(
            _ => ColorPoints,
            (box, share) => box.Center + new Point(share.X * box.Size.X, share.Y * box.Size.Y)
        );
        IEnumerable<Triple> colors = pose.ToCapture([.. places])
            .Select(map.At)
            .Chunk(ColorPoints.Length)
            .Select(FeaturePattern.Mean)
            .Select(features => FeatureMap.ColorOf(pose.IsNegative ? -features : features));
        return ColorMatch.Of(appearance, [.. colors]);
    }

    private double[] PitchesIn(PanelPose pose)
    {
        Point[] Beside(Point step) => pose.ToCapture(Array.ConvertAll(centers.Places, place => place + step));
        IEnumerable<Point> Steps(Point half) => Beside(half).Zip(Beside(half * -1), (ahead, behind) => ahead - behind);

        return [.. Steps(new Point(0.5, 0)).Zip(Steps(new Point(0, 0.5)), (a, b) => new GridSteps(a, b).NarrowerPitch)];
    }
}
