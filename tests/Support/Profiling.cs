using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Support;

/// <summary>The main job with every default, and no report.</summary>
internal static class Profiling
{
    public static CameraProfile Write(
        string folder,
        IReadOnlyList<LitFrames> shots,
        Chart reference,
        params Light[] dcpLights
    )
    {
        var settings = new ChartSettings(new(reference), new()) { For = dcpLights };
        ProfileResult result = ChartProfiling.Run(shots, settings, new ProfileLabels(), drawOverlays: false);
        if (!result.IsUsable)
            throw new UnusableCaptureException(result.Profile.Findings);

        ProfileOutputs.Write(result, new OutputSettings(folder, Report: null));
        return result.Profile;
    }
}
