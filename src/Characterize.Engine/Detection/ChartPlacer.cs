using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>Lays a chart on the lattices of one look, in the one way whose colours are the chart's.</summary>
internal sealed class ChartPlacer(Chart chart, Look look, WorkBudget budget)
{
    /// <summary>The placements that pass the sieve, and are scored exactly. A judgement, for speed.</summary>
    private const int MostSifted = 16;

    /// <summary>The placements that are completed, the slow step. A judgement, for speed.</summary>
    private const int MostFinalists = 6;

    /// <summary>A judgement: chance leaves 1 or more unexplained, and a few hidden patches can do as much.</summary>
    private const double MostUnexplainedInFinalist = 1.3;

    /// <summary>
    /// Patches that prove nothing, since the colour match fits four terms to each feature. The fifth is a judgement.
    /// </summary>
    private const int FreePatches = 5;

    /// <summary>
    /// Added to a placement's unexplained share for ranking. A judgement: of two close matches, the one with more
    /// patches should win.
    /// </summary>
    private const double UnexplainedFloor = 0.1;

    /// <summary>A lattice's blobs over the chart's patches, beyond which it is large. Tuned on real captures.</summary>
    private const double LargeLatticeRatio = 1.4;

    /// <summary>
    /// A placement elsewhere must cost this many times the best, and <see cref="RivalCostMargin"/> more. A judgement:
    /// it is better to find no chart than one that is turned the wrong way.
    /// </summary>
    private const double RivalCostFactor = 2;

    /// <summary>A judgement: between costs near zero, a ratio alone says little.</summary>
    private const double RivalCostMargin = 0.08;

    /// <summary>In preview pixels. A judgement: a smaller patch has no pixel that is clear of its frame.</summary>
    private const double LeastPitch = 2;

    /// <summary>From a centre to the picture's edge, in pitches. A judgement: room for a small block.</summary>
    private const double LeastEdgeDistance = 0.1;

    /// <summary>On each lattice in turn, while the budget lasts.</summary>
    public ChartLocation[] PlaceOnEach() =>
        [.. look.Lattices.TakeWhile(_ => !budget.IsSpent).Select(Place).OfType<ChartLocation>()];

    /// <summary>Null unless one placement is well beyond both chance and every other.</summary>
    private ChartLocation? Place(ColoredLattice lattice)
    {
        ChartLocation[] finalists =
        [
            .. ChooseFinalists(lattice).Select(Complete).OfType<ChartLocation>().OrderBy(found => found.Match.Cost),
        ];
        if (finalists.Length == 0)
            return null;

        ChartLocation best = finalists[0];
        if (!IsBeyondChance(best, lattice.Lattice) || finalists.Any(other => IsRival(other, best)))
            return null;

        return best;
    }

    /// <summary>The placements that match best by the colours of the lattice's own blobs.</summary>
    private IEnumerable<FoundPatch[]> ChooseFinalists(ColoredLattice lattice)
    {
        IEnumerable<ScoredPlacement> ranked = Sift(lattice)
            .Select(patches => Score(patches, lattice.Colors))
            .OrderBy(placement => placement.UnexplainedPerPatch);

        foreach (var (patches, unexplained) in ranked.Take(MostFinalists))
        {
            if (unexplained < MostUnexplainedInFinalist)
                yield return Array.ConvertAll(patches, placed => new FoundPatch(
                    placed.Patch,
                    lattice.Lattice.Blobs[placed.Cell]
                ));
        }
    }

    private IEnumerable<PlacedPatch[]> Sift(ColoredLattice lattice)
    {
        Triple[] expected = Overexposure.Clip(chart.Appearance, lattice.Colors) ?? chart.Appearance;
        var sieve = new PlacementSieve(expected, lattice.Colors);

        List<ScoredPlacement> scored = [];
        foreach (PlacedPatch[] patches in Placements.Of(chart.Layout, lattice.Lattice.Cells))
        {
            budget.Spend(patches.Length);
            scored.Add(new ScoredPlacement(patches, sieve.Unexplained(patches)));
        }
        return scored.OrderBy(each => each.UnexplainedPerPatch).Take(MostSifted).Select(each => each.Patches);
    }

    private ScoredPlacement Score(PlacedPatch[] patches, Triple[] blobColors)
    {
        Triple[] expected = Array.ConvertAll(patches, placed => chart.Appearance[placed.Patch]);
        Triple[] seen = Array.ConvertAll(patches, placed => blobColors[placed.Cell]);
        return new ScoredPlacement(patches, ColorMatch.Of(expected, seen, allowHidden: false).Unexplained);
    }

    /// <summary>Extends a placement to the whole chart and scores its colours. Null if no chart fits there.</summary>
    private ChartLocation? Complete(FoundPatch[] found)
    {
        budget.Spend(WorkBudget.PerCompletedPatch * chart.Count);
        ChartGrid? grid = ChartGrid.Fit(chart.Layout, look.Preview, look.Blobs, found);
        if (grid is null)
            return null;

        double[] pitches = grid.Pitches();
        Point[] centers = grid.Centers(pitches);
        bool allCanBeRead = centers.Zip(pitches, CanBeRead).All(can => can);
        if (!allCanBeRead || grid.HasSlipped())
            return null;

        Triple[] colors = [.. centers.Zip(pitches, look.Preview.ColorAt)];
        ColorMatch match = ColorMatch.Of(chart.Appearance, colors);

        // Blobs of the wrong colours, such as tiles behind the chart, may have pulled the grid to themselves,
        // so they get no say in how sure it is.
        double uncertainty = match.IsPlausible ? grid.CenterUncertainty(match.Kept, pitches) : double.PositiveInfinity;

        Point[] captureCenters = Array.ConvertAll(centers, look.Preview.ToCapture);
        double[] capturePitches = Array.ConvertAll(pitches, pitch => pitch * look.Preview.Factor);
        return new ChartLocation(captureCenters, capturePitches, match)
        {
            IsInsideLargerGrid = grid.IsInsideLargerGrid(),
            CenterUncertainty = uncertainty,
            Colors = colors,
        };
    }

    /// <summary>A large grid gives chance many more tries, so it needs a closer match.</summary>
    private bool IsBeyondChance(ChartLocation location, Lattice lattice)
    {
        bool gridIsLarge = location.IsInsideLargerGrid || lattice.Count > LargeLatticeRatio * chart.Layout.Count;
        return gridIsLarge ? location.Match.IsCertain : location.Match.IsPlausible;
    }

    /// <summary>Whether another finalist matches nearly as well, and is not just the same grid found again.</summary>
    private bool IsRival(ChartLocation other, ChartLocation best)
    {
        bool matchesNearlyAsWell = other.Match.Cost < RivalCostFactor * best.Match.Cost + RivalCostMargin;
        bool liesElsewhere = chart.Layout.Corners.Any(patch =>
            (other.Centers[patch] - best.Centers[patch]).Length > best.Pitches[patch] / 2
        );
        return matchesNearlyAsWell && liesElsewhere;
    }

    private bool CanBeRead(Point center, double pitch)
    {
        double margin = LeastEdgeDistance * pitch;
        return pitch > LeastPitch
            && center.X >= margin
            && center.Y >= margin
            && center.X <= look.Preview.Width - 1 - margin
            && center.Y <= look.Preview.Height - 1 - margin;
    }

    private sealed record ScoredPlacement(PlacedPatch[] Patches, double Unexplained)
    {
        /// <summary>A few patches can match by chance, so only those beyond the fitted terms count.</summary>
        public double UnexplainedPerPatch => (Unexplained + UnexplainedFloor) / (Patches.Length - FreePatches);
    }
}
