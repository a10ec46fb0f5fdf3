namespace Characterize.Engine.Detection;

/// <summary>
/// The second moments of some differences in chroma, which is red over green and blue over green in logarithms.
/// </summary>
internal readonly record struct ChromaScatter(float RedRed, float RedBlue, float BlueBlue)
{
    /// <summary>
    /// What the variance along the main axis counts for. A judgement: little, but a mosaic that is read with green on
    /// the wrong sites has no other.
    /// </summary>
    private const double MainAxisWeight = 0.03;

    /// <summary>
    /// About the standard deviation along the lesser axis. A chart has hues all round the circle, whereas the colours
    /// of brick, foliage, stone or print lie near one line.
    /// </summary>
    public double Variety
    {
        get
        {
            double mean = (RedRed + BlueBlue) / 2.0;
            double half = (RedRed - BlueBlue) / 2.0;
            double radius = Math.Sqrt(half * half + RedBlue * RedBlue);
            return Math.Sqrt(Math.Max(0, mean - radius) + MainAxisWeight * (mean + radius));
        }
    }

    public static ChromaScatter operator +(ChromaScatter a, ChromaScatter b) =>
        new(a.RedRed + b.RedRed, a.RedBlue + b.RedBlue, a.BlueBlue + b.BlueBlue);

    public static ChromaScatter OfDifference(float red, float blue) => new(red * red, red * blue, blue * blue);

    /// <summary>The <see cref="Variety"/> of some colours about their mean.</summary>
    public static double VarietyOf(IReadOnlyList<Triple> colors)
    {
        Triple[] features = ColorMatch.FeaturesOf(colors);
        Triple mean = Triple.Mean(features);

        ChromaScatter sum = default;
        foreach (Triple feature in features)
        {
            var (_, red, blue) = feature - mean;
            sum += OfDifference((float)red, (float)blue);
        }
        return sum.Variety / Math.Sqrt(features.Length);
    }
}
