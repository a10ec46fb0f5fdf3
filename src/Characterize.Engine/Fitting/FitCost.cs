namespace Characterize.Engine.Fitting;

/// <summary>What a fit minimises over its samples.</summary>
internal enum FitCost
{
    /// <summary>Σ ΔE00², for a profile's matrix.</summary>
    DeltaE2000Squared,

    /// <summary>Σ ΔE*ab².</summary>
    LabSquared,

    /// <summary>Σ ΔE*ab, for the SMI.</summary>
    Lab,

    /// <summary>Σ ΔE*uv.</summary>
    Luv,

    /// <summary>Σ ΔE00.</summary>
    DeltaE2000,
}
