using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Quality;

/// <summary>A chart capture against what the sensitivities predict for it.</summary>
/// <param name="Light">The capture's light.</param>
/// <param name="Balance">Measured over predicted neutral, green being 1.</param>
/// <param name="DeltaE2000">Between measured and predicted readings, each white-balanced, through one matrix.</param>
/// <param name="Patches">The readings, at the capture's exposure.</param>
internal sealed record SensitivityCheck(string Light, Triple Balance, ErrorSummary DeltaE2000, CheckedPatch[] Patches)
{
    public static SensitivityCheck Of(Sensor sensor, ChartFit capture)
    {
        Solution measured = capture.Solution;
        FitProblem problem = FitProblem.Of(sensor, capture.Light, capture.Chart.Reflectances, capture.Options);
        Solution predicted = Solution.Of(problem, Disturbance.None(Triple.One));
        Triple gains = measured.Neutral / predicted.Neutral;
        CheckedPatch[] patches =
        [
            .. measured.Problem.Used.Select(patch =>
            {
                Triple seen = measured.SampleOf(patch).Balanced,
                    expected = predicted.SampleOf(problem.Patches[patch.Index]).Balanced;
                return new CheckedPatch(
                    patch.Index + 1,
                    capture.Chart.Names[patch.Index],
                    CameraRgb.From(expected * predicted.Neutral * gains.Second),
                    CameraRgb.From(seen * measured.Neutral),
                    ColorDifference.DeltaE2000(predicted.Model.LabOf(expected), predicted.Model.LabOf(seen))
                );
            }),
        ];
        return new(
            capture.Light.Name,
            gains / gains.Second,
            ErrorSummary.Of(patches.Select(patch => patch.DeltaE2000)),
            patches
        );
    }
}

internal sealed record CheckedPatch(int Id, string Name, CameraRgb Predicted, CameraRgb Measured, double DeltaE2000);
