using Characterize.Engine.CameraModel;
using Characterize.Engine.Checks;
using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;

namespace Characterize.Engine.Workflows;

/// <summary>One light of a run.</summary>
/// <param name="Light">The light.</param>
/// <param name="Study">Its captures; null if it was not shot.</param>
/// <param name="IsInDcp">Whether its matrices go into the DCP.</param>
internal sealed record CalibratedLight(Light Light, CaptureStudy? Study, bool IsInDcp)
{
    /// <summary>Null if a finding prevents one.</summary>
    public Calibration? Calibration { get; init; }

    /// <summary>Why there is no calibration, where the captures' own findings don't say.</summary>
    public Finding? Failure { get; init; }

    public string Label => Study?.Light.Name ?? Calibration.PredictedLabel(Light.Name);
}

/// <summary>
/// Every shot light, and every light that the DCP is for, calibrated with the help of one camera model.
/// </summary>
/// <param name="Studies">The shot lights, the warmest first.</param>
/// <param name="Camera">Null if a capture cannot be used, or no camera explains them.</param>
/// <param name="Lights">The DCP's lights, then the other shot ones.</param>
internal sealed record CalibratedShoot(CaptureStudy[] Studies, EstimatedCamera? Camera, CalibratedLight[] Lights)
{
    public bool IsComplete => Lights.All(light => light.Calibration is not null);

    public static CalibratedShoot Of(CaptureStudy[] studies, Light[] wanted, bool force, CancellationToken cancel)
    {
        ChartFit[] usable = [.. studies.Select(study => study.UsableFit(force)).OfType<ChartFit>()];
        bool allAreUsable = usable.Length == studies.Length;
        EstimatedCamera? camera = allAreUsable ? CameraEstimator.Estimate(usable) : null;

        CalibratedLight Calibrate(CalibratedLight light)
        {
            try
            {
                if (light.Study is null)
                    return allAreUsable ? light with { Calibration = Predict(light.Light, camera) } : light;

                ChartFit? fit = light.Study.UsableFit(force);
                if (fit is null)
                    return light;

                Calibration calibration = Calibrator.FromChart(fit, camera);
                return light with { Calibration = calibration with { EstimatedLight = light.Study.OwnWhite?.White } };
            }
            catch (UnfittableException error)
            {
                return light with { Failure = FitChecks.Unfittable(error).Under(light.Label) };
            }
        }

        return new CalibratedShoot(studies, camera, Parallelism.Map(Arrange(studies, wanted), Calibrate, cancel));
    }

    public Calibration[] Calibrations(bool inDcp) =>
        [.. Lights.Where(light => light.IsInDcp == inDcp).Select(light => light.Calibration).OfType<Calibration>()];

    private static CalibratedLight[] Arrange(CaptureStudy[] studies, Light[] wanted)
    {
        CaptureStudy? ShotUnder(Light light) =>
            Array.Find(studies, study => ReferenceEquals(study.Light, light))
            ?? Array.Find(studies, study => ProfileLights.AreSame(study.Light, light));

        CalibratedLight[] inDcp =
        [
            .. wanted.Select(light => new CalibratedLight(light, ShotUnder(light), IsInDcp: true)),
        ];
        IEnumerable<CaptureStudy> others = studies.Where(study =>
            !inDcp.Any(light => ReferenceEquals(light.Study, study))
        );
        return [.. inDcp, .. others.Select(study => new CalibratedLight(study.Light, study, IsInDcp: false))];
    }

    private static Calibration Predict(Light light, EstimatedCamera? camera)
    {
        if (camera is null)
            throw new UnfittableException("no camera explains the captures, so none can be predicted under this light");

        return ModelCalibrator.For(light, camera);
    }
}
