using Characterize.Engine.Fitting;
using Characterize.Engine.Results;

namespace Characterize.Engine.Quality;

/// <summary>Shows what preserving white costs, by fitting the same patches to the same cost without it.</summary>
internal static class UnconstrainedFitter
{
    /// <summary>It starts from the white-preserving matrix, and so takes only a few steps.</summary>
    public static UnconstrainedFit Fit(Solution solution)
    {
        // The nine terms hold the exposure.
        ColorFitter fitter = solution.Fitter with { FreeExposure = false, BlueFloor = null };
        FitSample[] samples = solution.Samples;
        ColorModel start = ColorModel.Of(solution.Model.Matrix, ColorModel.FreeMatrixTerms, solution.Model.Exposure);
        ColorModel model = fitter.Fit(samples, start, tolerance: ColorFitter.CoarseTolerance);

        Triple white = model.Apply(Triple.One);
        Matrix3 balancedToRelative = Matrix3.Of((row, column) => model.Apply(Triple.Axis(column))[row] / white.Y);

        return new UnconstrainedFit(
            solution.CameraToXyzOf(balancedToRelative),
            ErrorSummary.Of(
                samples.Select(sample => ColorDifference.DeltaE2000(sample.Target, model.LabOf(sample.Balanced)))
            ),
            Lab.FromRelative(white / white.Y)
        );
    }
}
