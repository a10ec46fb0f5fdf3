namespace Characterize.Spectral.Colorimetry;

/// <summary>The chromaticity of a black body as CIE 15 defines it: over 360-830 nm by 1, not on the working grid, which would move a temperature by 2 K.</summary>
internal static class PlanckianLocus
{
    private static readonly (double Wavelength, Triple Observer)[] Table =
    [
        .. StandardTables
            .Rows("cie-1931-2deg")
            .Select(row => (StandardTables.Number(row[0]), Triple.Of(k => StandardTables.Number(row[k + 1])))),
    ];

    public static Chromaticity At(double kelvin)
    {
        Triple sum = default;
        foreach (var (wavelength, observer) in Table)
            sum += observer * Illuminants.PlanckRadiance(wavelength, kelvin);
        return Xyz.From(sum).ToChromaticity();
    }
}
