using Characterize.Engine.Instruments;

namespace Characterize.Engine.Fitting;

/// <summary>
/// Takes white-balanced camera values to XYZ relative to the white. Each output is exposure × G plus terms that
/// vanish on a neutral, so white is preserved whatever the coefficients: two terms make a matrix, and three more
/// the root-polynomial of Finlayson, Mackiewicz and Hurlbert (2015).
/// </summary>
/// <param name="Coefficients">The terms of X, of Y and of Z, then the exposure.</param>
internal sealed record ColorModel(double[] Coefficients)
{
    public const int MatrixTerms = 2,
        RootTerms = 5;

    public int Terms => Coefficients.Length / 3;

    public double Exposure => Coefficients[^1];

    /// <summary>The linear part, with rows that sum to 1.</summary>
    public Matrix3 Matrix =>
        Matrix3.Of(
            (row, column) =>
            {
                double red = Coefficients[row * Terms] / Exposure,
                    blue = Coefficients[row * Terms + 1] / Exposure;
                return column == 0 ? red
                    : column == 2 ? blue
                    : 1 - red - blue;
            }
        );

    public static ColorModel Of(Matrix3 rowsSummingToOne, int terms = MatrixTerms, double exposure = 1)
    {
        var coefficients = new double[3 * terms + 1];
        for (int row = 0; row < 3; row++)
            (coefficients[row * terms], coefficients[row * terms + 1]) = (
                exposure * rowsSummingToOne[row, 0],
                exposure * rowsSummingToOne[row, 2]
            );
        coefficients[^1] = exposure;
        return new(coefficients);
    }

    public static void Expand(Triple balanced, Span<double> terms)
    {
        var (r, g, b) = balanced;
        (terms[0], terms[1]) = (r - g, b - g);
        static double Root(double first, double second) =>
            Math.Sqrt(Math.Max(first, 0) * Math.Max(second, 0)) - (first + second) / 2;
        if (terms.Length == RootTerms)
            (terms[2], terms[3], terms[4]) = (Root(r, g), Root(g, b), Root(r, b));
    }

    public Triple Apply(Triple balanced)
    {
        int count = Terms;
        Span<double> terms = stackalloc double[RootTerms];
        Expand(balanced, terms[..count]);
        Triple result = Triple.One * (Exposure * balanced.Second);
        for (int t = 0; t < count; t++)
            result += new Triple(Coefficients[t], Coefficients[count + t], Coefficients[2 * count + t]) * terms[t];
        return result;
    }

    public Lab LabOf(Triple balanced) => Lab.FromRelative(Apply(balanced));

    public ColorModel Plus(double[] step)
    {
        double[] moved = [.. Coefficients];
        Vectors.AddScaled(moved.AsSpan(0, step.Length), step, 1);
        return new(moved);
    }
}
