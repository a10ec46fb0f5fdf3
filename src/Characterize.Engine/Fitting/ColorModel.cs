namespace Characterize.Engine.Fitting;

/// <summary>
/// Takes white-balanced camera values to XYZ relative to the white. Each output is exposure × G plus terms that vanish
/// on a neutral, so white is preserved whatever the coefficients. Two terms make a matrix, and three more the
/// root-polynomial of degree 2 of Finlayson, Mackiewicz and Hurlbert (2015).
/// </summary>
/// <param name="Coefficients">Those of X's terms, of Y's and of Z's, then the exposure.</param>
internal sealed record ColorModel(double[] Coefficients)
{
    public const int MatrixTerms = 2;
    public const int RootPolynomialTerms = 5;

    /// <summary>The one exception: a matrix's two terms and G itself, which frees each output's white.</summary>
    public const int FreeMatrixTerms = 3;

    // Each term's place among an output's coefficients.
    private const int RedLessGreen = 0;
    public const int BlueLessGreen = 1;
    private const int GreenAlone = 2;
    private const int RootOfRedGreen = 2;
    private const int RootOfGreenBlue = 3;
    private const int RootOfRedBlue = 4;

    /// <summary>The terms of each output.</summary>
    public int TermCount => Coefficients.Length / 3;

    public int ExposureIndex => Coefficients.Length - 1;

    /// <summary>
    /// What a balanced (1, 1, 1) gives in every output: near 1 if the neutral's level was judged well.
    /// </summary>
    public double Exposure => Coefficients[ExposureIndex];

    /// <summary>
    /// The linear part, from balanced values to relative XYZ, without the exposure: its rows sum to 1.
    /// </summary>
    public Matrix3 Matrix => new(MatrixRow(0), MatrixRow(1), MatrixRow(2));

    /// <summary>The model of a matrix whose rows sum to 1. Any root terms are zero.</summary>
    public static ColorModel Of(Matrix3 balancedToRelative, int termCount = MatrixTerms, double exposure = 1)
    {
        var coefficients = new double[3 * termCount + 1];
        for (int output = 0; output < 3; output++)
        {
            Triple row = balancedToRelative.Row(output);
            coefficients[output * termCount + RedLessGreen] = exposure * row.Red;
            coefficients[output * termCount + BlueLessGreen] = exposure * row.Blue;
        }
        coefficients[^1] = exposure;
        return new ColorModel(coefficients);
    }

    /// <summary>Fills in a colour's terms: a matrix's or a root-polynomial's, as there is room for.</summary>
    public static void Expand(Triple balanced, Span<double> terms)
    {
        terms[RedLessGreen] = balanced.Red - balanced.Green;
        terms[BlueLessGreen] = balanced.Blue - balanced.Green;
        if (terms.Length == FreeMatrixTerms)
            terms[GreenAlone] = balanced.Green;
        if (terms.Length != RootPolynomialTerms)
            return;

        terms[RootOfRedGreen] = RootTerm(balanced.Red, balanced.Green);
        terms[RootOfGreenBlue] = RootTerm(balanced.Green, balanced.Blue);
        terms[RootOfRedBlue] = RootTerm(balanced.Red, balanced.Blue);
    }

    /// <summary>The chain rule: from residuals' slopes with each output, their slopes with each coefficient.</summary>
    public static void SetCoefficientSlopes(Span<TripleLanes> slopes, in OutputSlopes outputs, SampleGroup samples)
    {
        ReadOnlySpan<Lanes> terms = samples.Terms;
        for (int term = 0; term < terms.Length; term++)
        {
            slopes[term] = outputs.WithX * terms[term];
            slopes[terms.Length + term] = outputs.WithY * terms[term];
            slopes[2 * terms.Length + term] = outputs.WithZ * terms[term];
        }
        slopes[^1] = (outputs.WithX + outputs.WithY + outputs.WithZ) * samples.Green;
    }

    /// <summary>For an index below <see cref="ExposureIndex"/>.</summary>
    public bool IsRootCoefficient(int index) => TermCount == RootPolynomialTerms && index % TermCount >= MatrixTerms;

    /// <summary>XYZ relative to the white.</summary>
    public Triple Apply(Triple balanced)
    {
        Span<double> terms = stackalloc double[RootPolynomialTerms];
        Expand(balanced, terms[..TermCount]);

        Triple relative = Triple.One * (Exposure * balanced.Green);
        for (int term = 0; term < TermCount; term++)
            relative += CoefficientsOf(term) * terms[term];
        return relative;
    }

    /// <summary>The same for several samples at once.</summary>
    public TripleLanes Apply(SampleGroup samples)
    {
        Lanes grey = Exposure * samples.Green;
        var relative = new TripleLanes(grey, grey, grey);
        for (int term = 0; term < samples.Terms.Length; term++)
            relative = relative.PlusScaled(TripleLanes.All(CoefficientsOf(term)), samples.Terms[term]);
        return relative;
    }

    public Lab LabOf(Triple balanced) => Lab.FromRelative(Apply(balanced));

    /// <summary>A step that is one short leaves the exposure as it is.</summary>
    public ColorModel Plus(double[] step)
    {
        double[] moved = [.. Coefficients];
        for (int i = 0; i < step.Length; i++)
            moved[i] += step[i];

        return new ColorModel(moved);
    }

    /// <summary>
    /// The geometric mean less the arithmetic one: it scales with exposure, and is zero on a neutral.
    /// </summary>
    private static double RootTerm(double one, double other) =>
        Math.Sqrt(Math.Max(one, 0) * Math.Max(other, 0)) - (one + other) / 2;

    /// <summary>A term's in X, Y and Z.</summary>
    private Triple CoefficientsOf(int term) =>
        new(Coefficients[term], Coefficients[TermCount + term], Coefficients[2 * TermCount + term]);

    private Triple MatrixRow(int output)
    {
        double red = Coefficients[output * TermCount + RedLessGreen] / Exposure;
        double blue = Coefficients[output * TermCount + BlueLessGreen] / Exposure;
        return new Triple(red, 1 - red - blue, blue);
    }
}
