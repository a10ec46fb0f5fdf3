using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Quality;

/// <summary>Compares a chart capture with what a camera's sensitivities predict for it.</summary>
internal static class SensitivityChecker
{
    /// <summary>In ΔE00. A judgement: about twice what a matrix itself misses a chart by.</summary>
    public const double LargestMean = 2;

    public static SensitivityCheck Check(Sensor sensor, ChartFit capture)
    {
        Solution measured = capture.Solution;
        FitProblem computed = FitProblem.Of(sensor, capture.Light, capture.Chart.Reflectances, capture.Options);
        Solution predicted = Solution.Of(computed, Disturbance.None(Triple.One));

        // Green's gain is the capture's exposure. What red and blue have beyond it is an error of balance.
        Triple gains = measured.Neutral / predicted.Neutral;
        double exposure = gains.Green;

        CheckedPatch Compare(FitPatch patch)
        {
            Triple seen = measured.SampleOf(patch).Balanced;
            Triple expected = predicted.SampleOf(computed.Patches[patch.Index]).Balanced;
            return new CheckedPatch(
                Id: patch.Index + 1,
                Name: capture.Chart.Names[patch.Index],
                Predicted: CameraRgb.From(expected * predicted.Neutral * exposure),
                Measured: CameraRgb.From(seen * measured.Neutral),
                DeltaE2000: ColorDifference.DeltaE2000(predicted.Model.LabOf(expected), predicted.Model.LabOf(seen))
            );
        }

        CheckedPatch[] patches = Array.ConvertAll(measured.Problem.Used, Compare);
        ErrorSummary errors = ErrorSummary.Of(patches.Select(patch => patch.DeltaE2000));
        return new SensitivityCheck(capture.Light.Name, Balance: gains / exposure, errors, patches);
    }
}
