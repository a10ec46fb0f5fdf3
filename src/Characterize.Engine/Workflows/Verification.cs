using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Workflows;

/// <summary>Anyone's profile scored on a capture, applied as a raw converter would apply it with the white balance set on the greys.</summary>
internal sealed record Verification(
    string Profile,
    LightSummary Light,
    CameraRgb Neutral,
    bool MapApplied,
    ErrorSummary DeltaE2000,
    ErrorSummary BestMatrix,
    PatchResult[] Patches,
    IReadOnlyList<string> Corrections,
    IReadOnlyList<ToleranceCheck> Tolerances,
    IReadOnlyList<Finding> Findings
)
{
    public static Verification Run(
        string profilePath,
        LitFrames shot,
        ChartSettings settings,
        ProfileLabels labels,
        OutputSettings? output,
        CancellationToken cancel = default
    )
    {
        CaptureStudy study = CaptureStudy.Of(shot, settings, drawOverlay: output?.Report is not null, cancel);
        ChartFit fit = study.Require(settings.Force);
        Solution solution = fit.Solution;
        CameraTransform transform = CameraTransform.Open(
            profilePath,
            CameraRgb.From(solution.Neutral),
            fit.Readings.Info.AnalogBalance
        );
        transform = settings.Fit.MatrixOnly ? transform with { Map = null } : transform;
        Xyz white = solution.Problem.White;
        Matrix3 fromPcs = ChromaticAdaptation.Bradford.Between(Xyz.D50, white);
        double whiteLevel = transform.ToPcs(solution.Neutral).Y;
        Triple[] seen =
        [
            .. solution.Problem.Patches.Select(patch =>
                fromPcs * transform.ToPcs(solution.SampleOf(patch).Balanced * solution.Neutral) / whiteLevel
            ),
        ];
        Lab Result(FitPatch patch, double exposure) => Xyz.From(seen[patch.Index] * exposure).ToLab(white);
        double best = Math.Exp(
            Minimum.Of(
                log =>
                    solution.Problem.Used.Sum(patch =>
                        patch.Weight
                        * Math.Pow(ColorDifference.DeltaE2000(patch.Target, Result(patch, Math.Exp(log))), 2)
                    ),
                -1,
                1
            )
        );
        PatchResult[] patches =
        [
            .. solution.Problem.Patches.Select(patch => new PatchResult(
                patch.Index + 1,
                fit.Chart.Names[patch.Index],
                patch.Reading.Rgb,
                patch.Target,
                Result(patch, best)
            )
            {
                Weight = patch.Weight,
                Clipped = patch.Reading.IsClipped,
                Grey = patch.IsGrey,
            }),
        ];
        ErrorSummary errors = ErrorSummary.Of(
            patches.Where(patch => patch.Weight > 0).Select(patch => patch.DeltaE2000)
        );
        var result = new Verification(
            Path.GetFileName(profilePath),
            LightSummary.Of(shot.Light),
            CameraRgb.From(solution.Neutral).Normalized,
            transform.Map is not null,
            errors,
            ErrorSummary.Of(solution.Problem.Used.Select(solution.ErrorOf)),
            patches,
            [.. fit.Readings.Corrections, .. Calibrator.Describe(fit)],
            [.. labels.Tolerances.Check(shot.Light.Name, errors, null)],
            [.. study.Findings, .. (transform.Profile?.Oddities() ?? []).Select(Finding.Note)]
        );
        if (output is not null)
        {
            string[] inputs = [profilePath, .. shot.AllFiles, .. settings.Files];
            using var outputs = new OutputSet(inputs, cancel);
            outputs.Add(Path.Combine(output.Folder, "verification.json"), ResultJson.ToText(result));
            ReportFiles.Add(
                outputs,
                output.Folder,
                () => result.Report(fit, study.Overlay, labels.Provenance.WithInputs(inputs)),
                output.Report,
                "verification"
            );
            outputs.Commit();
        }
        return result;
    }

    public Block[] Summary() =>
        [
            Grid.Facts(
                ("Profile", $"{Profile}{(MapApplied ? ", with its hue-saturation map" : ", matrix alone")}"),
                ("Light", Light.Name),
                ("Raw neutral", Blocks.Listed(Neutral, 4)),
                ("ΔE00 mean / max", $"{DeltaE2000}"),
                ("Best matrix here", $"{BestMatrix}")
            ),
            new Paragraph(
                $"CIEDE2000 against the white of {Light.Name}, with the white balance from the greys and exposure fitted. The best matrix is one fitted to this very capture.",
                Quiet: true
            ),
            .. Blocks.Tolerances(Tolerances),
        ];

    private Document Report(ChartFit fit, byte[]? overlay, Provenance provenance)
    {
        var figures = new ChartFigures(
            Patches,
            Light,
            new("", "", fit.Chart.Layout.Rows, fit.Chart.Layout.Columns),
            "profile"
        );
        return new(
            $"Verification of {Profile}",
            [
                new(
                    "Profile verification",
                    [
                        Blocks.Verdict($"Capture under {Light.Name}", Findings),
                        .. Summary(),
                        new SideBySide([figures.Errors()], [figures.Swatches()]),
                        .. Blocks.Findings(Findings),
                        new Signature(),
                    ],
                    StandAlone: true
                ),
                new(
                    "Patches",
                    [
                        new SideBySide(
                            overlay is null ? [] : [new Picture("The capture, with the sampled blocks.", overlay)],
                            [figures.HueArrows()]
                        ),
                        figures.Table(),
                    ]
                ),
                Blocks.Method(
                    [
                        "The profile is evaluated at the capture's neutral as the DNG SDK evaluates it, with its hue-saturation map but without its look table or tone curve. Its XYZ is adapted from D50 to the light by Bradford.",
                    ],
                    provenance,
                    ("Reference", fit.Chart.Description),
                    ("Corrections", Corrections.Count == 0 ? "none" : string.Join("; ", Corrections))
                ),
            ]
        );
    }
}
