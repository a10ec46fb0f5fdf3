namespace Characterize.Engine.Corrections;

/// <summary>Generalised least squares for a disturbance's terms, with the evidence for each choice of them.</summary>
internal sealed class LinearizedReadings
{
    public const double DoubtVariance = 1;

    private readonly Disturbance about;
    private readonly Cholesky covariance;
    private readonly double[][] slopes,
        weightedSlopes;
    private readonly double[] undisturbed,
        weightedUndisturbed;
    private readonly int[] doubted;

    public LinearizedReadings(Disturbance about, Cholesky covariance, double[] values, double[][] slopes, int[] doubted)
    {
        (this.about, this.covariance, this.slopes, this.doubted) = (about, covariance, slopes, doubted);
        // The values that the readings would be corrected to if shade, flare and black were zero, to first order.
        // Gamma is far from linear, so it is always solved for as a step from where it is.
        undisturbed = values;
        for (int term = 0; term < Disturbance.GammaTerm; term++)
            Vectors.AddScaled(undisturbed, slopes[term], -about.Terms[term]);
        weightedSlopes = Array.ConvertAll(slopes, slope => covariance.Solve(slope));
        weightedUndisturbed = covariance.Solve(undisturbed);
    }

    /// <summary>The likeliest disturbance of some kinds, and the log probability of the readings under those kinds.</summary>
    public (Disturbance Disturbance, double Evidence) Solve(Effects kinds)
    {
        var (active, information) = Information(kinds);
        double[] pull = Array.ConvertAll(active, term => -Vectors.Dot(slopes[term], weightedUndisturbed)),
            solution = information.Solve(pull),
            terms = new double[slopes.Length];
        for (int i = 0; i < active.Length; i++)
            terms[active[i]] = Math.Clamp(solution[i], -1.5, 1.5);
        terms[Disturbance.GammaTerm] =
            about.Terms[Disturbance.GammaTerm] + Math.Clamp(terms[Disturbance.GammaTerm], -0.15, 0.15);
        double complexity =
            covariance.LogDeterminant
            + information.LogDeterminant
            + 2 * active.Sum(term => Math.Log(Disturbance.Spreads[term]));
        return (
            about with
            {
                Terms = terms,
            },
            (Vectors.Dot(pull, solution) - Vectors.Dot(undisturbed, weightedUndisturbed) - complexity) / 2
        );
    }

    /// <summary>The standard uncertainty of the last of the terms of these kinds.</summary>
    public double LastTermError(Effects kinds) => Math.Sqrt(Information(kinds).Matrix.Inverse()[^1][^1]);

    /// <summary>For each term, how it follows each corrected reading (as a share of the neutral).</summary>
    public double[][] Gains(Effects kinds)
    {
        var (active, information) = Information(kinds);
        double[][] gains = [.. slopes.Select(slope => new double[slope.Length])],
            inverse = information.Inverse();
        for (int i = 0; i < active.Length; i++)
        {
            for (int j = 0; j < active.Length; j++)
                Vectors.AddScaled(gains[active[i]], weightedSlopes[active[j]], -inverse[i][j]);
        }
        return gains;
    }

    /// <summary>For each patch, how far it is from what all the others predict, and that as a χ² of three degrees of freedom.</summary>
    public (Triple Miss, double ChiSquared)[] HeldOut(Effects kinds)
    {
        double[][] precision = covariance.Inverse(),
            gains = Gains(kinds);
        double[] weighted = [.. weightedUndisturbed];
        for (int term = 0; term < slopes.Length; term++)
            Vectors.AddScaled(weighted, weightedSlopes[term], Vectors.Dot(gains[term], undisturbed));
        return
        [
            .. Enumerable
                .Range(0, undisturbed.Length / 3)
                .Select(patch =>
                {
                    int first = 3 * patch;
                    Matrix3 own = Matrix3.Of((row, column) => precision[first + row][first + column]);
                    for (int term = 0; term < slopes.Length; term++)
                        own = own.Plus(Matrix3.Outer(Part(weightedSlopes[term], first), Part(gains[term], first)));
                    Matrix3 spread = own.Inverse();
                    Triple miss = spread * Part(weighted, first);
                    return (
                        miss,
                        miss.Dot(
                            (
                                doubted.Contains(patch)
                                    ? spread.Plus(Matrix3.Identity.Scale(-DoubtVariance)).Inverse()
                                    : own
                            ) * miss
                        )
                    );
                }),
        ];
    }

    private static Triple Part(double[] values, int first) => new(values[first], values[first + 1], values[first + 2]);

    private (int[] Active, Cholesky Matrix) Information(Effects kinds)
    {
        int[] active = [.. Enumerable.Range(0, slopes.Length).Where(term => kinds.HasFlag(Disturbance.Kinds[term]))];
        var matrix = new double[active.Length * active.Length];
        for (int i = 0; i < active.Length; i++)
        {
            for (int j = 0; j <= i; j++)
                matrix[i * active.Length + j] =
                    Vectors.Dot(slopes[active[i]], weightedSlopes[active[j]])
                    + (i == j ? Math.Pow(Disturbance.Spreads[active[i]], -2) : 0);
        }
        return (
            active,
            Cholesky.Factor(matrix, active.Length)
                ?? throw new UnfittableException("the readings are far outside any camera's range")
        );
    }
}
