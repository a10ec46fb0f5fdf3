namespace Characterize.Engine.Results;

/// <summary>The best matrix with all nine terms free (Rowlands 2.4, without step 8's constraint).</summary>
/// <param name="CameraToXyz">Scaled to take the neutral to Y = 1.</param>
/// <param name="DeltaE2000">On the patches that made it.</param>
/// <param name="White">What it makes of the neutral, against the light's white.</param>
internal sealed record UnconstrainedFit(Matrix3 CameraToXyz, ErrorSummary DeltaE2000, Lab White)
{
    /// <summary>How far it misses white, in ΔE00.</summary>
    public double WhiteError => ColorDifference.DeltaE2000(Lab.FromRelative(Triple.One), White);
}
