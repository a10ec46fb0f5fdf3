using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Charts;

/// <summary>
/// Gives a colour on film or photographic paper the spectrum that it is likely to have. Spectra shaped like pigments'
/// are so unlike it that sound patches would be suspected, and the dyes' clearness in the far red taken for infrared.
/// </summary>
internal static class PhotographicDyes
{
    /// <summary>A judgement: the logarithms of X, Y and Z are nearly linear in the densities.</summary>
    private const int NewtonSteps = 8;

    /// <summary>In density: small enough for a slope.</summary>
    private const double Nudge = 0.01;

    /// <summary>A judgement: beyond the darkest film. It bounds the search for a colour that no dyes give.</summary>
    private const double LargestDensity = 4;

    /// <summary>Of X, Y or Z. Rounded L*a*b* of a black can give 0 or less, which has no logarithm.</summary>
    private const double LeastValue = 1e-4;

    /// <summary>
    /// The densities of yellow, magenta and cyan. A judgement: typical of chromogenic dyes, with the unwanted
    /// absorption that magenta and cyan have at shorter wavelengths.
    /// </summary>
    private static readonly Spectrum[] Dyes =
    [
        Absorbing(new Lobe(1, 445, 45, 36)),
        Absorbing(new Lobe(1, 547, 40, 35), new Lobe(0.15, 430, 40, 40)),
        Absorbing(new Lobe(1, 655, 55, 55), new Lobe(0.12, 420, 50, 70)),
    ];

    /// <summary>The mixture of that colour, by Newton's method; what it misses is then corrected smoothly.</summary>
    public static Spectrum ReflectanceOf(Lab color, ReflectanceReconstruction basis)
    {
        Triple LogOf(Lab lab) => lab.ToXyz(basis.White).Vector.Map(value => Math.Log(Math.Max(value, LeastValue)));
        Triple Seen(Triple densities) => LogOf(basis.LabOf(Mixture(densities)));

        Triple found = default;
        for (int step = 0; step < NewtonSteps; step++)
        {
            Triple seen = Seen(found);
            Triple SlopeOf(int dye) => (Seen(found + Triple.Of(other => other == dye ? Nudge : 0)) - seen) / Nudge;

            Matrix3 slopes = new Matrix3(SlopeOf(0), SlopeOf(1), SlopeOf(2)).Transpose();
            Triple next = found + slopes.Inverse() * (LogOf(color) - seen);
            if (!double.IsFinite(next.Sum))
                break;

            found = next.Map(density => Math.Clamp(density, 0, LargestDensity));
        }
        return basis.FromShape(color.ToXyz(basis.White), Mixture(found));
    }

    private static Spectrum Absorbing(params Lobe[] bands) => Spectrum.Of(nm => bands.Sum(band => band.At(nm)));

    /// <summary>The law of Beer and Lambert.</summary>
    private static Spectrum Mixture(Triple densities) =>
        Spectrum.OfBands(band => double.Exp10(-densities.Dot(new Triple(Dyes[0][band], Dyes[1][band], Dyes[2][band]))));
}
