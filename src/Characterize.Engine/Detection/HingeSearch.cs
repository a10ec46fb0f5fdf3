using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>
/// Finds a panel from where the other one lies. The gap between them differs from chart to chart, and the hinge lets
/// this one tilt, which narrows it and moves its far edge. The ranges are judgements, for tilts up to about 45°.
/// </summary>
internal static class HingeSearch
{
    /// <summary>The starts that are aligned, the slow step. A judgement, for speed.</summary>
    private const int Finalists = 4;

    /// <summary>In pitches, added to the layout's gap.</summary>
    private static readonly double[] GapChanges = [0, -0.4, 0.4, -0.8, 0.8, -1.2, 1.2, -1.6, 1.6, 2, 2.4, 2.8];

    /// <summary>The panel's width, over what it would be if the chart lay flat.</summary>
    private static readonly double[] Widths = [1, 0.85, 1.15, 0.7, 1.35, 0.55];

    /// <summary>The same, for the length of its far edge.</summary>
    private static readonly double[] FarLengths = [1, 0.87, 1.15];

    /// <summary>How far that edge moves along the hinge, in pitches.</summary>
    private static readonly double[] FarShifts = [0, -0.5, 0.5, -1, 1, -1.5, 1.5];

    /// <param name="aligner">Of the panel that is looked for.</param>
    /// <param name="other">The other panel's centres, on the chart.</param>
    /// <param name="flat">Where the chart would lie if it were flat, and as its layout says.</param>
    public static ChartLocation? Find(PanelAligner aligner, Extent other, Warp flat)
    {
        Point apart = aligner.Extent.Middle - other.Middle;
        Point outwards =
            Math.Abs(apart.X) > Math.Abs(apart.Y) ? new(Math.Sign(apart.X), 0) : new(0, Math.Sign(apart.Y));

        IEnumerable<PanelPose> starts =
            from gapChange in GapChanges
            from width in Widths
            from farLength in FarLengths
            from farShift in FarShifts
            let fold = new Fold(gapChange, width, farLength, farShift)
            select new PanelPose(aligner.Extent, [.. fold.CornersOf(aligner.Extent, outwards).Select(flat.At)]);

        return starts
            .OrderByDescending(aligner.Correlation)
            .Take(Finalists)
            .Select(aligner.Place)
            .OfType<ChartLocation>()
            .MinBy(location => location.Match.Cost);
    }

    private sealed record Fold(double GapChange, double Width, double FarLength, double FarShift)
    {
        /// <summary>Where the panel's corners seem to lie, in the other panel's plane.</summary>
        public IEnumerable<Point> CornersOf(Extent panel, Point outwards)
        {
            var alongHinge = new Point(-outwards.Y, outwards.X);
            foreach (Point corner in panel.Corners)
            {
                (double outward, double along) = (corner - panel.Middle).In(outwards, alongHinge);
                bool isFar = outward > 0;
                Point tilt = outwards * (2 * outward * (Width - 1)) + alongHinge * (along * (FarLength - 1) + FarShift);
                yield return corner + outwards * GapChange + (isFar ? tilt : default);
            }
        }
    }
}
