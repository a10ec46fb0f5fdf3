using Characterize.Engine.Files;

namespace Characterize.Engine.Charts;

/// <summary>A reference laid on a layout that names its patches.</summary>
/// <param name="Layout">The patches that the reference has values for.</param>
/// <param name="Entries">The reference's entry for each of them.</param>
/// <param name="Description">How they were matched, for the user to check.</param>
internal sealed record NamedReference(ChartLayout Layout, int[] Entries, string Description)
{
    /// <summary>A judgement: makers leave some boxes unmeasured, but with fewer it is another chart.</summary>
    private const double LeastNamedShare = 0.75;

    /// <summary>
    /// In median ΔE00 from a layout's rough colours. A judgement: batches differ by a few, and patches that are
    /// paired by chance by 30 or so.
    /// </summary>
    private const double LargestDifference = 15;

    private const int ListedNames = 4;

    public static NamedReference Match(ColorSet reference, ChartLayout layout, string path)
    {
        PatchBox[] boxes = layout.Boxes!;
        Dictionary<string, int> entryByKey = IndexNames(reference, path);
        int EntryOf(PatchBox box) => entryByKey[PatchName.Key(box.Name)];

        PatchBox[] named = Array.FindAll(boxes, box => entryByKey.ContainsKey(PatchName.Key(box.Name)));
        PatchBox[] missing = [.. boxes.Except(named)];
        bool isEnough = It8.IsLike(layout)
            ? It8.RequiredNames().All(entryByKey.ContainsKey)
            : named.Length >= LeastNamedShare * boxes.Length;
        ChartLayout? kept = missing.Length == 0 ? layout : ChartLayout.OfBoxes(layout.Name, named);
        if (!isEnough || kept is null)
            return ByPlace(reference, layout) ?? throw NotItsNames(layout, missing, path);

        int[] entries = Array.ConvertAll(kept.Boxes!, EntryOf);
        if (DifferenceFromExpected(reference, kept, entries) > LargestDifference)
            return ByPlace(reference, layout) ?? throw NotItsColors(layout, path);

        string[] spare = [.. reference.Names.Where((_, entry) => !entries.Contains(entry))];
        if (spare.Length > 0)
            Remarks.Assumed(path, $"the {layout.Name} has no place for {List(spare)}, so they are left out.");

        string leftOut = missing.Length == 0 ? "" : $"; it lacks {List(NamesOf(missing))}, which are not sampled";
        return new NamedReference(kept, entries, $"matched to the chart by name{leftOut}");
    }

    /// <summary>A name may come twice only in two spellings, as GS0 and Dmin do; the first then counts.</summary>
    private static Dictionary<string, int> IndexNames(ColorSet reference, string path)
    {
        Dictionary<string, int> entryByKey = [];
        foreach ((int entry, string name) in reference.Names.Index())
        {
            string key = PatchName.Key(name);
            if (!entryByKey.TryAdd(key, entry) && key.Length > 0 && reference.Names[entryByKey[key]] == name)
                throw new InputException(path, $"it lists patch {name} twice");
        }
        return entryByKey;
    }

    /// <summary>For a file with other names: an order that the layout's rough colours confirm, or null.</summary>
    private static NamedReference? ByPlace(ColorSet reference, ChartLayout layout)
    {
        if (reference.Names.Length != layout.Count || !layout.IsGrid)
            return null;

        int[] order = layout
            .Arrangements(reference.Names)
            .SelectMany(layout.Mirrorings)
            .MinBy(entries => DifferenceFromExpected(reference, layout, entries))!;
        return DifferenceFromExpected(reference, layout, order) <= LargestDifference
            ? new NamedReference(layout, order, ReferenceOrder.Describe(order, reference, layout))
            : null;
    }

    /// <summary>The median ΔE00; null where the layout states no colours.</summary>
    private static double? DifferenceFromExpected(ColorSet reference, ChartLayout layout, int[] entries)
    {
        List<double> differences = [];
        foreach ((PatchBox box, int entry) in layout.Boxes!.Zip(entries))
        {
            if (box.Expected is { } expected)
                differences.Add(ColorDifference.DeltaE2000(expected, reference.Colors[entry]));
        }
        return differences.Count == 0 ? null : differences.Order().ElementAt(differences.Count / 2);
    }

    private static InputException NotItsNames(ChartLayout layout, PatchBox[] missing, string path) =>
        new(path, $"it lacks the {layout.Name}'s patches {List(NamesOf(missing))}: is it another chart's reference?");

    private static InputException NotItsColors(ChartLayout layout, string path) =>
        new(path, $"its colours are far from those that the {layout.Name} expects: is it another chart's reference?");

    private static string[] NamesOf(PatchBox[] boxes) => Array.ConvertAll(boxes, box => box.Name);

    private static string List(string[] names)
    {
        string first = string.Join(", ", names.Take(ListedNames));
        return names.Length > ListedNames ? $"{first} and {names.Length - ListedNames} more" : first;
    }
}
