namespace Characterize.Spectral.Spectra;

/// <summary>What a spectrum is taken to be outside the wavelengths that were measured.</summary>
public enum Extrapolation
{
    /// <summary>Zero: for lights and sensitivities.</summary>
    Zero,

    /// <summary>The nearest measured value: for reflectances.</summary>
    Hold,
}

/// <summary>An immutable spectrum on the working grid, 380 to 780 nm by 5.</summary>
public sealed class Spectrum
{
    internal const int Count = 81;
    private const double First = 380,
        Step = 5;
    private readonly double[] values;

    internal Spectrum(double[] values) =>
        this.values =
            values.Length == Count
                ? values
                : throw new ArgumentException($"A spectrum has {Count} values.", nameof(values));

    /// <summary>The 81 values, from 380 nm up.</summary>
    public ReadOnlySpan<double> Values => values;

    internal static Spectrum Ones { get; } = Of(_ => 1);

    internal static double[] Wavelengths => [.. Enumerable.Range(0, Count).Select(WavelengthAt)];

    internal double Sum => values.Sum();

    internal double Max => values.Max();

    internal double this[int band] => values[band];

    /// <summary>
    /// Puts measurements on the working grid. Coarser data are interpolated linearly; finer data are averaged
    /// over each band, so that a lamp's lines keep their power.
    /// </summary>
    /// <param name="wavelengths">Nanometres, strictly rising.</param>
    /// <param name="values">One value a wavelength.</param>
    /// <param name="outside">The value beyond the measured range.</param>
    public static Spectrum Resample(
        ReadOnlySpan<double> wavelengths,
        ReadOnlySpan<double> values,
        Extrapolation outside
    )
    {
        if (wavelengths.Length < 2 || wavelengths.Length != values.Length)
            throw new ArgumentException(
                "A spectrum needs at least two wavelengths, each with a value.",
                nameof(values)
            );
        bool finer = false;
        for (int i = 1; i < wavelengths.Length; i++)
        {
            double spacing = wavelengths[i] - wavelengths[i - 1];
            if (!(spacing > 0))
                throw new ArgumentException("Wavelengths must rise.", nameof(wavelengths));
            finer |= spacing < Step - 1e-6;
        }

        var bands = new double[Count];
        for (int band = 0; band < Count; band++)
        {
            double centre = WavelengthAt(band);
            if (centre < wavelengths[0] - 1e-6 || centre > wavelengths[^1] + 1e-6)
                bands[band] =
                    outside == Extrapolation.Zero ? 0
                    : centre < wavelengths[0] ? values[0]
                    : values[^1];
            else
                bands[band] = finer ? BandMean(wavelengths, values, centre) : Polyline.At(wavelengths, values, centre);
        }
        return new Spectrum(bands);
    }

    internal static double WavelengthAt(int band) => First + Step * band;

    internal static Spectrum Of(Func<double, double> ofWavelength) => OfBands(band => ofWavelength(WavelengthAt(band)));

    internal static Spectrum OfBands(Func<int, double> ofBand)
    {
        var bands = new double[Count];
        for (int band = 0; band < Count; band++)
            bands[band] = ofBand(band);
        return new Spectrum(bands);
    }

    internal Spectrum Times(Spectrum other) => OfBands(band => values[band] * other.values[band]);

    internal Spectrum Scale(double factor) => OfBands(band => values[band] * factor);

    internal double Dot(Spectrum other) => Vectors.Dot(values, other.values);

    internal double[] ToArray() => [.. values];

    private static double BandMean(ReadOnlySpan<double> wavelengths, ReadOnlySpan<double> values, double centre)
    {
        double from = Math.Max(centre - Step / 2, wavelengths[0]),
            to = Math.Min(centre + Step / 2, wavelengths[^1]);
        double area = 0,
            x = from,
            y = Polyline.At(wavelengths, values, from);
        for (int i = Polyline.SegmentOf(wavelengths, from) + 1; wavelengths[i] < to; i++)
        {
            area += (wavelengths[i] - x) * (y + values[i]) / 2;
            (x, y) = (wavelengths[i], values[i]);
        }
        return (area + (to - x) * (y + Polyline.At(wavelengths, values, to)) / 2) / (to - from);
    }
}
