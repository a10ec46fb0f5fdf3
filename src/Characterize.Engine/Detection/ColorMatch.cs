namespace Characterize.Engine.Detection;

/// <summary>
/// How well colours in a picture can be a chart's patches, for any camera, balance or tone curve:
/// the share of their lightness and of their chroma, in logarithms, that the chart's colours leave unexplained.
/// </summary>
/// <param name="Unexplained">The two shares added: near 0 for the right chart, above 1 for chance.</param>
/// <param name="HiddenShare">The share of patches set aside as hidden.</param>
internal readonly record struct ColorMatch(double Unexplained, double HiddenShare)
{
    /// <summary>
    /// A cost beyond what chance gives among the thousands of placements on a large grid. Tuned on real captures.
    /// </summary>
    private const double CertainCost = 0.22;

    /// <summary>
    /// A cost beyond what chance gives among the few placements on a grid of the chart's own size. Tuned on real
    /// captures.
    /// </summary>
    private const double PlausibleCost = 0.48;

    /// <summary>The cost of each unit of hidden share. A judgement: hiding patches flatters any match.</summary>
    private const double PriceOfHiding = 0.5;

    /// <summary>A judgement: enough for a hand or a reflection over one row of a ColorChecker.</summary>
    private const double LargestHiddenShare = 0.25;

    /// <summary>Each round hides one patch, and one more for every so many. A judgement, for speed.</summary>
    private const int PatchesPerExtraHidden = 48;

    /// <summary>
    /// Added before the logarithm, as a share of the channel's mean. A judgement: without it, flare and noise in the
    /// darkest patches would rule the match.
    /// </summary>
    private const double Toe = 0.1;

    /// <summary>Keeps a black channel from dividing by zero.</summary>
    private const double LeastMean = 1e-12;

    /// <summary>Added to the normal equations' diagonal, so that they can be solved for greys alone.</summary>
    private const double Ridge = 1e-6;

    /// <summary>
    /// The slope of seen against expected lightness. A judgement: a tone curve lowers it, but a flat or inverted
    /// picture is no chart.
    /// </summary>
    private const double LeastLightnessSlope = 0.1;

    /// <summary>The variance of chroma over that of lightness. A judgement: below it, the picture is grey.</summary>
    private const double LeastChromaShare = 1e-3;

    /// <summary>The patches that were not set aside.</summary>
    public int[] Kept { get; init; } = [];

    public double Cost => Unexplained + PriceOfHiding * HiddenShare;

    public bool IsCertain => Cost < CertainCost;

    public bool IsPlausible => Cost < PlausibleCost;

    /// <summary>All of the lightness and all of the chroma are unexplained.</summary>
    public static ColorMatch None => new(Unexplained: 2, HiddenShare: 0);

    /// <summary>The better match: of the colours as they are, or as the picture would clip them.</summary>
    public static ColorMatch Of(IReadOnlyList<Triple> expected, IReadOnlyList<Triple> seen, bool allowHidden = true)
    {
        ColorMatch plain = Cheapest(expected, seen, allowHidden);
        Triple[]? clipped = Overexposure.Clip(expected, seen);
        if (clipped is null)
            return plain;

        ColorMatch overexposed = Cheapest(clipped, seen, allowHidden);
        return overexposed.Cost < plain.Cost ? overexposed : plain;
    }

    /// <summary>Each colour as its log lightness, log red over green and log blue over green.</summary>
    public static Triple[] FeaturesOf(IReadOnlyList<Triple> colors)
    {
        Triple mean = Triple.Mean(colors).Map(value => Math.Max(value, LeastMean));
        var features = new Triple[colors.Count];
        for (int i = 0; i < features.Length; i++)
        {
            Triple log = (colors[i] / mean).Map(value => Math.Log(Math.Max(value, 0) + Toe));
            features[i] = new Triple(log.Sum / 3, log.Red - log.Green, log.Blue - log.Green);
        }
        return features;
    }

    /// <summary>The least-squares matrix from x to y, given Σ x xᵀ and Σ y xᵀ.</summary>
    public static Matrix3 Regress(Matrix3 gram, Matrix3 cross) =>
        cross * gram.Plus(Matrix3.Identity.Scale(Ridge)).Inverse();

    /// <summary>
    /// What turns each feature's squared residuals into shares, given the squared deviations of the seen features.
    /// Null where the colours are too alike to tell.
    /// </summary>
    public static Triple? WeightsOf(Matrix3 expectedToSeen, Triple squares)
    {
        var (lightness, redChroma, blueChroma) = squares;
        double chroma = redChroma + blueChroma;
        double lightnessSlope = expectedToSeen[0, 0];

        bool isTelling = lightnessSlope > LeastLightnessSlope && chroma > LeastChromaShare * lightness;
        return isTelling ? new Triple(1 / lightness, 1 / chroma, 1 / chroma) : null;
    }

    /// <summary>Sets the worst patches aside in rounds, if that is allowed, and returns the cheapest round.</summary>
    private static ColorMatch Cheapest(IReadOnlyList<Triple> expected, IReadOnlyList<Triple> seen, bool allowHidden)
    {
        Triple[] expectedFeatures = FeaturesOf(expected);
        Triple[] seenFeatures = FeaturesOf(seen);
        double mostHidden = allowHidden ? LargestHiddenShare * seen.Count : 0;
        int hiddenPerRound = 1 + seen.Count / PatchesPerExtraHidden;

        ColorMatch best = None;
        int[] kept = [.. Enumerable.Range(0, seen.Count)];
        for (int hidden = 0; hidden <= mostHidden; hidden += hiddenPerRound)
        {
            double[]? misses = FindMisses(Deviations(expectedFeatures, kept), Deviations(seenFeatures, kept));
            if (misses is null)
                break;

            var match = new ColorMatch(misses.Sum(), (double)hidden / seen.Count) { Kept = kept };
            if (match.Cost < best.Cost)
                best = match;

            double priceOfNextRound = PriceOfHiding * (hidden + hiddenPerRound) / seen.Count;
            if (best.Cost < priceOfNextRound)
                break;

            kept = WithoutWorst(kept, misses, hiddenPerRound);
        }
        return best;
    }

    /// <summary>The features of some patches, less their mean.</summary>
    private static Triple[] Deviations(Triple[] features, int[] patches)
    {
        Triple mean = Triple.Mean(patches.Select(patch => features[patch]));
        return Array.ConvertAll(patches, patch => features[patch] - mean);
    }

    /// <summary>Each patch's part of the unexplained shares; null where the colours are too alike to tell.</summary>
    private static double[]? FindMisses(Triple[] expected, Triple[] seen)
    {
        Matrix3 expectedToSeen = Regress(expected, seen);
        Triple squares = default;
        foreach (Triple deviation in seen)
            squares += deviation * deviation;

        if (WeightsOf(expectedToSeen, squares) is not Triple weights)
            return null;

        var misses = new double[seen.Length];
        for (int i = 0; i < misses.Length; i++)
        {
            Triple residual = seen[i] - expectedToSeen * expected[i];
            misses[i] = (residual * residual).Dot(weights);
        }
        return misses;
    }

    private static Matrix3 Regress(Triple[] x, Triple[] y)
    {
        Matrix3 gram = default;
        Matrix3 cross = default;
        for (int i = 0; i < x.Length; i++)
        {
            gram = gram.Plus(Matrix3.Outer(x[i], x[i]));
            cross = cross.Plus(Matrix3.Outer(y[i], x[i]));
        }
        return Regress(gram, cross);
    }

    private static int[] WithoutWorst(int[] patches, double[] misses, int count)
    {
        IEnumerable<int> worstFirst = Enumerable.Range(0, patches.Length).OrderByDescending(i => misses[i]);
        return [.. worstFirst.Skip(count).Select(i => patches[i])];
    }
}
