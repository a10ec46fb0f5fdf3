using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Checks;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Rendering;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Workflows;

/// <summary>The pictures' scores, with each one's overlay if it was asked for.</summary>
internal sealed record PictureResult(PictureVerifications All, byte[]?[] Overlays)
{
    /// <summary>What goes into the JSON: one picture's verification stands by itself.</summary>
    public object Stored => All.Pictures is [PictureVerification only] ? only : All;
}

/// <summary>Scores a camera's own finished pictures of a chart, each as it stands. Nothing is fitted.</summary>
internal sealed record PictureVerifying(ChartSettings Settings, ProfileLabels Labels)
{
    private const string NeedsProfile =
        "only a finished JPEG, PNG or TIFF is scored without a profile; give the profile first, as in "
        + "verify profile.dcp --under LIGHT FILE";

    private Chart Chart => Settings.Sampling.Chart;

    public PictureResult Run(IReadOnlyList<LitFrames> shots, bool drawOverlays, CancellationToken cancel)
    {
        foreach (string path in shots.SelectMany(shot => shot.Frames.Darks.Concat(shot.Frames.Flats)))
            Remarks.Unused(path, "not used, since a finished picture is scored as it stands.", "Leave it out.");

        Scored[] scored =
        [
            .. shots.SelectMany(shot =>
                shot.Frames.Frames.Select(path => Score(path, shot.Light, drawOverlays, cancel))
            ),
        ];

        // A limit is named for its picture where the light alone would not tell which.
        PictureVerification Judged(PictureVerification one) =>
            one with
            {
                Tolerances =
                [
                    .. Labels.Tolerances.Check(
                        scored.Length > 1 ? one.Picture : one.Light.Name,
                        one.DeltaE2000,
                        smi: null
                    ),
                ],
                Findings = scored.Length > 1 ? one.Findings : [.. Remarks.SoFar, .. one.Findings],
            };

        PictureVerification[] pictures = [.. scored.Select(one => Judged(one.Verification))];
        var all = new PictureVerifications(
            pictures,
            [.. pictures.SelectMany(picture => picture.Tolerances)],
            [.. Remarks.SoFar, .. scored.SelectMany(one => one.Verification.Findings)]
        );
        return new PictureResult(all, [.. scored.Select(one => one.Overlay)]);
    }

    public void Write(PictureResult result, OutputSettings output, CancellationToken cancel)
    {
        Document Report() => PictureReport.Of(result.All, Chart, result.Overlays, Labels.Provenance.WithInputs());

        using var outputs = new OutputSet(cancel);
        outputs.Add(output.PathOf("verification.json"), ResultJson.ToText(result.Stored));
        ReportFiles.Add(outputs, output.Folder, Report, output.Report, "verification", output.Logo);

        new ResultFolder(output.Folder).Commit(
            outputs,
            new ListedResult(ListedResult.Verification, result.All.Pictures[0].Camera)
        );
    }

    private Scored Score(string path, Light light, bool drawOverlay, CancellationToken cancel)
    {
        using InputFile file = InputFile.Open(path);
        if (!FrameSet.IsCapture(file))
            throw file.Error(NeedsProfile);

        using Capture stored = CaptureReader.Open(file, Settings.Sampling.Capture);
        if (!RenderedCheck.For(stored).IsPicture)
            throw file.Error(NeedsProfile);

        PictureSpace space = PictureSpace.Of(path, stored.Image.SpaceTags);
        using Capture linear = Capture.Of(file, stored.Image, stored.Options with { Transfer = space.Transfer });
        ChartReadings readings = ChartSampler.Read(linear, Settings.Sampling, cancel);

        Finding[] findings = [.. PictureChecks.Of(readings, Chart).Select(finding => finding.Under(readings.Label))];
        if (findings.HasError() && !Settings.Force)
            throw new UnusableCaptureException(findings);

        PatchResult[] patches = Compare(readings, space, light);
        PictureErrors errors = PictureErrors.Of(patches);
        var verification = new PictureVerification
        {
            Picture = readings.Label,
            Camera = readings.Info.Camera,
            ColorSpace = space.Name,
            Light = LightSummary.Of(light),
            DeltaE2000 = errors.AsItStands,
            ExposureCorrected = errors.ExposureCorrected,
            ChromaCorrected = errors.ChromaCorrected,
            ChromaPercent = 100 * errors.ChromaRatio,
            WhiteBalance = errors.WhiteBalance,
            ExposureStops = errors.ExposureStops,
            Patches = patches,
            Findings =
            [
                .. findings,
                .. PictureChecks.Of(errors, Chart).Select(finding => finding.Under(readings.Label)),
            ],
        };
        return new Scored(verification, drawOverlay ? Overlay.Of(linear, readings, cancel).Png(leftOut: []) : null);
    }

    /// <summary>Each patch beside the chart's colour under the light, adapted to D50 as the picture's is.</summary>
    private PatchResult[] Compare(ChartReadings readings, PictureSpace space, Light light)
    {
        FitOptions options = Settings.Fit;
        Matrix3 lightToPcs = ChromaticAdaptation.Bradford.Between(options.Observer.White(light.Spectrum), Xyz.D50);

        PatchResult Compared(PatchReading reading, int index)
        {
            Spectrum reflectance = Chart.Reflectances[index];
            Lab reference = Xyz.From(lightToPcs * options.Observer.See(reflectance, light.Spectrum)).ToLab(Xyz.D50);
            Lab shown = Xyz.From(space.ToPcs(reading.Rgb.Vector)).ToLab(Xyz.D50);
            bool isLeftOut = options.Weights?[index] == 0 || (reading.IsBlemished && !options.KeepSuspects);

            return new PatchResult(index + 1, Chart.Names[index], reading.Rgb, reference, shown)
            {
                Weight = isLeftOut ? 0 : 1,
                Clipped = reading.IsClipped,
                Grey = Greys.IsGrey(reflectance),
            };
        }

        return [.. readings.Patches.Select(Compared)];
    }

    private sealed record Scored(PictureVerification Verification, byte[]? Overlay);
}
