using MathNet.Numerics.Optimization;

namespace Characterize.Spectral.Algebra;

/// <summary>The lowest point of a function of one variable.</summary>
internal static class Minimum
{
    /// <summary>A scan of the range, which also copes with a minimum at its edge, and then a golden-section search.</summary>
    public static double Of(Func<double, double> function, double from, double to)
    {
        const int Steps = 24;
        double step = (to - from) / Steps,
            best = Enumerable
                .Range(0, Steps + 1)
                .Select(i => from + i * step)
                .MinBy(x => function(x) is var value && double.IsNaN(value) ? double.MaxValue : value);
        try
        {
            return Math.Clamp(
                GoldenSectionMinimizer
                    .Minimum(
                        ObjectiveFunction.ScalarValue(function),
                        best - step,
                        best + step,
                        1e-6 * step,
                        maxExpansionSteps: 2
                    )
                    .MinimizingPoint,
                from,
                to
            );
        }
        catch (OptimizationException)
        {
            return best;
        }
    }
}
