using Characterize.Engine.Fitting;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Characterize.Support;

/// <summary>The CIEDE2000 fit by MathNet's Levenberg-Marquardt, as a judge of our own.</summary>
internal static class MathNetFit
{
    public static ColorModel Of(FitSample[] samples, ColorModel start)
    {
        Vector<double> zeros = Vector<double>.Build.Dense(3 * samples.Length);
        Vector<double> Residuals(Vector<double> terms, Vector<double> _) =>
            Vector<double>.Build.DenseOfEnumerable(
                samples.SelectMany(sample =>
                    ColorDifference
                        .DeltaE2000Parts(sample.Target, new ColorModel(terms.ToArray()).LabOf(sample.Balanced))
                        .ToArray()
                )
            );
        return new(
            new LevenbergMarquardtMinimizer()
                .FindMinimum(ObjectiveFunction.NonlinearModel(Residuals, zeros, zeros), start.Coefficients)
                .MinimizingPoint.ToArray()
        );
    }
}
