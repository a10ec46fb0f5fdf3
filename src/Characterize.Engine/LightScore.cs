using Characterize.Engine.Results;

namespace Characterize.Engine;

/// <summary>How a profile does on the shot under one light.</summary>
public sealed class LightScore
{
    private readonly Verification verification;

    internal LightScore(Verification verification)
    {
        this.verification = verification;
        Patches = PatchScore.Of(verification.Patches);
    }

    /// <summary>The light's name.</summary>
    public string Light => verification.Light.Name;

    /// <summary>The raw response to the perfect diffuser; its largest value is 1.</summary>
    public CameraRgb Neutral => verification.Neutral;

    /// <summary>The mean CIEDE2000 of the patches that are used.</summary>
    public double MeanDeltaE2000 => verification.DeltaE2000.Mean;

    /// <summary>The largest CIEDE2000 of the patches that are used.</summary>
    public double MaxDeltaE2000 => verification.DeltaE2000.Max;

    /// <summary>Each patch through the profile, in the chart's order.</summary>
    public IReadOnlyList<PatchScore> Patches { get; }
}
