using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.Corrections;

/// <summary>What a chart's reference can be trusted for, under one light.</summary>
/// <param name="HasSpectra">False where its spectra are reconstructed from colours.</param>
/// <param name="SuspectDeltaE">The least ΔE00 from its prediction at which a patch may be called suspect.</param>
/// <param name="PossibleEffects">The kinds of disturbance that may be blamed, other than a tone curve.</param>
internal sealed record ReferenceTrust(bool HasSpectra, double SuspectDeltaE, Effects PossibleEffects)
{
    /// <summary>A judgement: one patch that is off by less moves the profile by under 0.2 ΔE00.</summary>
    private const double SuspectIfMeasured = 2;

    // Clean patches of measured charts read nearly this far from their reconstructed spectra, and further under a
    // fluorescent lamp's lines. Tuned on the tuning cameras of docs/performance.md.
    private const double SuspectIfReconstructed = 3;
    private const double SuspectUnderLines = 5;

    public static ReferenceTrust Of(Chart chart, Light light)
    {
        // The maker's own values leave the specular out.
        Effects all = Effects.Correctable | Effects.Infrared;
        Effects possible = chart.Edition is null ? all : all & ~Effects.Specular;
        if (chart.IsMeasured)
            return new ReferenceTrust(HasSpectra: true, SuspectIfMeasured, possible);

        return new ReferenceTrust(
            HasSpectra: false,
            light.HasLines() ? SuspectUnderLines : SuspectIfReconstructed,
            possible
        );
    }
}
