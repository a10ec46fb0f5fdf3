using System.Numerics.Tensors;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.CameraModel;

/// <summary>
/// How far each patch's predicted reading has moved because the model saw that patch. Adding this to its reading
/// undoes, to first order, its pull on anything trained through the model: leave-one-out without a refit.
/// </summary>
internal static class OwnPulls
{
    /// <summary>By patch index, as shares of the perfect diffuser's reading in that shot.</summary>
    public static Dictionary<int, Triple> In(ChartFit fit, EstimatedCamera camera)
    {
        int shot = Array.FindIndex(camera.Problem.Shots, each => ReferenceEquals(each.Fit, fit));
        Triple white = camera.Problem.Shots[shot].White;

        Dictionary<int, Triple> pulls = [];
        foreach ((PatchEquations patch, double[]? pull) in camera.Equations.Zip(camera.Pulls))
        {
            int red = Array.FindIndex(patch.Readings, reading => reading.Shot == shot);
            if (red >= 0 && pull is not null)
                pulls[patch.Patch] = Triple.Of(channel => pull[red + channel]) / white;
        }
        return pulls;
    }

    /// <summary>
    /// With H = J Σ Jᵀ the covariance of a patch's predicted readings, C that of their errors and r their residuals,
    /// the pull is H (C − H)⁻¹ r. The patch is left out under every light at once. Null if rounding swamps C − H.
    /// </summary>
    public static double[]? PullOf(PatchEquations patch, EstimatedCamera camera)
    {
        ReadingEquation[] readings = patch.Readings;
        Posterior posterior = camera.Posterior;

        // For the precision L Lᵀ, H holds the products of the columns of L⁻¹ Jᵀ.
        double[][] whitened = Array.ConvertAll(readings, reading => reading.Slopes.ToArray());
        posterior.Precision.SubstituteForward(whitened);
        double[][] predictions = Array.ConvertAll(whitened, column => Times(whitened, column));

        double[] remaining = patch.Covariance(camera.Sizes);
        TensorPrimitives.Subtract(remaining, [.. predictions.SelectMany(row => row)], remaining);
        if (Cholesky.Factor(remaining, readings.Length) is not { } factored)
            return null;

        double[] residuals = [.. readings.Select(reading => reading.ResidualAt(posterior.Mean))];
        return Times(predictions, factored.Solve(residuals));
    }

    private static double[] Times(double[][] rows, double[] vector) =>
        Array.ConvertAll(rows, row => Sums.Dot(row, vector));
}
