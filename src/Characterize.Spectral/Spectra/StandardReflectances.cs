namespace Characterize.Spectral.Spectra;

/// <summary>The bundled sets of measured reflectances.</summary>
internal static class StandardReflectances
{
    public static IReadOnlyList<Spectrum> Cie13Samples => field ??= Load("cie-13.3-samples");

    public static IReadOnlyList<Spectrum> VrhelObjects => field ??= Load("vrhel-objects");

    public static IReadOnlyList<Spectrum> MunsellChips => field ??= Load("nickerson-munsell");

    /// <summary>One measured ColorChecker that is too light to be a reference; it lends its shapes to reconstruction.</summary>
    public static IReadOnlyList<Spectrum> ColorCheckerShapes => field ??= Load("colorchecker-shapes");

    public static IReadOnlyList<Spectrum> Training => field ??= [.. VrhelObjects, .. MunsellChips];

    private static Spectrum[] Load(string table) => StandardTables.Spectra(table, Extrapolation.Hold);
}
