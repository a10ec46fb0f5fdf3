namespace Characterize.Engine.Corrections;

/// <summary>
/// How a chart may read: through an <see cref="UnknownCamera"/>, with patches that are not quite their reference, and
/// with noise. That keeps apart what no 3×3 matrix can fit, which belongs to the camera, from what no camera could have
/// read, which is uneven light, flare or a stain.
/// </summary>
/// <remarks>Readings are shares of the neutral, in one vector: red, green and blue of each patch in turn.</remarks>
internal sealed class ReadingModel
{
    /// <summary>
    /// Added to the variance of a doubted patch. A judgement: an error as large as the white leaves it no say.
    /// </summary>
    public const double DoubtVariance = 1;

    /// <summary>
    /// A patch's error in one channel alone, as a share of the error that its channels have in common. Among the
    /// constants tuned on the captures of docs/performance.md.
    /// </summary>
    public const double ChannelErrorShare = 0.6;

    /// <summary>L* goes as a reading's cube root, so equal errors in L* grow as this power of the reading.</summary>
    private const double ErrorGrowth = 2.0 / 3;

    /// <summary>
    /// The share of the neutral below which a patch's error stops shrinking. A judgement: near where L* turns straight.
    /// </summary>
    private const double DarkestShare = 0.01;

    /// <summary>
    /// The least error of any reading, as a share of the neutral. A judgement: it keeps the covariance of noiseless
    /// readings positive definite.
    /// </summary>
    public const double LeastError = 1e-4;

    /// <summary>
    /// How far a patch's infrared reflectance is from that at the long end of its reference. A judgement: measured
    /// ColorCheckers differ by as much at 730 nm.
    /// </summary>
    private const double InfraredSpread = 0.08;

    private readonly Observation[] observations;
    private readonly LowerTriangle cameraCovariance;

    private ReadingModel(Observation[] observations, LowerTriangle cameraCovariance)
    {
        this.observations = observations;
        this.cameraCovariance = cameraCovariance;
    }

    public Observation[] Observations => observations;

    private int Size => 3 * observations.Length;

    public static ReadingModel Of(Observation[] observations, Spectrum light, bool spectraAreMeasured)
    {
        LowerTriangle covariance = UnknownCamera.CovarianceOfReadings(observations, light);
        if (!spectraAreMeasured)
            AddMetamerErrors(covariance, observations, light);

        return new ReadingModel(observations, covariance);
    }

    /// <summary>The corrected readings as linear functions of the terms, which are exact at this disturbance.</summary>
    public ReadingSlopes Linearize(Disturbance about)
    {
        var corrected = new double[Size];
        double[][] slopes = [.. Term.All.Select(_ => new double[Size])];
        var whiteErrors = new Triple[observations.Length];

        var patchSlopes = new Triple[Term.Count];
        Triple perShare = Triple.One / about.Scale;
        for (int patch = 0; patch < observations.Length; patch++)
        {
            Observation seen = observations[patch];
            Triple share = about.Correct(seen.Reading, seen.Site) / about.Scale;
            Store(share, corrected, patch);
            whiteErrors[patch] = share.Map(ErrorRelativeToWhite);

            about.SetSlopes(patchSlopes, seen.Reading, seen.Site);
            for (int term = 0; term < slopes.Length; term++)
                Store(patchSlopes[term] * perShare, slopes[term], patch);
        }
        return ReadingSlopes.Of(about, corrected, slopes, whiteErrors);
    }

    /// <summary>Gives them their covariance.</summary>
    /// <param name="slopes">From <see cref="Linearize"/>.</param>
    /// <param name="tolerance">How far a white patch may be from its reference, as a share.</param>
    /// <param name="doubted">Patches that are given no say, but still get a prediction.</param>
    public LinearizedReadings Weigh(ReadingSlopes slopes, double tolerance, IReadOnlyCollection<int> doubted)
    {
        Disturbance about = slopes.About;
        LowerTriangle covariance = cameraCovariance.Copy();
        Triple infraredError = Triple.One * about.Scale.Max / about.Scale * (about[Term.Infrared] * InfraredSpread);

        for (int patch = 0; patch < observations.Length; patch++)
        {
            Triple referenceError = slopes.ErrorsRelativeToWhite[patch] * tolerance;
            Triple noise = observations[patch].Error / about.Scale;
            AddPatchErrors(covariance, patch, referenceError, noise, doubted.Contains(patch));
            AddCommonError(covariance, patch, infraredError);
        }

        Cholesky factored = Cholesky.FactorInPlace(covariance) ?? throw UnfittableException.OutOfRange();
        return new LinearizedReadings(slopes, factored, [.. doubted]);
    }

    /// <summary>The error of a patch that reads this share of the neutral, over that of a white one.</summary>
    public static double ErrorRelativeToWhite(double share) => Math.Pow(Math.Max(share, DarkestShare), ErrorGrowth);

    /// <summary>Each patch's reconstruction errs on its own.</summary>
    private static void AddMetamerErrors(LowerTriangle covariance, Observation[] observations, Spectrum light)
    {
        Matrix3 ofWhite = Metamers.Covariance(light);
        for (int patch = 0; patch < observations.Length; patch++)
        {
            double scale = Metamers.ShareOf(observations[patch].Reflectance);
            for (int channel = 0; channel < 3; channel++)
            {
                for (int other = 0; other <= channel; other++)
                    covariance[3 * patch + channel, 3 * patch + other] += scale * ofWhite[channel, other];
            }
        }
    }

    private static void Store(Triple channels, double[] vector, int patch) =>
        (vector[3 * patch], vector[3 * patch + 1], vector[3 * patch + 2]) = channels;

    /// <summary>These errors are independent from patch to patch, so they go into the patch's own 3×3 block.</summary>
    private static void AddPatchErrors(
        LowerTriangle covariance,
        int patch,
        Triple referenceError,
        Triple noise,
        bool isDoubted
    )
    {
        // A patch that is lighter than its reference is so in every channel.
        AddCommonError(covariance, patch, referenceError);

        for (int channel = 0; channel < 3; channel++)
        {
            int row = 3 * patch + channel;
            double channelError = ChannelErrorShare * referenceError[channel];
            double variance = channelError * channelError + noise[channel] * noise[channel] + LeastError * LeastError;
            covariance[row, row] += isDoubted ? variance + DoubtVariance : variance;
        }
    }

    /// <summary>An error that moves a patch's three channels together, by these standard deviations.</summary>
    private static void AddCommonError(LowerTriangle covariance, int patch, Triple error)
    {
        for (int channel = 0; channel < 3; channel++)
        {
            for (int other = 0; other <= channel; other++)
                covariance[3 * patch + channel, 3 * patch + other] += error[channel] * error[other];
        }
    }
}
