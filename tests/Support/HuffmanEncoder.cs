namespace Characterize.Support;

/// <summary>The shortest codes for the categories of some differences (ITU T.81, annexes C and K.2).</summary>
internal sealed class HuffmanEncoder(int[] lengths, int[] codes, byte[] definition)
{
    public const int Categories = 17;

    private const int LongestCode = 16;

    /// <summary>No category counts as rarer than one in so many, which keeps each code within sixteen bits.</summary>
    private const int Rarest = 2048;

    /// <summary>As in a DHT segment: the number of codes of each length, and then their categories.</summary>
    public byte[] Definition => definition;

    public static HuffmanEncoder For(int[] counts)
    {
        int[] lengths = LengthsFor(counts);
        int[] used = [.. Enumerable.Range(0, Categories).Where(one => counts[one] > 0).OrderBy(one => lengths[one])];

        var codes = new int[Categories];
        foreach ((int last, int next) in used.Zip(used.Skip(1)))
            codes[next] = (codes[last] + 1) << (lengths[next] - lengths[last]);

        IEnumerable<int> countByLength = Enumerable
            .Range(1, LongestCode)
            .Select(length => used.Count(category => lengths[category] == length));
        return new HuffmanEncoder(lengths, codes, [.. countByLength.Concat(used).Select(value => (byte)value)]);
    }

    public void Write(BitWriter stream, int category) => stream.Write(codes[category], lengths[category]);

    private static int[] LengthsFor(int[] counts)
    {
        // One more symbol takes the code that is all ones, which the standard reserves.
        int least = counts.Sum() / Rarest + 1;
        var trees = new PriorityQueue<int[], int>();
        trees.Enqueue([Categories], least);
        for (int category = 0; category < Categories; category++)
        {
            if (counts[category] > 0)
                trees.Enqueue([category], Math.Max(counts[category], least));
        }

        var lengths = new int[Categories + 1];
        while (trees.TryDequeue(out int[]? one, out int count) && trees.TryDequeue(out int[]? other, out int more))
        {
            int[] joined = [.. one, .. other];
            foreach (int symbol in joined)
                lengths[symbol]++;
            trees.Enqueue(joined, count + more);
        }
        return lengths;
    }
}
