using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>Finds which entry of a reference file belongs to each patch. Names mislead, so colour has the last word.</summary>
internal static class ReferenceOrder
{
    /// <summary>Measured ColorCheckers are up to 1.0 mean ΔE00 from the maker's values; a SpyderCheckr 24 is 1.3.</summary>
    private const double SameChartDifference = 1.1;

    private const double LargestMeanDifference = 5,
        LargestDifference = 20,
        GreyChroma = 8;

    /// <summary>Pairs entries with a known chart's patches, nearest first.</summary>
    public static int[] ByColor(ColorSet set, Chart known, string path)
    {
        int[] entries = [.. Enumerable.Range(0, set.Names.Length)];
        // A Passport's file also lists its other page, under other kinds of name.
        if (entries.Length > known.Count)
            entries = [.. entries.Where(entry => GridName.Parse(set.Names[entry]) is { Letters: [' ', _] })];
        if (entries.Length != known.Count)
            throw WrongCount(set, known.Layout, path);
        Lab[] expected = Array.ConvertAll(known.Reflectances, set.Basis.LabOf);
        var pairs = entries.SelectMany(entry =>
            expected.Select(
                (color, patch) =>
                    (Entry: entry, Patch: patch, Difference: ColorDifference.DeltaE2000(color, set.Colors[entry]))
            )
        );
        List<(int Entry, int Patch, double Difference)> chosen = [];
        foreach (
            var pair in pairs
                .OrderBy(pair => pair.Difference)
                .Where(pair => !chosen.Exists(taken => taken.Entry == pair.Entry || taken.Patch == pair.Patch))
        )
            chosen.Add(pair);
        var worst = chosen[^1];
        if (chosen.Average(pair => pair.Difference) > LargestMeanDifference || worst.Difference > LargestDifference)
        {
            throw new InputException(
                path,
                Invariant(
                    $"these are not a {known.Layout.Name}'s colours: '{set.Names[worst.Entry]}' is left for {known.Names[worst.Patch]}, "
                )
                    + Invariant(
                        $"and is {worst.Difference:0} ΔE00 from it. For another chart, name it or its layout file with --chart"
                    )
            );
        }
        int[] order = [.. chosen.OrderBy(pair => pair.Patch).Select(pair => pair.Entry)];
        // Other makers' charts copy these colours, in another layout.
        bool laidOutAlike = known
            .Layout.Arrangements([.. entries.Select(entry => set.Names[entry])])
            .SelectMany(known.Layout.Mirrorings)
            .Any(way => way.Select(i => entries[i]).SequenceEqual(order));
        return
            laidOutAlike
            || chosen.Average(pair => pair.Difference) < SameChartDifference
            || order.Zip(known.Names).Count(pair => Table.Key(set.Names[pair.First]) == Table.Key(pair.Second))
                > known.Count / 2
            ? order
            : throw new InputException(
                path,
                $"its colours are like a {known.Layout.Name}'s, but in another layout. For another chart, such as spydercheckr24, name it with --chart"
            );
    }

    /// <summary>The first arrangement that puts greys where the layout has them.</summary>
    public static int[] ByNames(ColorSet set, ChartLayout layout, string path) =>
        set.Names.Length != layout.Count
            ? throw WrongCount(set, layout, path)
            : layout
                .Arrangements(set.Names)
                .FirstOrDefault(order => (layout.Greys ?? []).All(id => set.Colors[order[id - 1]].Chroma < GreyChroma))
                ?? throw new InputException(
                    path,
                    $"its greys are not where the {layout.Name} has them, whether it is read by names, by rows or by columns: is it another chart's reference?"
                );

    private static InputException WrongCount(ColorSet set, ChartLayout layout, string path) =>
        new(
            path,
            $"it has {set.Names.Length} patches, and the {layout.Name} has {layout.Count}. For another chart, name it or its layout file with --chart"
        );
}
