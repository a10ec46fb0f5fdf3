using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>Reads <c>--exclude</c> and <c>--weights</c>. Patches go by number from 1, by range or by name.</summary>
internal static class PatchWeights
{
    /// <summary>Against the usual weight of 1. A judgement: beyond any use, and far from overflowing a sum.</summary>
    private const int LargestWeight = 1_000_000;

    /// <summary>One weight a patch; null if neither option is given.</summary>
    /// <param name="names">The patches' names.</param>
    /// <param name="exclude">Such as <c>13,19-24</c>.</param>
    /// <param name="weights">Such as <c>1=3,2=3</c>, one number a patch, or a file of either.</param>
    public static double[]? Parse(string[] names, string? exclude, string? weights)
    {
        if (exclude is null && weights is null)
            return null;

        double[] result = [.. names.Select(_ => 1.0)];
        var file = new WeightsFile(isPatch: patches => Find(names, patches) is not null);
        if (Path.Exists(weights))
            Assign(file.Read(TableReader.Read(weights)), names, result, source: weights);
        else if (weights is not null)
            Assign(WeightEntry.ParseAll(weights), names, result, source: "--weights");

        if (exclude is not null)
            Exclude(exclude, names, result);
        return result;
    }

    private static void Exclude(string exclude, string[] names, double[] weights)
    {
        int[] excluded = [.. exclude.Split(',', ';').SelectMany(patches => Select(names, patches, "--exclude"))];

        int[] weighted = [.. excluded.Distinct().Where(patch => weights[patch] is not (0 or 1))];
        if (weighted.Length > 0)
        {
            string listed = Listing.Of([.. weighted.Select(patch => $"{patch + 1}")]);
            Remarks.Needless("--weights", $"no effect on what --exclude leaves out: {listed}.");
        }

        foreach (int patch in excluded)
            weights[patch] = 0;
    }

    private static void Assign(WeightEntry[] entries, string[] names, double[] weights, string source)
    {
        WeightEntry? invalid = Array.Find(entries, entry => entry.Weight.Number is not (>= 0 and <= LargestWeight));
        if (invalid is not null)
        {
            throw new InputException(
                source,
                $"'{invalid.Weight}' is not a weight from 0 to {LargestWeight}, nor a file. "
                    + "Give PATCH=WEIGHT,... or one weight a patch"
            );
        }
        if (entries.Any(entry => entry.GoesByPlace) && entries.Length != names.Length)
            throw new InputException(source, $"there are {entries.Length} weights for {names.Length} patches");

        // The last entry for a patch holds, so that a range can be followed by its exceptions.
        HashSet<int> settled = [];
        foreach ((int place, WeightEntry entry) in entries.Index().Reverse())
        {
            int[] patches = entry.GoesByPlace ? [place] : Select(names, entry.Patches, source);
            int[] open = Array.FindAll(patches, settled.Add);
            foreach (int patch in open)
                weights[patch] = entry.Weight.Number;

            if (open.Length == 0 && patches.Any(patch => weights[patch] != entry.Weight.Number))
            {
                string text = $"'{entry.Patches}={entry.Weight}' has no effect, since a later entry overrides it.";
                Remarks.Unused(source, text, "Give each patch one weight.");
            }
        }
    }

    private static int[] Select(string[] names, string patches, string source) =>
        Find(names, patches)
        ?? throw new InputException(
            source,
            $"'{patches}' is neither a patch's name nor a number from 1 to {names.Length}"
        );

    /// <summary>The patches, counted from 0, that a number, a range or a name stands for; null if none.</summary>
    private static int[]? Find(string[] names, string patches)
    {
        string[] bounds = patches.Split('-');
        if (bounds.Length <= 2 && int.TryParse(bounds[0], out int first) && int.TryParse(bounds[^1], out int last))
        {
            if (1 <= first && first <= last && last <= names.Length)
                return [.. Enumerable.Range(first - 1, last - first + 1)];
        }

        string key = Table.Key(patches);
        int named = Array.FindIndex(names, name => Table.Key(name) == key);
        return named < 0 ? null : [named];
    }
}
