using System.Numerics.Tensors;

namespace Characterize.Spectral.Spectra;

/// <summary>The CIE illuminants (CIE 15), on a relative scale.</summary>
public static class Illuminants
{
    /// <summary>Planck's second radiation constant c₂ as CIE 15 gives it, in nm·K.</summary>
    private const double C2 = 1.4388e7;

    /// <summary>A is defined as a black body of this many kelvin, with <see cref="C2OfIlluminantA"/>.</summary>
    private const double NominalKelvinOfA = 2848;

    /// <summary>The c₂ in the definition of A, in nm·K.</summary>
    private const double C2OfIlluminantA = 1.435e7;

    /// <summary>The c₂ by which the D illuminants are named, in nm·K.</summary>
    private const double C2OfDaylight = 1.438e7;

    /// <summary>CIE 15 defines daylight from this temperature up to <see cref="HighestDaylightKelvin"/>.</summary>
    private const double LowestDaylightKelvin = 4000;

    private const double HighestDaylightKelvin = 25000;

    /// <summary>The daylight locus has one cubic up to this temperature, and another above it.</summary>
    private const double DaylightJoinKelvin = 7000;

    /// <summary>The CIE's relative spectra are 100 at this wavelength, in nm.</summary>
    private const double NormalizingWavelength = 560;

    private const int FluorescentCount = 12;

    /// <summary>S₀, S₁ and S₂: the mean daylight and its two characteristic vectors.</summary>
    private static readonly Lazy<Spectrum[]> DaylightBasis = new(() =>
        StandardTables.Spectra("cie-daylight-basis", Extrapolation.Zero)
    );

    private static readonly Lazy<Spectrum[]> FluorescentLamps = new(() =>
        StandardTables.Spectra("cie-fluorescent", Extrapolation.Zero)
    );

    /// <summary>Illuminant A: a tungsten lamp of about 2856 K.</summary>
    public static Spectrum A => Planckian(NominalKelvinOfA * C2 / C2OfIlluminantA);

    /// <summary>Illuminant D50.</summary>
    public static Spectrum D50 => Daylight(5000);

    /// <summary>Illuminant D55.</summary>
    public static Spectrum D55 => Daylight(5500);

    /// <summary>Illuminant D65.</summary>
    public static Spectrum D65 => Daylight(6500);

    /// <summary>Illuminant C: filtered tungsten, the daylight of the Munsell system and of older instruments.</summary>
    internal static Spectrum C => StandardTables.Spectra("cie-illuminant-c", Extrapolation.Zero)[0];

    /// <summary>A black body, 100 at 560 nm.</summary>
    public static Spectrum Planckian(double kelvin)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(kelvin);

        double[] wavelengths = Spectrum.Wavelengths;
        var radiances = new double[wavelengths.Length];
        PlanckRadiances(wavelengths, kelvin, radiances);
        return new Spectrum(radiances).Scale(100 / radiances[Array.IndexOf(wavelengths, NormalizingWavelength)]);
    }

    /// <summary>The D illuminant of a nominal temperature from 4000 to 25000 K: 6500 gives D65.</summary>
    /// <remarks>CIE 15: S = S₀ + M₁ S₁ + M₂ S₂.</remarks>
    public static Spectrum Daylight(double nominalKelvin)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(nominalKelvin, LowestDaylightKelvin);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(nominalKelvin, HighestDaylightKelvin);

        double kelvin = nominalKelvin * C2 / C2OfDaylight;
        double xD = DaylightLocusX(kelvin);
        double yD = -3 * xD * xD + 2.87 * xD - 0.275;

        // The CIE's own tables of D50 to D75 come from factors rounded to three decimals.
        double divisor = 0.0241 + 0.2562 * xD - 0.7341 * yD;
        double m1 = Math.Round((-1.3515 - 1.7703 * xD + 5.9114 * yD) / divisor, 3);
        double m2 = Math.Round((0.0300 - 31.4424 * xD + 30.0717 * yD) / divisor, 3);

        Spectrum s0 = DaylightBasis.Value[0];
        Spectrum s1 = DaylightBasis.Value[1];
        Spectrum s2 = DaylightBasis.Value[2];
        return Spectrum.OfBands(band => s0[band] + m1 * s1[band] + m2 * s2[band]);
    }

    /// <summary>The fluorescent illuminant F1 to F12.</summary>
    public static Spectrum Fluorescent(int number)
    {
        if (number is < 1 or > FluorescentCount)
            throw new ArgumentOutOfRangeException(nameof(number));

        return FluorescentLamps.Value[number - 1];
    }

    /// <summary>Planck's law without its constant factor: λ⁻⁵ / (exp(c₂ / λT) − 1).</summary>
    internal static void PlanckRadiances(ReadOnlySpan<double> nm, double kelvin, Span<double> radiances)
    {
        TensorPrimitives.Divide(C2 / kelvin, nm, radiances);
        TensorPrimitives.Exp(radiances, radiances);
        TensorPrimitives.Subtract(radiances, 1, radiances);
        for (int power = 0; power < 5; power++)
            TensorPrimitives.Multiply(radiances, nm, radiances);
        TensorPrimitives.Divide(1, radiances, radiances);
    }

    /// <summary>The x of daylight at a correlated colour temperature T: CIE 15's cubics in 1000 / T.</summary>
    private static double DaylightLocusX(double kelvin)
    {
        double t = 1000 / kelvin;
        if (kelvin <= DaylightJoinKelvin)
            return 0.244063 + t * (0.09911 + t * (2.9678 - t * 4.6070));

        return 0.237040 + t * (0.24748 + t * (1.9018 - t * 2.0064));
    }
}
