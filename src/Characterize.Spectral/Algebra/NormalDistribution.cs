namespace Characterize.Spectral.Algebra;

internal static class NormalDistribution
{
    /// <summary>The standard deviation over the median absolute deviation: 1 / Φ⁻¹(¾).</summary>
    public const double SigmasPerMedianDeviation = 1.4826;
}
