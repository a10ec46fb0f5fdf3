using Characterize.Engine.Charts;
using Characterize.Engine.Checks;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Workflows;

/// <summary>
/// A verification under each light, with each capture's overlay if one was asked for, and the camera that the profile
/// names.
/// </summary>
internal sealed record VerificationResult(Verifications All, byte[]?[] Overlays, string ProfilePath, string? Camera)
{
    /// <summary>What goes into the JSON: one light's verification stands by itself.</summary>
    public object Stored => All.Lights is [Verification only] ? only : All;
}

/// <summary>
/// Scores anyone's profile on a capture, applied as a raw converter would apply it with the white balance set on the
/// greys.
/// </summary>
internal sealed record Verifying(ChartSettings Settings, ProfileLabels Labels)
{
    public VerificationResult Run(
        string profilePath,
        IReadOnlyList<LitFrames> shots,
        bool drawOverlays,
        CancellationToken cancel
    )
    {
        shots = ProfileLights.WarmFirst(shots);
        InputAccount.Current.PutFirst([profilePath, .. shots.SelectMany(shot => shot.AllFiles)]);
        CaptureStudy[] studies = Parallelism.Map(
            shots,
            shot => CaptureStudy.Of(shot, Settings, drawOverlays, cancel),
            cancel
        );
        ChartFit[] fits = Array.ConvertAll(studies, study => study.Require(Settings.Force));

        Finding[] onLabels = ShootLights.Check(studies);
        if (onLabels.HasError() && !Settings.Force)
            throw new UnusableCaptureException(onLabels);

        CameraTransform[] transforms = Array.ConvertAll(fits, fit => TransformFor(fit, profilePath));
        Verification[] lights =
        [
            .. shots.Select((shot, index) => Verify(profilePath, shot, studies[index], transforms[index], onLabels)),
        ];

        IEnumerable<Finding> findings = lights.SelectMany(light => light.Findings);
        var all = new Verifications(
            Path.GetFileName(profilePath),
            lights,
            [.. lights.SelectMany(light => light.Tolerances)],
            [.. findings.DistinctBy(finding => (finding.Message, finding.Light))]
        );
        return new VerificationResult(
            all,
            [.. studies.Select(study => study.Overlay)],
            profilePath,
            transforms[0].Camera
        );
    }

    public void Write(VerificationResult result, OutputSettings output, CancellationToken cancel)
    {
        Chart chart = Settings.Sampling.Chart;
        Document Report() => VerificationReport.Of(result.All, chart, result.Overlays, Labels.Provenance.WithInputs());

        using var outputs = new OutputSet(cancel);
        outputs.Add(output.PathOf("verification.json"), ResultJson.ToText(result.Stored));
        ReportFiles.Add(outputs, output.Folder, Report, output.Report, "verification", output.Logo);

        var folder = new ResultFolder(output.Folder);
        var listed = new ListedResult(ListedResult.Verification, result.Camera);
        folder.Commit(outputs, listed with { Subject = folder.NameOf(result.ProfilePath) });
    }

    private CameraTransform TransformFor(ChartFit fit, string profilePath)
    {
        CameraRgb neutral = CameraRgb.From(fit.Solution.Neutral);

        // The readings have lost any gains that the capture states.
        Triple? analogBalance = fit.Readings.Info.AnalogBalance is null ? null : Triple.One;
        CameraTransform transform = CameraTransform.Open(profilePath, neutral, analogBalance, fit.Readings.Paths[0]);
        return Settings.Fit.MatrixOnly ? transform.WithoutMap() : transform;
    }

    private Verification Verify(
        string profilePath,
        LitFrames shot,
        CaptureStudy study,
        CameraTransform transform,
        Finding[] onLabels
    )
    {
        ChartFit fit = study.Require(Settings.Force);
        Solution solution = fit.Solution;
        PatchResult[] patches = Score(fit, transform);
        ErrorSummary errors = ErrorSummary.Of(patches.Where(patch => patch.Weight > 0).Select(used => used.DeltaE2000));
        IEnumerable<string> oddities = transform.Profile?.Oddities() ?? [];
        Finding[] otherCamera = CameraCheck.Of(
            shot.Frames.Frames[0],
            fit.Readings.Info.Camera,
            "profile",
            transform.Camera
        );

        return new Verification(
            Path.GetFileName(profilePath),
            LightSummary.Of(shot.Light),
            CameraRgb.From(solution.Neutral).Normalized,
            MapApplied: transform.HasMap,
            DeltaE2000: errors,
            BestMatrix: ErrorSummary.Of(solution.Problem.Used.Select(solution.ErrorOf)),
            patches,
            Corrections: [.. fit.Readings.Corrections, .. CorrectionNotes.Of(fit)],
            Tolerances: [.. Labels.Tolerances.Check(shot.Light.Name, errors, smi: null)],
            Findings:
            [
                .. Remarks.SoFar,
                .. study.Findings,
                .. onLabels.About(shot.Light.Name),
                .. otherCamera,
                .. oddities.Select(Finding.Note),
            ],
            study.OwnWhite?.White
        );
    }

    /// <summary>Each patch through the profile, at the exposure that suits the profile best.</summary>
    private static PatchResult[] Score(ChartFit fit, CameraTransform transform)
    {
        FitProblem problem = fit.Solution.Problem;
        Triple[] rendered = Render(fit.Solution, transform);
        Lab ResultOf(FitPatch patch, double exposure) =>
            Xyz.From(rendered[patch.Index] * exposure).ToLab(problem.White);

        double bestExposure = BestExposure.Of(problem.Used, patch => rendered[patch.Index] / problem.White.Vector);
        PatchResult Scored(FitPatch patch) =>
            new(
                patch.Index + 1,
                fit.Chart.Names[patch.Index],
                patch.Reading.Rgb,
                patch.Target,
                ResultOf(patch, bestExposure)
            )
            {
                Weight = patch.Weight,
                Clipped = patch.Reading.IsClipped,
                Grey = patch.IsGrey,
            };

        return [.. problem.Patches.Select(Scored)];
    }

    /// <summary>The corrected readings as XYZ under the capture's light, with the neutral at Y = 1.</summary>
    private static Triple[] Render(Solution solution, CameraTransform transform)
    {
        Matrix3 pcsToLight = ChromaticAdaptation.Bradford.Between(Xyz.D50, solution.Problem.White);
        double whiteLevel = transform.ToPcs(solution.Neutral).Y;

        Triple Rendered(FitPatch patch)
        {
            Triple raw = solution.SampleOf(patch).Balanced * solution.Neutral;
            return pcsToLight * transform.ToPcs(raw) / whiteLevel;
        }

        return [.. solution.Problem.Patches.Select(Rendered)];
    }
}
