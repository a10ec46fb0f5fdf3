namespace Characterize.Engine.Detection;

/// <summary>
/// How well colours in a picture can be a chart's patches, for any camera, balance or tone curve:
/// the share of their lightness and of their chroma, in logarithms, that the chart's colours leave unexplained.
/// </summary>
/// <param name="Unexplained">The two shares added: near 0 for the right chart, above 1 for chance.</param>
/// <param name="HiddenShare">The share of patches set aside as hidden.</param>
internal readonly record struct ColorMatch(double Unexplained, double HiddenShare)
{
    private const double Toe = 0.1,
        MostHidden = 0.25;

    /// <summary>The patches that were not set aside.</summary>
    public int[] Kept { get; init; } = [];

    /// <summary>Hiding patches flatters any match, so it has a price.</summary>
    public double Cost => Unexplained + 0.5 * HiddenShare;

    /// <summary>Beyond what chance gives among the thousands of placements on a large grid.</summary>
    public bool IsCertain => Cost < 0.22;

    /// <summary>Beyond what chance gives among the few placements on a grid of the chart's own size.</summary>
    public bool IsPlausible => Cost < 0.48;

    public static ColorMatch Of(IReadOnlyList<Triple> expected, IReadOnlyList<Triple> seen, bool allowHidden = true)
    {
        (Triple Expected, Triple Seen)[] pairs = [.. Features(expected).Zip(Features(seen))];
        int[] kept = [.. Enumerable.Range(0, seen.Count)];
        var best = new ColorMatch(2, 0);
        int drop = 1 + seen.Count / 48;
        for (
            int hidden = 0;
            hidden <= (allowHidden ? MostHidden * seen.Count : 0)
                && Misses([.. kept.Select(patch => pairs[patch])]) is { } misses;
            hidden += drop
        )
        {
            var match = new ColorMatch(misses.Sum(), (double)hidden / seen.Count) { Kept = kept };
            best = match.Cost < best.Cost ? match : best;
            if (best.Cost < 0.5 * (hidden + drop) / seen.Count)
                break;
            kept =
            [
                .. kept.Index().OrderByDescending(patch => misses[patch.Index]).Skip(drop).Select(patch => patch.Item),
            ];
        }
        return best;
    }

    private static IEnumerable<Triple> Features(IReadOnlyList<Triple> colors)
    {
        Triple mean = Triple.Mean(colors).Map(value => Math.Max(value, 1e-12));
        return colors
            .Select(color => (color / mean).Map(value => Math.Log(Math.Max(value, 0) + Toe)))
            .Select(log => new Triple(log.Sum / 3, log.First - log.Second, log.Third - log.Second));
    }

    /// <summary>Each patch's part of the unexplained shares; null where the colours are too alike to tell anything.</summary>
    private static double[]? Misses(List<(Triple Expected, Triple Seen)> pairs)
    {
        Triple expectedMean = Triple.Mean(pairs.Select(pair => pair.Expected)),
            seenMean = Triple.Mean(pairs.Select(pair => pair.Seen)),
            total = default;
        Matrix3 gram = default,
            cross = default;
        foreach (var (expected, seen) in pairs)
        {
            Triple x = expected - expectedMean,
                y = seen - seenMean;
            (gram, cross, total) = (gram.Plus(Matrix3.Outer(x, x)), cross.Plus(Matrix3.Outer(y, x)), total + y * y);
        }
        Matrix3 fit = cross * gram.Plus(Matrix3.Identity.Scale(1e-6)).Inverse();
        double chroma = total.Second + total.Third;
        if (!(fit[0, 0] > 0.1 && chroma > 1e-3 * total.First))
            return null;
        return
        [
            .. pairs
                .Select(pair => pair.Seen - seenMean - fit * (pair.Expected - expectedMean))
                .Select(miss => (miss * miss).Dot(new(1 / total.First, 1 / chroma, 1 / chroma))),
        ];
    }
}
