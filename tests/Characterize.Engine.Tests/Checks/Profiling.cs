using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Engine.Tests.Checks;

/// <summary>Profiles captures for the sake of their findings.</summary>
internal static class Profiling
{
    public static CameraProfile Run(CaptureOptions options, params (string Light, string Path)[] shots) =>
        ChartProfiling
            .Run(
                [.. shots.Select(shot => new LitFrames(Light.Parse(shot.Light), new(shot.Path)))],
                new(new(Samples.Chart) { Capture = options }, new()),
                new(),
                drawOverlays: false,
                null,
                TestContext.Current.CancellationToken
            )
            .Profile;

    public static (string Code, Severity Severity)[] SeriousFindings(CameraProfile profile) =>
        [
            .. profile
                .Findings.Where(finding => finding.Severity > Severity.Note)
                .Select(finding => (finding.Code, finding.Severity)),
        ];
}
