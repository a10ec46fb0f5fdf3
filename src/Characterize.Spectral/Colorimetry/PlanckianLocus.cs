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

    /// <summary>The wavelengths, and then x̄, ȳ and z̄.</summary>
    private static readonly double[][] Columns = ColumnsOf(StandardTables.Numbers("cie-1931-2deg"));

    public static Chromaticity At(double kelvin)
    {
        Span<double> radiances = stackalloc double[Columns[0].Length];
        Illuminants.PlanckRadiances(Columns[0], kelvin, radiances);
        return Xyz.From(Sums.Dots(radiances, Columns[1], Columns[2], Columns[3])).ToChromaticity();
    }

    public static LocusPoint AtMired(double mired)
    {
        Uv bluer = At(Mireds.ToKelvin(mired - HalfChordMired)).ToUv();
        Uv redder = At(Mireds.ToKelvin(mired + HalfChordMired)).ToUv();

        Uv chord = redder - bluer;
        return new LocusPoint(Position: (bluer + redder) / 2, TowardsRed: chord / chord.Length);
    }

    private static double[][] ColumnsOf(double[][] rows) =>
        [.. Enumerable.Range(0, rows[0].Length).Select(column => Array.ConvertAll(rows, row => row[column]))];
}
