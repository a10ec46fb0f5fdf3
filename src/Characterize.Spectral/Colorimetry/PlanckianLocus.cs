namespace Characterize.Spectral.Colorimetry;

/// <summary>A point of the Planckian locus, with the unit tangent that points to lower temperatures.</summary>
internal readonly record struct LocusPoint(Uv Position, Uv TowardsRed)
{
    /// <summary>The unit normal on the side where Duv is positive.</summary>
    public Uv TowardsGreen => new(-TowardsRed.V, TowardsRed.U);
}

/// <summary>
/// The chromaticity of a black body as CIE 15 defines it: over 360-830 nm by 1, not on the working grid, which would
/// move a temperature by 2 K.
/// </summary>
internal static class PlanckianLocus
{
    /// <summary>
    /// Half the chord that stands for the tangent, in mired. A judgement: too short for the locus to bend, and too long
    /// for rounding to turn it.
    /// </summary>
    private const double HalfChordMired = 0.01;

    private static readonly ObserverBand[] Bands = Array.ConvertAll(StandardTables.Numbers("cie-1931-2deg"), ReadBand);

    public static Chromaticity At(double kelvin)
    {
        Triple sum = default;
        foreach (ObserverBand band in Bands)
            sum += band.MatchingFunctions * Illuminants.PlanckRadiance(band.Wavelength, kelvin);

        return Xyz.From(sum).ToChromaticity();
    }

    public static LocusPoint AtMired(double mired)
    {
        Uv bluer = At(Mireds.ToKelvin(mired - HalfChordMired)).ToUv();
        Uv redder = At(Mireds.ToKelvin(mired + HalfChordMired)).ToUv();

        Uv chord = redder - bluer;
        return new LocusPoint(Position: (bluer + redder) / 2, TowardsRed: chord / chord.Length);
    }

    private static ObserverBand ReadBand(double[] numbers) =>
        new ObserverBand(numbers[0], new Triple(numbers[1], numbers[2], numbers[3]));

    private readonly record struct ObserverBand(double Wavelength, Triple MatchingFunctions);
}
