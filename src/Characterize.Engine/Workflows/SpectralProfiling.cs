using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Workflows;

/// <summary>The spectral route: sensitivities in, quality factors and a profile out.</summary>
internal sealed record SpectralProfiling(
    IReadOnlyList<Light> Lights,
    Training Training,
    ChartSettings Settings,
    ProfileLabels Labels
)
{
    private const double LargestCheckMean = 2,
        LargestCheckImbalance = 1.1;

    /// <summary>A basic profile to deliver in place of the fitted matrix.</summary>
    public BasicMethod? Method { get; init; }

    /// <summary>The user's reflectances, to give an SMI on.</summary>
    public Training? Own { get; init; }

    /// <summary>One weight a training reflectance.</summary>
    public double[]? Weights { get; init; }

    public IReadOnlyList<LitFrames> Captures { get; init; } = [];

    /// <summary>Any number of lights can be analysed; <see cref="ChartProfiling.WarmFirst"/> says how many a profile holds.</summary>
    public ProfileResult Run(string path, CancellationToken cancel = default)
    {
        SensitivityFile file = SensitivityFile.Read(path);
        Chart chart = Settings.Sampling.Chart;
        FitOptions options = Settings.Fit with { Weights = Weights };
        List<Finding> findings = [.. file.Notes.Select(Finding.Note)];
        Light[] lights =
            file.Sensor.Channels.Count == 3
                ? [.. Lights.DistinctBy(light => light.Name).OrderBy(light => light.Temperature.Kelvin)]
                : [];
        if (lights.Length == 0)
            findings.Add(
                Finding.Note(
                    $"With {file.Sensor.Channels.Count} channels there are quality factors and basic profiles, but no SMI and no DNG profile: those need three."
                )
            );
        try
        {
            Matrix3? given = Method is { } method
                ? new BasicProfile(
                    method,
                    file.RequireThreeChannels(),
                    options.Observer,
                    Training.Reflectances
                ).BalancedToXyz
                : null;
            Calibration[] calibrations = Parallelism.Map(
                lights,
                light => Calibrator.FromSensor(file.Sensor, light, Training, chart, options, given),
                cancel
            );
            if (Method is not null)
                calibrations =
                [
                    .. calibrations.Select(calibration =>
                        calibration with
                        {
                            Corrections =
                            [
                                $"the {Method} basic profile in place of a fit, its rows scaled to take the neutral to the white",
                            ],
                        }
                    ),
                ];
            findings.AddRange(calibrations.Length <= 2 ? ChartProfiling.ProfileChecks(calibrations) : []);
            SensitivityCheck[] checks = [.. Captures.Select(shot => Check(file, shot, findings, cancel))];
            string[] inputs =
            [
                path,
                .. Settings.Files,
                .. Lights.Select(light => light.Path).OfType<string>(),
                .. Captures.SelectMany(shot => shot.AllFiles),
            ];
            return new(
                new CameraProfile
                {
                    FormatVersion = CameraProfile.NewestVersion,
                    Camera = new(Labels.Camera ?? file.Camera, Labels.SerialNumber, Labels.Lens),
                    Calibrations = calibrations,
                    Findings = findings,
                    Tolerances = Labels.Tolerances.Check(calibrations),
                    Reference = new(Training.Description, ChartProfiling.ObserverName(options.Observer)),
                    Sensor = SensorAnalysis.Of(
                        file,
                        chart,
                        Training,
                        Own,
                        options.Observer,
                        lights.Zip(calibrations)
                    ) with
                    {
                        Checks = checks.Length > 0 ? checks : null,
                    },
                    Provenance = Labels.Provenance.WithInputs(inputs),
                },
                [],
                inputs
            );
        }
        catch (UnfittableException error)
        {
            throw new InputException(path, $"no matrix can be fitted: {error.Message}");
        }
    }

    private SensitivityCheck Check(
        SensitivityFile file,
        LitFrames shot,
        List<Finding> findings,
        CancellationToken cancel
    )
    {
        CaptureStudy study = CaptureStudy.Of(shot, Settings, drawOverlay: false, cancel);
        SensitivityCheck check = SensitivityCheck.Of(file.RequireThreeChannels(), study.Require(Settings.Force));
        findings.AddRange(study.Findings);
        if (check.DeltaE2000.Mean > LargestCheckMean || check.Balance.Max / check.Balance.Min > LargestCheckImbalance)
        {
            findings.Add(
                new(
                    "sensitivities",
                    Severity.Warning,
                    Invariant(
                        $"The capture differs from what the sensitivities predict: by {check.DeltaE2000.Mean:0.0} ΔE00 on average, and by {100 * (check.Balance.Max / check.Balance.Min - 1):0}% in its white balance."
                    ),
                    "Check that the camera, lens and light are the same, and that the channels were measured on one scale.",
                    shot.Light.Name
                )
            );
        }
        return check;
    }
}
