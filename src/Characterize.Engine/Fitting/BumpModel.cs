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
    private static readonly double[] AtNeutral = BumpsAtNeutral();

    /// <summary>The terms of each output.</summary>
    public static int TermCount => ColorModel.RootPolynomialTerms + Centers.Length;

    public static void Expand(Triple balanced, Span<double> terms)
    {
        ColorModel.Expand(balanced, terms[..ColorModel.RootPolynomialTerms]);

        Triple positive = balanced.Map(channel => Math.Max(channel, 0));
        double level = positive.Sum / 3;
        Triple chromaticity = level > 0 ? positive / positive.Sum : default;
        Span<double> bumps = terms[ColorModel.RootPolynomialTerms..];
        SetBumps(bumps, chromaticity);
        for (int index = 0; index < bumps.Length; index++)
            bumps[index] = level * (bumps[index] - AtNeutral[index]);
    }

    public Triple Apply(Triple balanced)
    {
        Span<double> terms = stackalloc double[TermCount];
        Expand(balanced, terms);

        ReadOnlySpan<double> all = Coefficients;
        return Triple.One * balanced.Green + Sums.Dots(terms, all, all[terms.Length..], all[(2 * terms.Length)..]);
    }

    private static IEnumerable<Triple> GridOfChromaticities()
    {
        for (int red = 0; red <= Divisions; red++)
        {
            for (int blue = 0; red + blue <= Divisions; blue++)
                yield return new Triple(red, Divisions - red - blue, blue) / Divisions;
        }
    }

    private static void SetBumps(Span<double> bumps, Triple chromaticity)
    {
        for (int index = 0; index < bumps.Length; index++)
        {
            Triple offset = chromaticity - Centers[index];
            bumps[index] = offset.Dot(offset) * (-1 / (2 * BumpWidth * BumpWidth));
        }
        TensorPrimitives.Exp(bumps, bumps);
    }

    private static double[] BumpsAtNeutral()
    {
        var bumps = new double[Centers.Length];
        SetBumps(bumps, Triple.One / 3);
        return bumps;
    }
}
