using Characterize.Engine.CameraModel;
using Characterize.Engine.Checks;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.Workflows;

/// <summary>Judges the lamps of a shoot together. The plainest sign speaks, and the others keep quiet.</summary>
internal static class ShootLights
{
    /// <summary>Faults that move the greys or bend the colours, and so would pass for another lamp or camera.</summary>
    private static readonly string[] RivalCauses =
    [
        "light-mismatch",
        "non-linear",
        "mixed-light",
        InfraredCheck.Code,
        "rendered",
        "channel-order",
    ];

    /// <param name="studies">The shot lights.</param>
    /// <param name="camera">Estimated from all of them, if the command has done so.</param>
    /// <param name="dcpLights">What the DCP is for, if the command makes one.</param>
    public static Finding[] Check(
        IReadOnlyList<CaptureStudy> studies,
        EstimatedCamera? camera = null,
        IReadOnlyList<Light>? dcpLights = null
    )
    {
        CaptureStudy[] fitted = [.. studies.Where(study => study.Fit is not null)];
        ChartFit[] fits = [.. fitted.Select(study => study.Fit!).OrderBy(fit => fit.Light.Temperature.Kelvin)];
        Finding[] onLabels = ProfileChecks.OfLabels(fits);
        if (onLabels.HasError())
            return onLabels;
        if (InfraredCheck.Of(camera) is { } infrared)
            return [infrared];

        bool isAnyWarned = studies.Any(study => study.Findings.Any(IsDisturbance));
        if (!isAnyWarned && LeftoverCheck.Of(camera) is { } leftover)
            return [leftover];

        ShotLight[] shots = [.. fitted.Where(IsSound).Select(study => new ShotLight(study.Fit!, study.OwnWhite))];
        bool allAreSound = shots.Length == studies.Count;
        var advice = new LampAdvice(dcpLights ?? []);

        WhiteOffset[] drifts = allAreSound ? LampDrift.Of(camera) : [];
        IEnumerable<ShotLight> unwitnessed = shots.Where(shot => shot.Own is null && drifts.Length == 0);
        Finding[] onLamps =
        [
            .. new LampChecks(shots, drifts, advice).Findings(),
            .. unwitnessed.Select(shot => LightChecks.ByFit(shot.Fit)?.Under(shot.Light.Name)).OfType<Finding>(),
        ];
        if (onLamps.Length > 0 || !allAreSound)
            return onLamps;
        if (camera is null)
            return onLabels;

        Finding? byModel = ConsistencyCheck.Of(camera, [.. shots.Select(LampChecks.IsCalibrated)], advice);
        return byModel is null ? onLabels : [byModel];
    }

    /// <summary>What is left of these after their correction would be named a second time.</summary>
    private static bool IsDisturbance(Finding finding) =>
        finding.Severity > Severity.Note
        && (RivalCauses.Contains(finding.Code) || finding.Code is "flare" or "flicker" or "uneven-light" or "poor-fit");

    private static bool IsSound(CaptureStudy study) =>
        !study.Findings.HasError()
        && !study.Findings.Any(finding => finding.Severity > Severity.Note && RivalCauses.Contains(finding.Code));
}
