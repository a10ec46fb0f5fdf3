using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Checks;
using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Workflows;

/// <summary>A profile, with each light's overlay. It has no calibrations if a finding forbids them.</summary>
internal sealed record ProfileResult(CameraProfile Profile, IReadOnlyList<byte[]?> Overlays)
{
    public bool IsUsable => Profile.Calibrations.Count > 0;
}

/// <summary>The main job: captures under one or two lights in, a profile out.</summary>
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
        shots = ProfileLights.WarmFirst(shots);

        // Hashing a raw takes longer than reading its chart, so the two run side by side.
        using InputAccount inputs = InputAccount.Begin();
        inputs.PutFirst(shots.SelectMany(shot => shot.AllFiles));
        Task<Provenance> hashing = Task.Run(labels.Provenance.WithInputs, cancel);

        CalibratedLight[] lights = Parallelism.Map(
            shots,
            shot =>
            {
                progress?.Report($"Reading the chart under {shot.Light.Name}");
                return Calibrate(CaptureStudy.Of(shot, settings, drawOverlays, cancel), settings.Force);
            },
            cancel
        );

        CameraProfile profile = Combine(lights, settings, labels) with
        {
            Provenance = hashing.GetAwaiter().GetResult(),
        };
        return new ProfileResult(profile, [.. lights.Select(light => light.Study.Overlay)]);
    }

    private static CalibratedLight Calibrate(CaptureStudy study, bool force)
    {
        ChartFit? fit = study.UsableFit(force);
        if (fit is null)
            return new CalibratedLight(study, Calibration: null);

        try
        {
            return new CalibratedLight(study, Calibrator.FromChart(fit));
        }
        catch (UnfittableException error)
        {
            Finding unfittable = FitChecks.Unfittable(error).Under(study.Light.Name);
            return new CalibratedLight(study with { Findings = [.. study.Findings, unfittable] }, Calibration: null);
        }
    }

    private static CameraProfile Combine(CalibratedLight[] lights, ChartSettings settings, ProfileLabels labels)
    {
        ChartFit[] fits = [.. lights.Select(light => light.Study.Fit).OfType<ChartFit>()];
        Calibration[] calibrations = [.. lights.Select(light => light.Calibration).OfType<Calibration>()];
        Finding[] findings =
        [
            .. Remarks.SoFar,
            .. lights.SelectMany(light => light.Study.Findings),
            .. ProfileChecks.AcrossLights(fits, cameraIsNamed: labels.Camera is not null),
            .. ProfileChecks.OfObserver(settings.Fit.Observer),
            .. ProfileChecks.OfCalibrations(calibrations),
        ];

        // A profile for only some of the lights would look like the one that was asked for.
        bool everyLightIsFitted = calibrations.Length == lights.Length;
        if (!everyLightIsFitted || (findings.HasError() && !settings.Force))
            calibrations = [];

        Chart chart = settings.Sampling.Chart;
        string observer = ProfileLights.ObserverName(settings.Fit.Observer);
        return new CameraProfile
        {
            FormatVersion = CameraProfile.NewestVersion,
            Camera = Identify([.. fits.Select(fit => fit.Readings.Info)], labels),
            Calibrations = calibrations,
            Findings = findings,
            Tolerances = labels.Tolerances.Check(calibrations),
            Reference = new ReferenceSummary(chart.Description, observer, chart.Layout.Rows, chart.Layout.Columns),
        };
    }

    /// <summary>What the user says comes first, then the first capture that states a fact.</summary>
    private static CameraIdentity Identify(CaptureInfo[] captures, ProfileLabels labels)
    {
        string? Stated(Func<CaptureInfo, string?> fact) => captures.Select(fact).OfType<string>().FirstOrDefault();

        return new CameraIdentity(
            labels.Camera ?? Stated(capture => capture.Camera) ?? ProfileLabels.UnknownCamera,
            labels.SerialNumber ?? Stated(capture => capture.SerialNumber),
            labels.Lens ?? Stated(capture => capture.Lens),
            captures.FirstOrDefault()?.AnalogBalance
        );
    }

    private sealed record CalibratedLight(CaptureStudy Study, Calibration? Calibration);
}
