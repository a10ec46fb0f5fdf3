using MathNet.Numerics.Optimization;

namespace Characterize.Spectral.Algebra;

/// <summary>The lowest point of a function of one variable.</summary>
internal static class Minimum
{
    /// <summary>The steps of the scan. A judgement: enough to find the right valley of a smooth function.</summary>
    private const int ScanSteps = 24;

    /// <summary>Where the search stops, as a share of one step. A judgement: finer than any result is shown.</summary>
    private const double ToleranceInSteps = 1e-6;

    /// <summary>How often the search may widen its bracket. A judgement: the scan has found the valley.</summary>
    private const int MostWidenings = 2;

    /// <summary>Scans the range, which copes with a minimum at its edge, and then searches by golden section.</summary>
    public static double Of(Func<double, double> function, double from, double to)
    {
        double step = (to - from) / ScanSteps;
        double scanned = Scan(function, from, step);

        try
        {
            return Math.Clamp(Refine(function, scanned, step), from, to);
        }
        catch (OptimizationException)
        {
            // The function is flat here, or goes on falling beyond the range.
            return scanned;
        }
    }

    private static double Scan(Func<double, double> function, double from, double step)
    {
        IEnumerable<double> points = Enumerable.Range(0, ScanSteps + 1).Select(i => from + i * step);
        return points.MinBy(x => WorstIfUndefined(function(x)));
    }

    private static double WorstIfUndefined(double value) => double.IsNaN(value) ? double.MaxValue : value;

    private static double Refine(Func<double, double> function, double near, double step)
    {
        ScalarMinimizationResult result = GoldenSectionMinimizer.Minimum(
            ObjectiveFunction.ScalarValue(function),
            near - step,
            near + step,
            ToleranceInSteps * step,
            maxExpansionSteps: MostWidenings
        );
        return result.MinimizingPoint;
    }
}
