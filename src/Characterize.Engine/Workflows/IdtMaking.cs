using Characterize.Engine.Aces;
using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Lighting;
using Characterize.Engine.Shoots;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Workflows;

/// <summary>Makes ACES input transforms from sensitivities or from chart captures.</summary>
internal sealed record IdtMaking(ChartSettings Settings, IdtOptions Options, string? Camera = null)
{
    /// <summary>The two that the Academy's procedure P-2013-001 asks a maker to supply.</summary>
    public static Light[] RecommendedLights => [Light.Named("D55")!, Light.Named("studio-tungsten")!];

    /// <summary>What the user says of the white balance that the sensitivities should have.</summary>
    public IReadOnlyList<MeasuredNeutral> Neutrals { get; init; } = [];

    /// <summary>Chart captures from which the sensitivities take their white balance.</summary>
    public IReadOnlyList<CaptureStudy> BalanceCaptures { get; init; } = [];

    public static void Write(IdtSet set, string folder, CancellationToken cancel = default)
    {
        string[] names = Paths.Distinct(set.Transforms.Select(idt => "idt-" + Paths.SafeName(idt.Light.Name)));

        using var outputs = new OutputSet(cancel);
        foreach (var (idt, name) in set.Transforms.Zip(names))
        {
            outputs.Add(Path.Combine(folder, name + ".ctl"), IdtFiles.Ctl(idt));
            outputs.Add(Path.Combine(folder, name + ".clf"), IdtFiles.Clf(idt));
        }
        new ResultFolder(folder).Commit(
            outputs,
            new ListedResult(ListedResult.InputTransform, set.Transforms[0].Camera)
        );
    }

    public IdtSet FromSensitivities(string path, IReadOnlyList<Light> lights, Training training, double[]? weights)
    {
        IEnumerable<ChartFit> fits = BalanceCaptures.Select(study => study.Require(Settings.Force));
        MeasuredNeutral[] neutrals = [.. Neutrals, .. SensitivityBalance.NeutralsOf(fits)];
        SensitivityFile file = SensitivityBalance.Settle(SensitivityFile.Read(path), neutrals);
        Sensor sensor = file.RequireThreeChannels();
        FitOptions options = Settings.Fit with { Weights = weights };

        InputTransform Under(Light light)
        {
            FitProblem problem = FitProblem.Of(sensor, light, training.Reflectances, options);
            return TransformOf(Solution.Of(problem, Disturbance.None(Triple.One)), file.Camera) with
            {
                Estimated = file.Estimate,
            };
        }

        try
        {
            return IdtSet.Of(
                [.. lights.Select(Under)],
                [.. Remarks.SoFar, .. BalanceCaptures.SelectMany(study => study.Findings)]
            );
        }
        catch (UnfittableException error)
        {
            throw new FitFailure(file, lights, weights).Explain(error, training);
        }
    }

    public IdtSet FromCaptures(IReadOnlyList<LitFrames> shots, CancellationToken cancel = default)
    {
        CaptureStudy[] studies = Study(shots, cancel);

        IEnumerable<ChartFit> fits = studies.Select(study => study.Require(Settings.Force));
        InputTransform[] transforms = [.. fits.Select(fit => TransformOf(fit.Solution, fit.Readings.Info.Camera))];
        IEnumerable<Finding> onLamps = studies.SelectMany(study => ShootLights.Check([study]));
        return IdtSet.Of(transforms, [.. Remarks.SoFar, .. studies.SelectMany(study => study.Findings), .. onLamps]);
    }

    public CaptureStudy[] Study(IReadOnlyList<LitFrames> shots, CancellationToken cancel) =>
        Parallelism.Map(shots, shot => CaptureStudy.Of(shot, Settings, drawOverlay: false, cancel), cancel);

    private InputTransform TransformOf(Solution solution, string? statedCamera)
    {
        string camera = Camera ?? statedCamera ?? ProfileLabels.UnknownCamera;
        return InputTransform.Of(camera, solution, Options, Settings.Sampling.Capture.Transfer);
    }
}
