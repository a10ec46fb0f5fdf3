namespace Characterize.Engine.Captures;

/// <summary>Finds a median without sorting (Hoare 1961, "Find").</summary>
internal static class Ranks
{
    /// <summary>The value that sorting would put at index Length / 2. It reorders the values.</summary>
    public static float UpperMedian(Span<float> values)
    {
        int rank = values.Length / 2;
        while (true)
        {
            float pivot = values[rank];
            int below = MoveToFront(values, pivot);
            if (rank < below)
            {
                values = values[..below];
                continue;
            }

            // Coarse steps make many values equal, and all that equal the pivot are passed at once.
            int notAbove = below + MoveToFront(values[below..], float.BitIncrement(pivot));
            if (rank < notAbove || !float.IsFinite(pivot))
                return pivot;

            values = values[notAbove..];
            rank -= notAbove;
        }
    }

    /// <summary>
    /// Counts the values below a limit and puts them first. Noise would defeat a branch, so it has none.
    /// </summary>
    private static int MoveToFront(Span<float> values, float limit)
    {
        int front = 0;
        for (int i = 0; i < values.Length; i++)
        {
            float value = values[i];
            values[i] = values[front];
            values[front] = value;
            front += value < limit ? 1 : 0;
        }
        return front;
    }
}
