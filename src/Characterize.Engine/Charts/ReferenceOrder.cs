using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>
/// Finds which entry of a reference file belongs to each patch. Names mislead, so colour has the last word.
/// </summary>
internal static class ReferenceOrder
{
    /// <summary>
    /// In mean ΔE00 from the maker's values. Measured ColorCheckers are up to 1.0 away; a SpyderCheckr 24 is 1.3.
    /// </summary>
    private const double SameChartDifference = 1.1;

    /// <summary>In mean ΔE00 from the maker's values. A judgement: far more than age and edition explain.</summary>
    private const double LargestMeanDifference = 5;

    /// <summary>In ΔE00, for one patch. A judgement: so far off, it is another colour and not a faded one.</summary>
    private const double LargestDifference = 20;

    /// <summary>In C*ab. A judgement: above the tint of any chart's greys, and below most of its colours.</summary>
    private const double GreyChroma = 8;

    private const string NameTheChart = "For another chart, name it or its layout file with --chart";

    /// <summary>The entry for each patch of a known chart, by likeness of colour.</summary>
    public static int[] ByColor(ColorSet reference, Chart known, string path)
    {
        int[] entries = [.. Enumerable.Range(0, reference.Names.Length)];

        // A Passport's file also lists its other page, under other kinds of name.
        if (entries.Length > known.Count)
            entries = [.. entries.Where(entry => IsLetterAndNumber(reference.Names[entry]))];
        if (entries.Length != known.Count)
            throw WrongCount(reference, known.Layout, path);

        List<Match> matches = MatchNearestFirst(reference, entries, known);
        double meanDifference = matches.Average(match => match.Difference);
        Match worst = matches[^1];
        if (meanDifference > LargestMeanDifference || worst.Difference > LargestDifference)
        {
            throw new InputException(
                path,
                $"these are not a {known.Layout.Name}'s colours: "
                    + $"'{reference.Names[worst.Entry]}' is left for {known.Names[worst.Patch]}, "
                    + Invariant($"and is {worst.Difference:0} ΔE00 from it. {NameTheChart}")
            );
        }

        // Other makers' charts copy these colours, in another layout.
        int[] order = [.. matches.OrderBy(match => match.Patch).Select(match => match.Entry)];
        bool isSameChart =
            IsLaidOutAlike(reference, entries, order, known.Layout)
            || meanDifference < SameChartDifference
            || IsMostlyNamedAlike(reference, order, known);
        if (!isSameChart)
        {
            throw new InputException(
                path,
                $"its colours are like a {known.Layout.Name}'s, but in another layout. "
                    + "For another chart, such as spydercheckr24, name it with --chart"
            );
        }
        return order;
    }

    /// <summary>The entry for each patch, by the first arrangement that puts greys where the layout has them.</summary>
    public static int[] ByNames(ColorSet reference, ChartLayout layout, string path)
    {
        if (reference.Names.Length != layout.Count)
            throw WrongCount(reference, layout, path);

        int[] greyNumbers = layout.Greys ?? [];
        foreach (int[] order in layout.Arrangements(reference.Names))
        {
            if (greyNumbers.All(number => reference.Colors[order[number - 1]].Chroma < GreyChroma))
                return order;
        }

        throw new InputException(
            path,
            $"its greys are not where the {layout.Name} has them, whether it is read by names, by rows or by columns: "
                + "is it another chart's reference?"
        );
    }

    /// <summary>A phrase on an order that was found, for the user to check; empty where it is plain.</summary>
    public static string Describe(int[] order, ColorSet reference, ChartLayout layout)
    {
        if (ReferenceEquals(layout, ChartLayout.ColorChecker24))
        {
            if (order.Length < reference.Names.Length)
                return $"{order.Length} of them are matched to the chart by colour, and the rest left out";

            return order.SequenceEqual(order.Order()) ? "" : "put in the chart's order by colour";
        }

        string first = reference.Names[order[0]];
        string last = reference.Names[order[layout.Columns - 1]];
        return $"the chart's top row is taken to run from '{first}' to '{last}'";
    }

    /// <summary>Such as A1. <see cref="GridName"/> pads a single letter with a space.</summary>
    private static bool IsLetterAndNumber(string name) => GridName.Parse(name) is { Letters: [' ', _] };

    /// <summary>Pairs off entries and patches, the nearest in colour first, so the last pair is the worst.</summary>
    private static List<Match> MatchNearestFirst(ColorSet reference, int[] entries, Chart known)
    {
        Lab[] expected = Array.ConvertAll(known.Reflectances, reference.Basis.LabOf);
        List<Match> candidates = [];
        foreach (int entry in entries)
        {
            foreach ((int patch, Lab color) in expected.Index())
                candidates.Add(new Match(entry, patch, ColorDifference.DeltaE2000(color, reference.Colors[entry])));
        }

        List<Match> matches = [];
        foreach (Match candidate in candidates.OrderBy(candidate => candidate.Difference))
        {
            bool isTaken = matches.Exists(match => match.Entry == candidate.Entry || match.Patch == candidate.Patch);
            if (!isTaken)
                matches.Add(candidate);
        }
        return matches;
    }

    /// <summary>Whether some way of reading the file onto the layout gives the order that colour gave.</summary>
    private static bool IsLaidOutAlike(ColorSet reference, int[] entries, int[] order, ChartLayout layout)
    {
        string[] names = [.. entries.Select(entry => reference.Names[entry])];
        IEnumerable<int[]> arrangements = layout.Arrangements(names).SelectMany(layout.Mirrorings);
        return arrangements.Any(arrangement => arrangement.Select(index => entries[index]).SequenceEqual(order));
    }

    private static bool IsMostlyNamedAlike(ColorSet reference, int[] order, Chart known)
    {
        bool IsNamedAlike(int patch) => Table.Key(reference.Names[order[patch]]) == Table.Key(known.Names[patch]);

        return Enumerable.Range(0, known.Count).Count(IsNamedAlike) > known.Count / 2;
    }

    private static InputException WrongCount(ColorSet reference, ChartLayout layout, string path) =>
        new(path, $"it has {reference.Names.Length} patches, and the {layout.Name} has {layout.Count}. {NameTheChart}");

    /// <summary>An entry of the file, a patch of the chart, and the ΔE00 between them.</summary>
    private sealed record Match(int Entry, int Patch, double Difference);
}
