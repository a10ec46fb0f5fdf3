using System.Numerics.Tensors;

namespace Characterize.Spectral.Spectra;

/// <summary>An immutable spectrum on the working grid, 380 to 780 nm by 5.</summary>
public sealed class Spectrum
{
    /// <summary>The number of bands.</summary>
    internal const int Count = 81;

    /// <summary>The distance between bands, in nm.</summary>
    internal const double Step = 5;

    private const double FirstWavelength = 380;

    private readonly double[] values;

    internal Spectrum(double[] values)
    {
        if (values.Length != Count)
            throw new ArgumentException($"A spectrum has {Count} values.", nameof(values));

        this.values = values;
    }

    /// <summary>The 81 values, from 380 nm up.</summary>
    public ReadOnlySpan<double> Values => values;

    internal static Spectrum Ones { get; } = Of(_ => 1);

    internal static double[] Wavelengths => [.. Enumerable.Range(0, Count).Select(WavelengthAt)];

    internal double Sum => TensorPrimitives.Sum<double>(values);

    internal double Max => TensorPrimitives.Max<double>(values);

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
        {
            throw new ArgumentException(
                "A spectrum needs at least two wavelengths, each with a value.",
                nameof(values)
            );
        }

        for (int i = 1; i < wavelengths.Length; i++)
        {
            if (!(wavelengths[i] > wavelengths[i - 1]))
                throw new ArgumentException("Wavelengths must rise.", nameof(wavelengths));
        }

        return new Spectrum(Resampling.ToBands(wavelengths, values, outside));
    }

    internal static double WavelengthAt(int band) => FirstWavelength + Step * band;

    internal static Spectrum Of(Func<double, double> ofWavelength) => OfBands(band => ofWavelength(WavelengthAt(band)));

    internal static Spectrum OfBands(Func<int, double> ofBand)
    {
        var bands = new double[Count];
        for (int band = 0; band < Count; band++)
            bands[band] = ofBand(band);
        return new Spectrum(bands);
    }

    internal Spectrum Times(Spectrum other)
    {
        var product = new double[Count];
        TensorPrimitives.Multiply(values, other.values, product);
        return new Spectrum(product);
    }

    internal Spectrum Minus(Spectrum other)
    {
        var difference = new double[Count];
        TensorPrimitives.Subtract(values, other.values, difference);
        return new Spectrum(difference);
    }

    internal Spectrum Scale(double factor)
    {
        var scaled = new double[Count];
        TensorPrimitives.Multiply(values, factor, scaled);
        return new Spectrum(scaled);
    }

    /// <summary>As a weighting function, it then gives 1 for the perfect diffuser.</summary>
    internal Spectrum OfUnitSum() => Scale(1 / Sum);

    /// <summary>The sums of this times each of the first three curves.</summary>
    internal Triple SeenBy(IReadOnlyList<Spectrum> curves) =>
        Sums.Dots(values, curves[0].values, curves[1].values, curves[2].values);

    /// <summary>The sums of this times a light times each of the first three curves. It allocates nothing.</summary>
    internal Triple SeenBy(IReadOnlyList<Spectrum> curves, Spectrum light)
    {
        Span<double> stimulus = stackalloc double[Count];
        TensorPrimitives.Multiply(values, light.values, stimulus);
        return Sums.Dots(stimulus, curves[0].values, curves[1].values, curves[2].values);
    }

    internal double Dot(Spectrum other) => Sums.Dot(values, other.values);

    internal double[] ToArray() => [.. values];
}
