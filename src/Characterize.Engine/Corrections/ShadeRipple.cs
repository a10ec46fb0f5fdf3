using System.Numerics.Tensors;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Corrections;

/// <summary>The part of the light on a chart that no quadratic describes.</summary>
internal static class ShadeRipple
{
    /// <summary>Its range over that of the whole, both in the logarithm.</summary>
    public static double ShareOf(Disturbance disturbance, Site[] sites)
    {
        double[][] terms = Array.ConvertAll(sites, site => QuadraticAt(site.Position));
        double[] logShades = Array.ConvertAll(sites, site => Math.Log(disturbance.ShadeAt(site)));

        var equations = new NormalEquations(terms[0].Length);
        foreach ((double[] row, double logShade) in terms.Zip(logShades))
            equations.Add(row, logShade);
        if (equations.Solve() is not { } quadratic)
            return 0;

        double[] ripple =
        [
            .. terms.Zip(logShades, (row, logShade) => logShade - TensorPrimitives.Dot<double>(row, quadratic)),
        ];
        return (ripple.Max() - ripple.Min()) / (logShades.Max() - logShades.Min());
    }

    private static double[] QuadraticAt(Point at) => [1, at.X, at.Y, at.X * at.X, at.X * at.Y, at.Y * at.Y];
}
