using Characterize.Engine.Charts;

namespace Characterize.Engine.Checks;

/// <summary>Patches as a finding names them: counted from 1, as on the overlay.</summary>
internal static class PatchList
{
    /// <summary>Patches. A judgement: more names than this make a message too long to take in.</summary>
    private const int MostNamed = 4;

    /// <summary>Patches: a whole ColorChecker.</summary>
    private const int MostNumbered = 24;

    public static string Describe(int[] patches, Chart chart)
    {
        string NumberAndName(int patch) => $"{patch + 1} ({chart.Names[patch]})";

        if (patches.Length == 1)
            return $"patch {NumberAndName(patches[0])}";
        if (patches.Length <= MostNamed)
            return $"patches {string.Join(", ", patches.Select(NumberAndName))}";

        string numbers = string.Join(", ", patches.Take(MostNumbered).Select(patch => patch + 1));
        return patches.Length > MostNumbered ? $"patches {numbers} and more" : $"patches {numbers}";
    }
}
