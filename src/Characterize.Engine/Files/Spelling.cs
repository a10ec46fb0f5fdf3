namespace Characterize.Engine.Files;

/// <summary>Finds the word that a mistyped one was likely meant as.</summary>
internal static class Spelling
{
    /// <summary>A word may have one slip for this many letters. A judgement: more would make it another word.</summary>
    private const int LettersPerSlip = 3;

    /// <summary>The nearest of the known words, in any letter case; null if none is near.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        int SlipsFrom(string word) => EditDistance(typed.ToUpperInvariant(), word.ToUpperInvariant());

        return known.Where(word => SlipsFrom(word) <= word.Length / LettersPerSlip).MinBy(SlipsFrom);
    }

    /// <summary>The fewest letters to add, drop, change or swap with a neighbour (Damerau 1964).</summary>
    private static int EditDistance(string from, string to)
    {
        var distance = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
            distance[i, 0] = i;
        for (int j = 0; j <= to.Length; j++)
            distance[0, j] = j;

        for (int i = 1; i <= from.Length; i++)
        {
            for (int j = 1; j <= to.Length; j++)
            {
                int byChanging = distance[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                int byAddingOrDropping = Math.Min(distance[i - 1, j], distance[i, j - 1]) + 1;
                bool areSwapped = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
                int bySwapping = areSwapped ? distance[i - 2, j - 2] + 1 : int.MaxValue;
                distance[i, j] = Math.Min(byChanging, Math.Min(byAddingOrDropping, bySwapping));
            }
        }
        return distance[from.Length, to.Length];
    }
}
