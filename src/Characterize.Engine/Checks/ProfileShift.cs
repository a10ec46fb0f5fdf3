using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Checks;

/// <summary>How much a disturbance matters: how far it moves the profile, against how sure that is anyway.</summary>
internal static class ProfileShift
{
    /// <summary>The six free terms of a white-preserving matrix.</summary>
    private const int MatrixTerms = 6;

    /// <summary>A step of 1 in each of L*, a* and b* is about this in ΔE00, over a ColorChecker's colours.</summary>
    private const double DeltaEPerUnitTolerance = 1.5;

    /// <summary>The mean ΔE00 on the chart's colours between the matrices that two corrections give.</summary>
    public static double Between(ChartFit fit, Disturbance one, Disturbance other)
    {
        Solution first = Solution.Of(fit.Solution.Problem, one);
        Solution second = Solution.Of(fit.Solution.Problem, other);

        double Difference(FitPatch patch)
        {
            Triple balanced = first.SampleOf(patch).Balanced * first.Model.Exposure;
            Lab byFirst = Lab.FromRelative(first.Model.Matrix * balanced);
            return ColorDifference.DeltaE2000(byFirst, Lab.FromRelative(second.Model.Matrix * balanced));
        }

        return first.Problem.Used.Average(Difference);
    }

    /// <summary>
    /// The same measure for a chart that is off its reference by the tolerance. A least-squares fit of p terms to n
    /// numbers takes on √(p/n) of their error.
    /// </summary>
    public static double Uncertainty(ChartFit fit)
    {
        int numbers = 3 * fit.Solution.Problem.Used.Length;
        return DeltaEPerUnitTolerance * fit.ReferenceTolerance * Math.Sqrt((double)MatrixTerms / numbers);
    }
}
