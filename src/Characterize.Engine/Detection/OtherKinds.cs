using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>A kind of chart that was not asked for.</summary>
/// <param name="Name">With its article.</param>
/// <param name="Remedy">The options with which it is read.</param>
internal sealed record OtherKind(string Name, string Remedy);

/// <summary>
/// Tells which known chart a failed search came across, from the lattices that it has already grown. Only the
/// ColorChecker's colours are built in, but a likeness is enough to tell a chart by.
/// </summary>
internal static class OtherKinds
{
    /// <summary>The lattices that are tried. A judgement, for speed: a chart gives one at most thresholds.</summary>
    private const int MostLattices = 6;

    /// <summary>Blobs that show a second panel. A judgement: half of its patches.</summary>
    private const int LeastBlobsInPanel = 12;

    /// <summary>In pitches from the greys. A judgement: four columns, beyond a hinge that may be wide.</summary>
    private const double FarEndOfPanel = 6.5;

    /// <summary>A blob's area over a grid cell's, below which it is no patch. A judgement.</summary>
    private const double LeastFill = 0.2;

    /// <summary>The ColorChecker patch that each of a SpyderCheckr 24's is most like, in reading order.</summary>
    private static readonly int[][] SpyderCheckrPatches =
    [
        [19, 18, 7, 6],
        [20, 17, 8, 5],
        [21, 16, 9, 4],
        [22, 15, 10, 3],
        [23, 14, 11, 2],
        [24, 13, 12, 1],
    ];

    /// <summary>Null if there is none, or only the kind that was sought.</summary>
    public static OtherKind? SeenIn(
        IReadOnlyList<Look> looks,
        Preview? whole,
        ChartLayout sought,
        CancellationToken cancel
    )
    {
        Chart classic = ColorCheckerEditions.Current;
        if (sought.Name != classic.Layout.Name && Place(classic, looks) is { } colorChecker)
        {
            if (!colorChecker.Location.IsInsideLargerGrid)
                return new OtherKind($"a {classic.Layout.Name}", "Leave out --chart and --reference.");

            return Unless(sought, "colorchecker-sg");
        }

        if (Place(SpyderCheckrLikeness(classic), looks) is { } spyder)
            return Unless(sought, HasSecondPanel(spyder) ? "spydercheckr48" : "spydercheckr24");

        if (whole is null || !It8Likeness.IsIn(whole, looks, cancel))
            return null;

        string remedy = $"Give --chart {It8.Name} --reference FILE, where FILE is the maker's file for its batch.";
        return new OtherKind($"an {It8.Layout.Name}", remedy);
    }

    /// <summary>The remedy for a chart whose layout is built in.</summary>
    public static string OptionsFor(string layout) =>
        $"--chart {layout} --reference FILE, where FILE holds its colours as the maker or you measured them";

    private static OtherKind? Unless(ChartLayout sought, string layout)
    {
        string name = ChartLayout.Load(layout).Name;
        return name == sought.Name ? null : new OtherKind($"a {name}", $"Give {OptionsFor(layout)}.");
    }

    private static Chart SpyderCheckrLikeness(Chart classic)
    {
        int[] patches = [.. SpyderCheckrPatches.SelectMany(row => row).Select(number => number - 1)];
        return new Chart(
            ChartLayout.Load("spydercheckr24"),
            Array.ConvertAll(patches, patch => classic.Names[patch]),
            Array.ConvertAll(patches, patch => classic.Reflectances[patch]),
            "a likeness"
        );
    }

    /// <summary>On the lattices that are fullest and most varied.</summary>
    private static Placed? Place(Chart likeness, IReadOnlyList<Look> looks)
    {
        IEnumerable<Look> leads = looks
            .SelectMany(look => look.Lattices.Select(lattice => look with { Lattices = [lattice] }))
            .OrderByDescending(lead =>
                lead.Lattices[0].Variety * Math.Min(lead.Lattices[0].Lattice.Count, likeness.Count)
            )
            .Take(MostLattices);

        var budget = WorkBudget.ForOneLook(2 * likeness.Count);
        foreach (Look lead in leads)
        {
            if (new ChartPlacer(likeness, lead, budget).PlaceOnEach() is [{ } location])
                return new Placed(likeness.Layout, location, lead);
        }
        return null;
    }

    /// <summary>A SpyderCheckr 48 is the 24, with a second panel hinged on beside its greys.</summary>
    private static bool HasSecondPanel(Placed spyder)
    {
        Warp? toChart = Warp.FitHomography([
            .. spyder.Location.Centers.Select(
                (center, patch) => new Correspondence(center, spyder.Layout.PositionOf(patch))
            ),
        ]);
        if (toChart is null)
            return false;

        double cellArea = Math.Pow(spyder.Location.Pitches.Average() / spyder.Look.Preview.Factor, 2);
        IEnumerable<Point> places = spyder
            .Look.Blobs.All.Where(blob => blob.Area > LeastFill * cellArea)
            .Select(blob => toChart.At(spyder.Look.Preview.ToCapture(blob.Center)));
        int beside = places.Count(place =>
            place.X is < -1 and > -FarEndOfPanel && place.Y > -1 && place.Y < spyder.Layout.Rows
        );
        return beside >= LeastBlobsInPanel;
    }

    private sealed record Placed(ChartLayout Layout, ChartLocation Location, Look Look);
}
