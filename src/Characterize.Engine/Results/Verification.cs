using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Results;

/// <summary>
/// Anyone's profile scored on a capture: verification.json. <paramref name="BestMatrix"/> is the error of a matrix
/// fitted to that very capture, for comparison.
/// </summary>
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
    IReadOnlyList<Finding> Findings,
    WhitePoint? EstimatedLight = null
);

/// <summary>verification.json for several lights, warmest first, with the tolerances and findings of all.</summary>
internal sealed record Verifications(
    string Profile,
    IReadOnlyList<Verification> Lights,
    IReadOnlyList<ToleranceCheck> Tolerances,
    IReadOnlyList<Finding> Findings
)
{
    /// <summary>The same, with its findings reworded.</summary>
    public Verifications In(Wording wording) =>
        this with
        {
            Lights = [.. Lights.Select(light => light with { Findings = wording.Of(light.Findings) })],
            Findings = wording.Of(Findings),
        };
}
