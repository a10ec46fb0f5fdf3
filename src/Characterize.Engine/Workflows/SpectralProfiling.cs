using Characterize.Engine.Charts;
using Characterize.Engine.Checks;
using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Workflows;

/// <summary>
/// The spectral route: sensitivities in, quality factors and a profile out. Any number of lights can be analysed;
/// <see cref="ProfileLights"/> says which go into a DCP.
/// </summary>
internal sealed record SpectralProfiling(
    IReadOnlyList<Light> Lights,
    Training Training,
    ChartSettings Settings,
    ProfileLabels Labels
)
{
    /// <summary>Between the channels' gains. A judgement: more than a lens or a unit's own spread explains.</summary>
    private const double LargestCheckImbalance = 1.1;

    /// <summary>A basic profile to deliver in place of the fitted matrix.</summary>
    public BasicMethod? Method { get; init; }

    /// <summary>The user's reflectances, to give an SMI on.</summary>
    public Training? Own { get; init; }

    /// <summary>One weight a training reflectance.</summary>
    public double[]? Weights { get; init; }

    /// <summary>What the user says of the camera's white balance. It comes before that of any capture.</summary>
    public IReadOnlyList<MeasuredNeutral> Neutrals { get; init; } = [];

    /// <summary>Chart captures to check the sensitivities against, and to restore a lost white balance from.</summary>
    public IReadOnlyList<LitFrames> Captures { get; init; } = [];

    /// <summary>If so, a pair is chosen from more than two lights, and the rest become other lights.</summary>
    public bool WritesDcp { get; init; }

    public ProfileResult Run(SensitivityFile file, CancellationToken cancel = default)
    {
        using InputAccount inputs = InputAccount.Begin();
        inputs.PutLast(Captures.SelectMany(shot => shot.AllFiles));
        inputs.PutFirst([file.Path]);

        CaptureStudy[] studies =
        [
            .. Captures.Select(shot => CaptureStudy.Of(shot, Settings, drawOverlay: false, cancel)),
        ];
        ChartFit[] fits = Array.ConvertAll(studies, study => study.Require(Settings.Force));

        bool needsCaptures = Neutrals.Count == 0 && file.LostBalance is not null;
        file = SensitivityBalance.Settle(file, needsCaptures ? SensitivityBalance.NeutralsOf(fits) : Neutrals);

        CameraProfile profile = Analyze(file, studies, cancel) with { Provenance = Labels.Provenance.WithInputs() };
        bool needsChoice = WritesDcp && profile.Calibrations.Count > CameraProfile.UsualCalibrations;
        profile = Labels.ApplyTo(needsChoice ? WithPairInDcp(profile) : profile);
        if (profile.Calibrations.Count <= CameraProfile.UsualCalibrations)
            profile = CloseLightsCheck.AddTo(profile, Labels.Tolerances);

        return new ProfileResult(profile, Overlays: []);
    }

    /// <summary>The profile, without its provenance.</summary>
    public CameraProfile Analyze(SensitivityFile file, CaptureStudy[] studies, CancellationToken cancel)
    {
        try
        {
            return ProfileOf(file, studies, cancel);
        }
        catch (UnfittableException error)
        {
            throw new FitFailure(file, Lights, Weights).Explain(error, Training);
        }
    }

    private static Finding NeedsThreeChannels(int channels) =>
        Finding.Note(
            $"With {channels} channels there are quality factors and basic profiles, "
                + "but no SMI and no DNG profile: those need three."
        );

    private static Finding? Disagreement(SensitivityCheck check, Light light)
    {
        double imbalance = check.Balance.Max / check.Balance.Min;
        if (!(check.DeltaE2000.Mean > SensitivityChecker.LargestMean || imbalance > LargestCheckImbalance))
            return null;

        return new Finding(
            "sensitivities",
            Severity.Warning,
            "The capture differs from what the sensitivities predict: "
                + Invariant($"by {check.DeltaE2000.Mean:0.0} ΔE00 on average, ")
                + Invariant($"and by {100 * (imbalance - 1):0}% in its white balance."),
            "Check that the camera, lens and light are the same, and that the channels were measured on one scale.",
            light.Name
        );
    }

    private CameraProfile WithPairInDcp(CameraProfile profile)
    {
        Light[] pair = ProfileLights.OfDcp(Lights, asked: []);
        ILookup<bool, Calibration> byUse = profile.Calibrations.ToLookup(fit =>
            pair.Any(light => light.Name == fit.Light.Name)
        );
        Calibration[] inDcp = [.. byUse[true]];
        Finding choice = ProfileLights.ChoiceOf(pair, Lights.Count, "For another pair, give only those two lights.");
        return profile with
        {
            Calibrations = inDcp,
            OtherLights = [.. byUse[false]],
            Findings = [.. profile.Findings, .. ProfileChecks.OfCalibrations(inDcp), choice],
        };
    }

    private CameraProfile ProfileOf(SensitivityFile file, CaptureStudy[] studies, CancellationToken cancel)
    {
        List<Finding> findings = [];
        Light[] lights = [];
        if (file.Sensor.Channels.Count == 3)
            lights = [.. Lights.OrderBy(light => light.Temperature.Kelvin)];
        else
            findings.Add(NeedsThreeChannels(file.Sensor.Channels.Count));

        Calibration[] calibrations = Calibrate(file, lights, cancel);
        if (file.Estimate is { } mark)
            calibrations =
            [
                .. calibrations.Select(one => one with { Smi = CalibrationSmi.AsEstimated(one.Smi, mark) }),
            ];
        if (calibrations.Length > 0)
            Remarks.Met(Encounter.ThreeChannels);
        findings.AddRange(DeepBlueCheck.Of(file.Sensor, lights, calibrations));
        if (calibrations.Length <= CameraProfile.UsualCalibrations)
            findings.AddRange(ProfileChecks.OfCalibrations(calibrations));

        SensitivityCheck[] checks = [.. studies.Select(study => Check(file, study, findings))];

        Observer observer = Settings.Fit.Observer;
        Chart chart = Settings.Sampling.Chart;
        SensorAnalysis sensor = SensorAnalyzer.Analyze(file, chart, Training, Own, observer, lights.Zip(calibrations));
        if (Own?.File is string own && sensor.Smi is { Own: null })
            Remarks.Unused(own, "it gives no SMI, as its colours are too much alike.", "Give a wider set of colours.");

        return new CameraProfile
        {
            FormatVersion = CameraProfile.NewestVersion,
            Camera = new CameraIdentity(Labels.Camera ?? file.Camera, Labels.SerialNumber, Labels.Lens),
            Calibrations = calibrations,
            Findings = [.. Remarks.SoFar, .. findings],
            Tolerances = Labels.Tolerances.Check(calibrations),
            Reference = new ReferenceSummary(Training.Description, ProfileLights.ObserverName(observer)),
            Sensor = sensor with { Checks = checks.Length > 0 ? checks : null },
        };
    }

    private Calibration[] Calibrate(SensitivityFile file, Light[] lights, CancellationToken cancel)
    {
        FitOptions options = Settings.Fit with { Weights = Weights };
        Calibration Under(Light light) =>
            Calibrator.FromSensor(file.Sensor, light, Training, Settings.Sampling.Chart, options, Method);

        if (Method is null)
            return Parallelism.Map(lights, Under, cancel);

        file.RequireThreeChannels();
        string note = $"the {Method} basic profile in place of a fit, its rows scaled to take the neutral to the white";
        return Parallelism.Map(lights, light => Under(light) with { Corrections = [note] }, cancel);
    }

    private SensitivityCheck Check(SensitivityFile file, CaptureStudy study, List<Finding> findings)
    {
        SensitivityCheck check = SensitivityChecker.Check(file.RequireThreeChannels(), study.Require(Settings.Force));

        findings.AddRange(study.Findings);
        if (Disagreement(check, study.Light) is { } disagreement)
            findings.Add(disagreement);
        return check;
    }
}
