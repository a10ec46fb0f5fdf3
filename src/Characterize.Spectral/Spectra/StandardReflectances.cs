namespace Characterize.Spectral.Spectra;

/// <summary>The bundled sets of measured reflectances; data/README.md gives the origin of each.</summary>
internal static class StandardReflectances
{
    /// <summary>Each light's fit wants it at the same moment, and only one should read it.</summary>
    private static readonly Lazy<Spectrum[]> TrainingSet = new(() => [.. VrhelObjects, .. MunsellChips]);

    /// <summary>The test colour samples 1 to 8 of CIE 13.3.</summary>
    public static IReadOnlyList<Spectrum> Cie13Samples => field ??= Load("cie-13.3-samples");

    /// <summary>The 170 objects that Vrhel, Gershon and Iwan measured.</summary>
    public static IReadOnlyList<Spectrum> VrhelObjects => field ??= Load("vrhel-objects");

    /// <summary>Nickerson's 462 Munsell chips.</summary>
    public static IReadOnlyList<Spectrum> MunsellChips => field ??= Load("nickerson-munsell");

    /// <summary>A measured ColorChecker, too light to be a reference, that lends shapes to reconstruction.</summary>
    public static IReadOnlyList<Spectrum> ColorCheckerShapes => field ??= Load("colorchecker-shapes");

    /// <summary>The objects and the chips together.</summary>
    public static IReadOnlyList<Spectrum> Training => TrainingSet.Value;

    private static Spectrum[] Load(string table) => StandardTables.Spectra(table, Extrapolation.Hold);
}
