using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Checks;
using Characterize.Engine.Corrections;
using Characterize.Engine.Detection;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Workflows;

/// <summary>How every command that reads a chart under a light goes about it.</summary>
internal sealed record ChartSettings(SamplingOptions Sampling, FitOptions Fit)
{
    /// <summary>Carries on in spite of errors, where there is a fit to carry on with.</summary>
    public bool Force { get; init; }

    /// <summary>The reference, layout and other files that the settings came from.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];
}

/// <summary>One light's captures, read, fitted and diagnosed. <paramref name="Fit"/> is null where a finding prevents one.</summary>
internal sealed record CaptureStudy(Light Light, ChartFit? Fit, IReadOnlyList<Finding> Findings, byte[]? Overlay = null)
{
    public static CaptureStudy Of(LitFrames shot, ChartSettings settings, bool drawOverlay, CancellationToken cancel)
    {
        List<Finding> findings = [];
        byte[]? overlay = null;
        DngProfile? makers = null;
        ChartFit? fit = null;
        try
        {
            ChartReadings readings = shot.Frames.Read(
                settings.Sampling with
                {
                    LightName = shot.Light.Name,
                },
                (capture, patches) =>
                {
                    overlay = drawOverlay ? Rendering.Overlay.Png(capture, patches, cancel) : null;
                    makers = ProfileReader.OwnProfileOf(capture);
                },
                cancel
            );
            findings.AddRange(CaptureChecks.Of(readings, settings.Sampling.Chart));
            if (!findings.HasError() || settings.Force)
            {
                fit = new ChartFit(settings.Sampling.Chart, readings, shot.Light, settings.Fit);
                findings.AddRange(FitChecks.Of(fit));
                if (!findings.HasError())
                    findings.AddRange(
                        new[]
                        {
                            LightChecks.OfOne(fit, KelvinBy(makers, fit)),
                            LightChecks.AlreadyBalanced(fit),
                        }.OfType<Finding>()
                    );
            }
        }
        catch (ChartNotFoundException error)
        {
            findings.Add(CaptureChecks.NoChart(error));
        }
        catch (UnfittableException error)
        {
            findings.Add(FitChecks.Unfittable(error));
            fit = null;
        }
        return new(shot.Light, fit, [.. findings.Select(finding => finding.Under(shot.Light.Name))], overlay);
    }

    /// <summary>The fit, for commands that have nothing to give without one.</summary>
    public ChartFit Require(bool force) =>
        Fit is not null && (force || !Findings.HasError()) ? Fit : throw new UnusableCaptureException(Findings);

    /// <summary>Only matrices that name their lights are believed: a placeholder would give any temperature.</summary>
    private static double? KelvinBy(DngProfile? makers, ChartFit fit) =>
        makers?.Calibrations.All(calibration => calibration.Illuminant.Kelvin > 0 && calibration.ColorMatrix[1, 0] < 0)
            == true
        && CaptureInfo.IfWhole(() => DngColorModel.AtNeutral(makers, fit.Solution.Neutral)) is { } model
            ? WhitePoint.Of(model.White.ToXyz()).Cct
            : null;
}

/// <summary>A capture was read, and its findings say why it cannot be used.</summary>
internal sealed class UnusableCaptureException(IReadOnlyList<Finding> findings)
    : Exception(
        string.Join(
            " ",
            findings.Where(finding => finding.Severity == Severity.Error).Select(finding => finding.Message)
        )
    )
{
    public IReadOnlyList<Finding> Findings => findings;
}
