using Characterize.Engine.Aces;
using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Shoots;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Workflows;

/// <summary>The input transforms for each light. The first one's figures are repeated at the top, for scripts that ask for one light.</summary>
internal sealed record IdtSet(
    Matrix3 Matrix,
    Triple WhiteBalance,
    double Gain,
    IReadOnlyList<InputTransform> Transforms,
    IReadOnlyList<Finding> Findings
);

/// <summary>Makes ACES input transforms from sensitivities or from chart captures.</summary>
internal sealed record IdtMaking(ChartSettings Settings, IdtOptions Options, string? Camera, string? Folder)
{
    public static Light[] RecommendedLights => [Light.Named("D55")!, Light.Named("studio-tungsten")!];

    public IdtSet FromSensitivities(
        string path,
        IReadOnlyList<Light> lights,
        Training training,
        double[]? weights,
        CancellationToken cancel = default
    )
    {
        SensitivityFile file = SensitivityFile.Read(path);
        try
        {
            return Finish(
                [
                    .. lights.Select(light =>
                        InputTransform.Of(
                            Camera ?? file.Camera,
                            Solution.Of(
                                FitProblem.Of(
                                    file.RequireThreeChannels(),
                                    light,
                                    training.Reflectances,
                                    Settings.Fit with
                                    {
                                        Weights = weights,
                                    }
                                ),
                                Disturbance.None(Triple.One)
                            ),
                            Options,
                            Settings.Sampling.Capture.Transfer
                        )
                    ),
                ],
                [.. file.Notes.Select(Finding.Note)],
                [path, .. lights.Select(light => light.Path).OfType<string>()],
                cancel
            );
        }
        catch (UnfittableException error)
        {
            throw new InputException(path, $"no matrix can be fitted: {error.Message}");
        }
    }

    public IdtSet FromCaptures(IReadOnlyList<LitFrames> shots, CancellationToken cancel = default)
    {
        CaptureStudy[] studies = Parallelism.Map(
            shots,
            shot => CaptureStudy.Of(shot, Settings, drawOverlay: false, cancel),
            cancel
        );
        return Finish(
            [
                .. studies
                    .Select(study => study.Require(Settings.Force))
                    .Select(fit =>
                        InputTransform.Of(
                            Camera ?? fit.Readings.Info.Camera ?? "Unknown camera",
                            fit.Solution,
                            Options,
                            Settings.Sampling.Capture.Transfer
                        )
                    ),
            ],
            [.. studies.SelectMany(study => study.Findings)],
            shots.SelectMany(shot => shot.AllFiles),
            cancel
        );
    }

    private IdtSet Finish(
        InputTransform[] transforms,
        Finding[] findings,
        IEnumerable<string> inputs,
        CancellationToken cancel
    )
    {
        using var outputs = new OutputSet(inputs.Concat(Settings.Files), cancel);
        foreach (
            var (idt, name) in Folder is null
                ? []
                : transforms.Zip(Paths.Distinct(transforms.Select(idt => "idt-" + Paths.SafeName(idt.Light.Name))))
        )
        {
            outputs.Add(Path.Combine(Folder!, name + ".ctl"), IdtFiles.Ctl(idt));
            outputs.Add(Path.Combine(Folder!, name + ".clf"), IdtFiles.Clf(idt));
        }
        outputs.Commit();
        return new(transforms[0].Matrix, transforms[0].WhiteBalance, transforms[0].Gain, transforms, findings);
    }
}
