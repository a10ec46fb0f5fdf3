using Characterize.Engine.Corrections;

namespace Characterize.Engine.CameraModel;

/// <summary>
/// The normal equations of readings whose errors have been made independent and of unit size: generalised least
/// squares.
/// </summary>
/// <param name="Gram">Jᵀ C⁻¹ J.</param>
/// <param name="Right">Jᵀ C⁻¹ y.</param>
/// <param name="SurpriseAtZero">yᵀ C⁻¹ y + ln det C.</param>
internal sealed record WhitenedEquations(LowerTriangle Gram, double[] Right, double SurpriseAtZero)
{
    public static WhitenedEquations Of(IReadOnlyList<PatchEquations> patches, ErrorSizes sizes) =>
        new Whitening(patches).At(sizes);

    /// <summary>Bayesian linear regression (Bishop, Pattern Recognition and Machine Learning, 3.3 and 3.5).</summary>
    /// <param name="spreads">Each unknown's standard deviation before the readings are seen.</param>
    /// <param name="precision">Working space, which holds the posterior's precision until it is used again.</param>
    public Posterior Solve(double[] spreads, LowerTriangle precision)
    {
        int unknowns = Right.Length;
        Gram.CopyTo(precision);
        double priorLogDeterminant = 0;
        for (int index = 0; index < unknowns; index++)
        {
            precision[index, index] += 1 / (spreads[index] * spreads[index]);
            priorLogDeterminant += 2 * Math.Log(spreads[index]);
        }

        Cholesky factored = Cholesky.FactorInPlace(precision) ?? throw UnfittableException.OutOfRange();
        double[] mean = factored.Solve(Right);
        double explained = Sums.Dot(mean, Right);
        return new Posterior(
            mean,
            factored,
            SurpriseAtZero - explained + factored.LogDeterminant + priorLogDeterminant
        );
    }
}

/// <summary>What is known of the unknowns once the readings are seen: a Gaussian.</summary>
/// <param name="Mean">Their likeliest values.</param>
/// <param name="Precision">The inverse of their covariance, factored.</param>
/// <param name="Surprise">Minus twice the log of the readings' marginal likelihood, but for a constant.</param>
internal sealed record Posterior(double[] Mean, Cholesky Precision, double Surprise);
