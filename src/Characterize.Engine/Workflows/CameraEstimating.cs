using Characterize.Engine.CameraModel;
using Characterize.Engine.Checks;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Workflows;

/// <summary>Adds to a chart's profile what the estimated sensitivities tell, and gives the file of those.</summary>
internal static class CameraEstimating
{
    private const string Description = "Camera spectral sensitivities, estimated from chart captures";

    private const string NoCamera =
        "No red, green and blue sensitivities explain the captures, so there are no estimated curves, "
        + "quality factors or basic profiles.";

    public static CameraProfile AddTo(CameraProfile profile, EstimatedCamera? camera)
    {
        if (profile.Calibrations.Count == 0)
            return profile;

        CameraEstimate? estimate = camera is null ? null : EstimateOf(profile, camera);
        if (estimate is null)
            return profile with { Findings = [.. profile.Findings, Finding.Note(NoCamera)] };

        return profile with
        {
            Estimated = estimate,
        };
    }

    public static string RawtoacesJson(CameraEstimate estimate, string camera)
    {
        static Spectrum[] Spectra(double[][] curves) => Array.ConvertAll(curves, curve => new Spectrum(curve));

        string mark = estimate.Mark().ToJson(Spectra(estimate.SensitivityUncertainties));
        return RawtoacesText.Of(camera, Description, Spectra(estimate.Sensitivities), mark);
    }

    private static CameraEstimate? EstimateOf(CameraProfile profile, EstimatedCamera camera)
    {
        Sensor[] draws = camera.Draws(EstimateAnalyzer.Draws);
        if (draws.Length == 0)
            return null;

        Task<CameraEstimate?> analysis = Task.Run(() => EstimateAnalyzer.Analyze(camera, draws));
        LampForecast[] lamps = LampForecaster.For(
            profile,
            camera.Sensor,
            [.. draws.Take(EstimateAnalyzer.FewDraws)],
            camera.Fits[0].Options.Observer
        );

        if (analysis.GetAwaiter().GetResult() is not { } estimate)
            return null;

        return estimate with
        {
            Lamps = lamps,
            WhiteBalanced = camera.Fits.Any(LightChecks.IsBalanced),
        };
    }
}
