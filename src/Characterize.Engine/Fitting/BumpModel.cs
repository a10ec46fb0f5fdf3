using System.Numerics.Tensors;

namespace Characterize.Engine.Fitting;

/// <summary>
/// A root-polynomial with Gaussian bumps in chromaticity, from balanced camera values to XYZ relative to the white.
/// It takes hundreds of samples to fit. Every term scales with exposure and vanishes on a neutral, so it preserves
/// white, and bakes into a hue-saturation map.
/// </summary>
/// <param name="Coefficients">Those of X's terms, of Y's and of Z's.</param>
internal sealed record BumpModel(double[] Coefficients)
{
    // The bumps stand on a grid that divides each side of the triangle of chromaticities, r + g + b = 1, into so many
    // parts, and each has this standard deviation. Chosen on the tuning cameras of docs/performance.md.
    private const int Divisions = 7;
    private const double BumpWidth = 0.15;

    private static readonly Triple[] Centers = [.. GridOfChromaticities()];
    private static readonly double[] AtNeutral = Array.ConvertAll(Centers, center => Bump(center, Triple.One / 3));

    /// <summary>The terms of each output.</summary>
    public static int TermCount => ColorModel.RootPolynomialTerms + Centers.Length;

    public static void Expand(Triple balanced, Span<double> terms)
    {
        ColorModel.Expand(balanced, terms[..ColorModel.RootPolynomialTerms]);

        Triple positive = balanced.Map(channel => Math.Max(channel, 0));
        double level = positive.Sum / 3;
        Triple chromaticity = level > 0 ? positive / positive.Sum : default;
        Span<double> bumps = terms[ColorModel.RootPolynomialTerms..];
        for (int index = 0; index < Centers.Length; index++)
            bumps[index] = level * (Bump(Centers[index], chromaticity) - AtNeutral[index]);
    }

    public Triple Apply(Triple balanced)
    {
        Span<double> terms = stackalloc double[TermCount];
        Expand(balanced, terms);
        return Apply(balanced, terms);
    }

    public Triple Apply(Triple balanced, ReadOnlySpan<double> terms)
    {
        double x = TensorPrimitives.Dot(terms, Coefficients.AsSpan(0, TermCount));
        double y = TensorPrimitives.Dot(terms, Coefficients.AsSpan(TermCount, TermCount));
        double z = TensorPrimitives.Dot(terms, Coefficients.AsSpan(2 * TermCount, TermCount));
        return Triple.One * balanced.Green + new Triple(x, y, z);
    }

    private static IEnumerable<Triple> GridOfChromaticities()
    {
        for (int red = 0; red <= Divisions; red++)
        {
            for (int blue = 0; red + blue <= Divisions; blue++)
                yield return new Triple(red, Divisions - red - blue, blue) / Divisions;
        }
    }

    private static double Bump(Triple center, Triple chromaticity)
    {
        Triple offset = chromaticity - center;
        return Math.Exp(-offset.Dot(offset) / (2 * BumpWidth * BumpWidth));
    }
}
