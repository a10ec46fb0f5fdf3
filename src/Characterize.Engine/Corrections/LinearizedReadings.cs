namespace Characterize.Engine.Corrections;

/// <summary>The likeliest disturbance of some kinds.</summary>
/// <param name="Disturbance">Its terms; those of other kinds are 0.</param>
/// <param name="Evidence">The log probability of the readings under those kinds, up to a constant.</param>
internal readonly record struct LikeliestDisturbance(Disturbance Disturbance, double Evidence);

/// <summary>A patch against what all the others predict for it.</summary>
/// <param name="Miss">Its corrected reading less the prediction, as a share of the neutral.</param>
/// <param name="ChiSquared">The miss against its expected size, with three degrees of freedom.</param>
internal readonly record struct HeldOutPatch(Triple Miss, double ChiSquared);

/// <summary>Generalised least squares for a disturbance's terms, with the evidence for each choice of them.</summary>
/// <remarks>
/// To first order the corrected readings are y + J t, for terms t. They are Gaussian about zero with the
/// <see cref="ReadingModel"/>'s covariance C, and the terms are Gaussian about zero with the diagonal covariance S of
/// their spreads. The comments below use these letters, and H = Jᵀ C⁻¹ J + S⁻¹ for the terms' information matrix.
/// </remarks>
internal sealed class LinearizedReadings
{
    /// <summary>
    /// No term is taken beyond this. A judgement: many times any spread, and it keeps the shade of wild data finite.
    /// </summary>
    private const double LargestTerm = 1.5;

    /// <summary>
    /// The longest step in the natural logarithm of gamma. A judgement: a power law is nearly linear only so far.
    /// </summary>
    private const double LongestGammaStep = 0.15;

    /// <summary>A power of 3.3 or its inverse. A judgement: encodings run from 1.8 to 2.6.</summary>
    private const double LargestLogGamma = 1.2;

    private readonly Disturbance about;
    private readonly int[] doubted;

    /// <summary>C.</summary>
    private readonly Cholesky covariance;

    /// <summary>y.</summary>
    private readonly Weighted uncorrected;

    /// <summary>The columns of J, by the index of their term.</summary>
    private readonly double[][] slopes;

    /// <summary>The same, once a choice of terms has needed them. Most fits need few.</summary>
    private readonly Weighted?[] weightedSlopes = new Weighted?[Term.Count];

    /// <summary>The entries of Jᵀ C⁻¹ J that are known so far; 0 for the others.</summary>
    private readonly LowerTriangle products = new(Term.Count);

    public LinearizedReadings(ReadingSlopes readings, Cholesky covariance, int[] doubted)
    {
        this.doubted = doubted;
        this.covariance = covariance;
        about = readings.About;
        slopes = readings.Slopes;
        uncorrected = Weighted.Each([readings.Uncorrected], covariance)[0];
    }

    /// <summary>The disturbance at which these equations are exact.</summary>
    public Disturbance About => about;

    private int Size => uncorrected.Whitened.Length;

    public LikeliestDisturbance Solve(Effects kinds)
    {
        Term[] terms = WeighTermsOf(kinds);
        Cholesky information = InformationOn(terms);

        // t = H⁻¹ b.
        double[] pull = PullOn(terms);
        double[] solution = information.Solve(pull);

        // The marginal likelihood: 2 ln p(y) = bᵀ t − yᵀ C⁻¹ y − ln |C| − ln |H| − ln |S|, up to a constant.
        double explained = Sums.Dot(pull, solution);
        double priorLogDeterminant = 2 * terms.Sum(term => Math.Log(term.Spread));
        double complexity = covariance.LogDeterminant + information.LogDeterminant + priorLogDeterminant;
        double evidence = (explained - uncorrected.Dot(uncorrected) - complexity) / 2;

        return new(DisturbanceWith(terms, solution), evidence);
    }

    /// <summary>G = −H⁻¹ Jᵀ C⁻¹, so that t = G y: for each term by its index, how it follows each reading.</summary>
    public double[][] Gains(Effects kinds)
    {
        Term[] terms = WeighTermsOf(kinds);
        double[][] termCovariance = InformationOn(terms).Inverse();

        double[][] gains = [.. Term.All.Select(_ => new double[Size])];
        for (int i = 0; i < terms.Length; i++)
        {
            for (int j = 0; j < terms.Length; j++)
                Sums.AddScaled(gains[terms[i].Index], SlopeWith(terms[j]).ByPrecision, -termCovariance[i][j]);
        }
        return gains;
    }

    /// <summary>Each patch against what all the others predict, with no refit.</summary>
    /// <remarks>
    /// With the terms integrated out, y has the precision P = C⁻¹ + C⁻¹ J G. Given the rest of y, a patch's part
    /// misses its mean by Pᵢᵢ⁻¹ (P y)ᵢ and has the covariance Pᵢᵢ⁻¹, where Pᵢᵢ is its own 3×3 block.
    /// </remarks>
    public HeldOutPatch[] HeldOut(Effects kinds)
    {
        double[][] inverseCovariance = covariance.Inverse();
        double[][] gains = Gains(kinds);

        // P y = C⁻¹ y + C⁻¹ J t.
        double[] weightedResiduals = [.. uncorrected.ByPrecision];
        Term[] terms = WeighTermsOf(kinds);
        foreach ((Term term, double value) in terms.Zip(InformationOn(terms).Solve(PullOn(terms))))
            Sums.AddScaled(weightedResiduals, SlopeWith(term).ByPrecision, value);

        var patches = new HeldOutPatch[Size / 3];
        for (int patch = 0; patch < patches.Length; patch++)
        {
            Matrix3 precision = PrecisionOf(patch, inverseCovariance, gains, terms);
            Triple miss = precision.Inverse() * ChannelsOf(patch, weightedResiduals);

            // A doubted patch is judged by the error that it would have if it were believed.
            Matrix3 believedPrecision = doubted.Contains(patch) ? WithoutDoubt(precision) : precision;
            patches[patch] = new HeldOutPatch(miss, miss.Dot(believedPrecision * miss));
        }
        return patches;
    }

