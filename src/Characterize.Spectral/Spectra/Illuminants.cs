namespace Characterize.Spectral.Spectra;

/// <summary>The CIE illuminants (CIE 15), on a relative scale.</summary>
public static class Illuminants
{
    /// <summary>A and the D series were defined when Planck's second constant had older values than this one, in nm·K.</summary>
    private const double SecondRadiationConstant = 1.4388e7;

    private static readonly Lazy<Spectrum[]> DaylightBasis = new(() =>
        StandardTables.Spectra("cie-daylight-basis", Extrapolation.Zero)
    );
    private static readonly Lazy<Spectrum[]> FluorescentLamps = new(() =>
        StandardTables.Spectra("cie-fluorescent", Extrapolation.Zero)
    );

    /// <summary>Illuminant A: a tungsten lamp of about 2856 K.</summary>
    public static Spectrum A => Planckian(2848 * SecondRadiationConstant / 1.435e7);

    /// <summary>Illuminant D50.</summary>
    public static Spectrum D50 => Daylight(5000);

    /// <summary>Illuminant D55.</summary>
    public static Spectrum D55 => Daylight(5500);

    /// <summary>Illuminant D65.</summary>
    public static Spectrum D65 => Daylight(6500);

    /// <summary>A black body, 100 at 560 nm.</summary>
    public static Spectrum Planckian(double kelvin)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(kelvin);
        double scale = 100 / PlanckRadiance(560, kelvin);
        return Spectrum.Of(nm => scale * PlanckRadiance(nm, kelvin));
    }

    internal static double PlanckRadiance(double nm, double kelvin) =>
        1 / (nm * nm * nm * nm * nm * (Math.Exp(SecondRadiationConstant / (nm * kelvin)) - 1));

    /// <summary>The D illuminant of a nominal temperature from 4000 to 25000 K: 6500 gives D65.</summary>
    public static Spectrum Daylight(double nominalKelvin)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(nominalKelvin, 4000);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(nominalKelvin, 25000);
        double t = 1000 / (nominalKelvin * SecondRadiationConstant / 1.438e7);
        double x =
            t >= 1.0 / 7
                ? 0.244063 + t * (0.09911 + t * (2.9678 - t * 4.6070))
                : 0.237040 + t * (0.24748 + t * (1.9018 - t * 2.0064));
        double y = -3 * x * x + 2.87 * x - 0.275;
        double divisor = 0.0241 + 0.2562 * x - 0.7341 * y;
        double m1 = Math.Round((-1.3515 - 1.7703 * x + 5.9114 * y) / divisor, 3);
        double m2 = Math.Round((0.0300 - 31.4424 * x + 30.0717 * y) / divisor, 3);
        Spectrum[] basis = DaylightBasis.Value;
        return Spectrum.OfBands(band => basis[0][band] + m1 * basis[1][band] + m2 * basis[2][band]);
    }

    /// <summary>The fluorescent illuminant F1 to F12.</summary>
    public static Spectrum Fluorescent(int number) =>
        number is >= 1 and <= 12
            ? FluorescentLamps.Value[number - 1]
            : throw new ArgumentOutOfRangeException(nameof(number));
}
