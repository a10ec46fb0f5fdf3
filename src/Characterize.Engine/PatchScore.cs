using Characterize.Engine.Results;

namespace Characterize.Engine;

/// <summary>How one patch comes out. Its colours are L*a*b* against the light's own white.</summary>
public sealed class PatchScore
{
    private readonly PatchResult patch;

    private PatchScore(PatchResult patch) => this.patch = patch;

    /// <summary>Its number in the chart, from 1.</summary>
    public int Id => patch.Id;

    /// <summary>Its name in the reference.</summary>
    public string Name => patch.Name;

    /// <summary>
    /// What the camera read, after darks and flats and before the corrections that are fitted from the chart: 0 is
    /// black and 1 the white level. Where no chart was shot, it is predicted.
    /// </summary>
    public CameraRgb Reading => patch.Rgb;

    /// <summary>The colour that it should give.</summary>
    public Lab Reference => patch.Reference;

    /// <summary>The colour that it gives.</summary>
    public Lab Result => patch.Result;

    /// <summary>The CIEDE2000 between <see cref="Reference"/> and <see cref="Result"/>.</summary>
    public double DeltaE2000 => patch.DeltaE2000;

    /// <summary>Whether it reached the white level.</summary>
    public bool IsClipped => patch.Clipped;

    /// <summary>Whether it counts in the fit and the mean. A clipped or suspect patch does not.</summary>
    public bool IsUsed => patch.Weight > 0;

    /// <summary>Its centre in the capture, in pixels; null where that was not recorded, as for readings.</summary>
    public (double X, double Y)? Center => patch.Center is [double x, double y] ? (x, y) : null;

    internal static IReadOnlyList<PatchScore> Of(PatchResult[] patches) =>
        [.. patches.Select(patch => new PatchScore(patch))];
}
