using Characterize.Engine.CameraModel;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Checks;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Workflows;

/// <summary>A profile, with what its files need. It has no calibrations if a finding forbids them.</summary>
/// <param name="Profile">The result.</param>
/// <param name="Overlays">One for each of <see cref="CameraProfile.AllLights"/>; null where there is none.</param>
internal sealed record ProfileResult(CameraProfile Profile, IReadOnlyList<byte[]?> Overlays)
{
    public bool IsUsable => Profile.Calibrations.Count > 0;
}

/// <summary>The main job: captures under any number of lights in, a profile out.</summary>
internal static class ChartProfiling
{
    public static ProfileResult Run(
        IReadOnlyList<LitFrames> shots,
        ChartSettings settings,
        ProfileLabels labels,
        bool drawOverlays,
        IProgress<string>? progress = null,
        CancellationToken cancel = default
    )
    {
        ProfileLights.Check([.. shots.Select(shot => shot.Light)]);
        ProfileLights.CheckAsked(settings.For);
        shots = ProfileLights.WarmFirst(shots);
        Light[] wanted = ProfileLights.OfDcp([.. shots.Select(shot => shot.Light)], settings.For);

        // Hashing a raw takes longer than reading its chart, so the two run side by side.
        using InputAccount inputs = InputAccount.Begin();
        inputs.PutFirst(shots.SelectMany(shot => shot.AllFiles));
        using InputHashing? hashing = settings.IsPreview ? null : InputHashing.Start(cancel);

        CaptureStudy[] studies = Parallelism.Map(
            shots,
            shot =>
            {
                progress?.Report($"Reading the chart under {shot.Light.Name}");
                return CaptureStudy.Of(shot, settings, drawOverlays, cancel);
            },
            cancel
        );

        progress?.Report("Fitting the profile");
        CalibratedShoot shoot = CalibratedShoot.Of(studies, wanted, settings.Force, cancel);
        CameraProfile made = labels.ApplyTo(Combine(shoot, settings, labels));
        CameraProfile blended = CloseLightsCheck.AddTo(made, labels.Tolerances);
        CameraProfile profile = CameraEstimating.AddTo(blended, shoot.Camera) with
        {
            Provenance = labels.Provenance with { Inputs = hashing?.Finish() },
        };
        return new ProfileResult(profile, [.. shoot.Lights.Select(light => light.Study?.Overlay)]);
    }

    private static CameraProfile Combine(CalibratedShoot shoot, ChartSettings settings, ProfileLabels labels)
    {
        ChartFit[] fits = [.. shoot.Studies.Select(study => study.Fit).OfType<ChartFit>()];
        Calibration[] calibrations = shoot.Calibrations(inDcp: true);
        Calibration[] others = shoot.Calibrations(inDcp: false);
        Light[] dcpLights = [.. shoot.Lights.Where(light => light.IsInDcp).Select(light => light.Light)];
        Finding[] onCameras = [.. ProfileChecks.AcrossLights(fits, cameraIsNamed: labels.Camera is not null)];
        Finding[] onLamps = onCameras.HasError() ? [] : ShootLights.Check(shoot.Studies, shoot.Camera, dcpLights);

        // A wrong lamp bends the estimated curves, which then say little of an LED.
        EstimatedCamera? trusted = onLamps.Length == 0 ? shoot.Camera : null;
        Finding[] findings =
        [
            .. Remarks.SoFar,
            .. OnCaptures(shoot.Studies, onLamps),
            .. shoot.Lights.Select(light => light.Failure).OfType<Finding>(),
            .. onLamps,
            .. onCameras,
            .. ProfileChecks.OfObserver(settings.Fit.Observer),
            .. DeepBlueCheck.Of(trusted?.Sensor, dcpLights, shoot.IsComplete ? calibrations : []),
            .. ProfileChecks.OfCalibrations(shoot.IsComplete ? calibrations : []),
            .. OnLightsOfDcp(shoot, dcpLights, settings),
        ];

        // A profile for only some of the lights would look like the one that was asked for.
        if (!shoot.IsComplete || (findings.HasError() && !settings.Force))
        {
            calibrations = [];
            others = [];
        }

        Chart chart = settings.Sampling.Chart;
        string observer = ProfileLights.ObserverName(settings.Fit.Observer);
        return new CameraProfile
        {
            FormatVersion = CameraProfile.NewestVersion,
            Camera = Identify([.. fits.Select(fit => fit.Readings.Info)], labels),
            Calibrations = calibrations,
            OtherLights = others.Length > 0 ? others : null,
            Findings = findings,
            Tolerances = labels.Tolerances.Check([.. calibrations, .. others]),
            Reference = new ReferenceSummary(
                chart.Description,
                observer,
                chart.Layout.ListedRows,
                chart.Layout.Columns
            ),
        };
    }

    /// <summary>Each capture's findings, less those that an infrared leak accounts for.</summary>
    private static IEnumerable<Finding> OnCaptures(CaptureStudy[] studies, Finding[] onLamps)
    {
        IEnumerable<Finding> all = studies.SelectMany(study => study.Findings);
        if (!all.Concat(onLamps).Any(finding => finding.Code == InfraredCheck.Code))
            return all;

        return studies.SelectMany(study =>
            study.Findings.Where(finding => !InfraredCheck.Explains(finding, study.Fit))
        );
    }

    /// <summary>Which were chosen unasked, and which are predicted.</summary>
    private static IEnumerable<Finding> OnLightsOfDcp(CalibratedShoot shoot, Light[] inDcp, ChartSettings settings)
    {
        if (!shoot.IsComplete)
            return [];

        if (settings.For.Count == 0 && inDcp.Length < shoot.Studies.Length)
            return [ProfileLights.ChoiceOf(inDcp, shoot.Studies.Length, "Choose others with --for LIGHT.")];

        return shoot
            .Lights.Where(light => light.Study is null)
            .Select(light => ProfileChecks.OfPrediction(light.Light));
    }

    /// <summary>What the user says comes first, then the first capture that states a fact.</summary>
    private static CameraIdentity Identify(CaptureInfo[] captures, ProfileLabels labels)
    {
        string? Stated(Func<CaptureInfo, string?> fact) => captures.Select(fact).OfType<string>().FirstOrDefault();

        return new CameraIdentity(
            labels.Camera ?? Stated(capture => capture.Camera) ?? ProfileLabels.UnknownCamera,
            labels.SerialNumber ?? Stated(capture => capture.SerialNumber),
            labels.Lens ?? Stated(capture => capture.Lens)
        );
    }
}
