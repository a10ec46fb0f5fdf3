using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Checks;
using Characterize.Engine.Corrections;
using Characterize.Engine.Detection;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Workflows;

/// <summary>
/// One light's captures, read, fitted and diagnosed. <paramref name="Fit"/> is null where a finding prevents one.
/// </summary>
internal sealed record CaptureStudy(Light Light, ChartFit? Fit, IReadOnlyList<Finding> Findings, byte[]? Overlay = null)
{
    /// <summary>The lamp as the maker's matrices read it; null without those, or without a sound fit.</summary>
    public OwnWhite? OwnWhite { get; init; }

    public static CaptureStudy Of(LitFrames shot, ChartSettings settings, bool drawOverlay, CancellationToken cancel)
    {
        Chart chart = settings.Sampling.Chart;
        List<Finding> findings = [];
        Rendering.Overlay? overlay = null;
        CaptureTraits traits = CaptureTraits.None;
        OwnWhite? ownWhite = null;
        ChartFit? fit = null;

        void LookAt(Capture capture, ChartReadings patches)
        {
            overlay = drawOverlay ? Rendering.Overlay.Of(capture, patches, cancel) : null;
            traits = CaptureTraits.Of(capture);
        }

        try
        {
            SamplingOptions sampling = settings.Sampling with
            {
                LightName = shot.Light.Name,
                DividesAnalogBalance = true,
            };
            bool opensNothing = sampling.Memory is not null && !drawOverlay;
            ChartReadings readings = shot.Frames.Read(sampling, opensNothing ? null : LookAt, cancel);
            if (opensNothing && readings.Frame != default)
                traits = CaptureTraits.Recall(shot.Frames.Frames[0], sampling);
            findings.AddRange(CaptureChecks.Of(readings, chart));

            if (!findings.HasError() || settings.Force)
            {
                fit = ChartFit.Of(chart, readings, shot.Light, settings.Fit.Without(shot.Frames.Excluded, chart.Count));
                findings.AddRange(FitChecks.Of(fit));
                AssumedBlackCheck.Merge(findings, fit);
                traits.Rendering.Merge(findings, fit);
            }

            // The light is judged by the fit, so only a sound fit may speak of it.
            if (fit is not null && !findings.HasError() && !findings.Exists(RenderedCheck.Raised))
            {
                ownWhite = traits.Matrices?.Read(fit.Solution.Neutral);
                findings.AddRange(CheckLight(fit, ownWhite));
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

        byte[]? png = overlay?.Png(LeftOutOf(fit));
        return new CaptureStudy(shot.Light, fit, [.. findings.Select(each => each.Under(shot.Light.Name))], png)
        {
            OwnWhite = ownWhite,
        };
    }

    /// <summary>The fit, unless an error forbids its use.</summary>
    public ChartFit? UsableFit(bool force) => force || !Findings.HasError() ? Fit : null;

    /// <summary>The fit, for commands that have nothing to give without one.</summary>
    public ChartFit Require(bool force) => UsableFit(force) ?? throw new UnusableCaptureException(Findings);

    private static int[] LeftOutOf(ChartFit? fit) =>
        fit is null
            ? []
            : [.. fit.Solution.Problem.Patches.Where(patch => patch.Weight == 0).Select(patch => patch.Index)];

    private static IEnumerable<Finding> CheckLight(ChartFit fit, OwnWhite? ownWhite)
    {
        Finding?[] findings = [LightChecks.ByMatrices(fit, ownWhite?.White.Cct), LightChecks.AlreadyBalanced(fit)];
        return findings.OfType<Finding>();
    }
}