    /// <summary>A patch's three entries in a vector that has one for each channel of each patch.</summary>
    public static Triple ChannelsOf(int patch, double[] vector) =>
        new(vector[3 * patch], vector[3 * patch + 1], vector[3 * patch + 2]);

    private static Matrix3 WithoutDoubt(Matrix3 precision) =>
        precision.Inverse().Plus(Matrix3.Identity.Scale(-ReadingModel.DoubtVariance)).Inverse();

    /// <summary>Returns the terms. Their new slopes are weighed together, which is quickest.</summary>
    private Term[] WeighTermsOf(Effects kinds)
    {
        Term[] terms = Term.OfKinds(kinds);
        Term[] fresh = Array.FindAll(terms, term => weightedSlopes[term.Index] is null);
        if (fresh.Length == 0)
            return terms;

        Weighted[] weighted = Weighted.Each(Array.ConvertAll(fresh, term => slopes[term.Index]), covariance);
        for (int i = 0; i < fresh.Length; i++)
            weightedSlopes[fresh[i].Index] = weighted[i];
        return terms;
    }

    /// <summary>For a term that <see cref="WeighTermsOf"/> has given.</summary>
    private Weighted SlopeWith(Term term) => weightedSlopes[term.Index]!;

    /// <summary>b = −Jᵀ C⁻¹ y, for these terms alone.</summary>
    private double[] PullOn(Term[] terms) => Array.ConvertAll(terms, term => -SlopeWith(term).Dot(uncorrected));

    /// <summary>H, for these terms alone.</summary>
    private Cholesky InformationOn(Term[] terms)
    {
        int count = terms.Length;
        var information = new LowerTriangle(count);
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j <= i; j++)
                information[i, j] = Product(terms[i], terms[j]);

            information[i, i] += 1 / (terms[i].Spread * terms[i].Spread);
        }
        return Cholesky.FactorInPlace(information) ?? throw UnfittableException.OutOfRange();
    }

    /// <summary>An entry of Jᵀ C⁻¹ J. Many choices of terms share each, so it is kept.</summary>
    private double Product(Term one, Term other)
    {
        ref double kept = ref products[Math.Max(one.Index, other.Index), Math.Min(one.Index, other.Index)];
        if (kept == 0)
            kept = SlopeWith(one).Dot(SlopeWith(other));
        return kept;
    }

    private Disturbance DisturbanceWith(Term[] terms, double[] solution)
    {
        var values = new double[Term.Count];
        for (int i = 0; i < terms.Length; i++)
            values[terms[i].Index] = Math.Clamp(solution[i], -LargestTerm, LargestTerm);

        double gammaStep = Math.Clamp(values[Term.LogGamma.Index], -LongestGammaStep, LongestGammaStep);
        values[Term.LogGamma.Index] = Math.Clamp(about[Term.LogGamma] + gammaStep, -LargestLogGamma, LargestLogGamma);
        return about with { Values = values };
    }

    /// <summary>Pᵢᵢ.</summary>
    private Matrix3 PrecisionOf(int patch, double[][] inverseCovariance, double[][] gains, Term[] terms)
    {
        var precision = new Matrix3(
            ChannelsOf(patch, inverseCovariance[3 * patch]),
            ChannelsOf(patch, inverseCovariance[3 * patch + 1]),
            ChannelsOf(patch, inverseCovariance[3 * patch + 2])
        );
        foreach (Term term in terms)
        {
            Triple weightedSlope = ChannelsOf(patch, SlopeWith(term).ByPrecision);
            precision = precision.Plus(Matrix3.Outer(weightedSlope, ChannelsOf(patch, gains[term.Index])));
        }
        return precision;
    }

    /// <summary>
    /// A vector v, as L⁻¹ v for C = L Lᵀ. That is solved for once and used for every choice of terms.
    /// </summary>
    private sealed class Weighted(double[] whitened, Cholesky covariance)
    {
        public double[] Whitened => whitened;

        /// <summary>C⁻¹ v.</summary>
        public double[] ByPrecision => field ??= FinishSolving();

        public static Weighted[] Each(double[][] vectors, Cholesky covariance)
        {
            double[][] whitened = Array.ConvertAll(vectors, vector => (double[])[.. vector]);
            covariance.SubstituteForward(whitened);
            return Array.ConvertAll(whitened, vector => new Weighted(vector, covariance));
        }

        /// <summary>vᵀ C⁻¹ w.</summary>
        public double Dot(Weighted other) => Sums.Dot(whitened, other.Whitened);

        private double[] FinishSolving()
        {
            double[] solved = [.. whitened];
            covariance.SubstituteBack(solved);
            return solved;
        }
    }
}
