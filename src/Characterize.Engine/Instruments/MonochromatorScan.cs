using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Instruments;

/// <summary>Spectral sensitivities from a monochromator scan (docs/sensitivities.md).</summary>
/// <param name="Wavelengths">The scan's own, in nm.</param>
/// <param name="Sensitivities">Red, green and blue at those wavelengths, with the highest peak at 1.</param>
/// <param name="GreyBalance">The channels' areas, the largest being 1 (Martínez-Verdú et al. 2003, Eq. 23).</param>
/// <param name="Frames">How many frames were used.</param>
/// <param name="Findings">What was left out, or assumed.</param>
internal sealed record MonochromatorScan(
    double[] Wavelengths,
    double[][] Sensitivities,
    Triple GreyBalance,
    int Frames,
    IReadOnlyList<Finding> Findings
)
{
    /// <summary>Each channel's response; null where most wavelengths have one exposure.</summary>
    public Sigmoid[]? Sigmoids { get; init; }

    /// <summary>One curve an aperture; null where there are no <see cref="Sigmoids"/>.</summary>
    public EqualEnergyCurve[]? EqualEnergy { get; init; }

    public static MonochromatorScan Of(MeasurementTable table) => ScanFitter.Fit(ScanTable.Read(table));

    /// <summary>The sensitivities on 380 to 780 nm by 5, and zero outside the scan.</summary>
    public Spectrum[] OnWorkingGrid() =>
        Array.ConvertAll(Sensitivities, curve => Spectrum.Resample(Wavelengths, curve, Extrapolation.Zero));
}
