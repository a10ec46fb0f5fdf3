using Characterize.Engine.Tiff;

namespace Characterize.Engine.Profiles;

/// <summary>
/// The bytes of an IlluminantData tag (DNG 1.7, chapter 4), in the file's byte order: a 16-bit kind, and then either x
/// and y, or a spectrum.
/// </summary>
internal static class IlluminantData
{
    private const int ChromaticityKind = 0;

    /// <summary>The denominator that x and y are written over: six decimals.</summary>
    private const long Denominator = 1_000_000;

    /// <summary>Nanometres. Judgements: far outside any real spectrum, so that only damage is refused.</summary>
    private const double SmallestStep = 1e-3;

    /// <inheritdoc cref="SmallestStep"/>
    private const double LargestStep = 1e3;

    /// <inheritdoc cref="SmallestStep"/>
    private const double LongestFirstWavelength = 1e4;

    /// <summary>Null for a spectrum that makes no sense.</summary>
    public static Chromaticity? ReadWhite(ByteReader reader)
    {
        int kind = reader.U16();
        if (kind != ChromaticityKind)
            return ReadWhiteOfSpectrum(reader);

        double x = reader.Number(TagType.Rational);
        double y = reader.Number(TagType.Rational);
        return new Chromaticity(x, y);
    }

    /// <summary>In the byte order of <paramref name="writer"/>.</summary>
    public static byte[] Encode(Chromaticity white, TiffWriter writer)
    {
        byte[] Rational(double value) =>
            [.. writer.Encode((long)Math.Round(value * Denominator), 4), .. writer.Encode(Denominator, 4)];

        return [.. writer.Encode(ChromaticityKind, 2), .. Rational(white.X), .. Rational(white.Y)];
    }

    private static Chromaticity? ReadWhiteOfSpectrum(ByteReader reader)
    {
        long count = reader.U32();
        double firstWavelength = reader.Number(TagType.Rational);
        double step = reader.Number(TagType.Rational);
        double[] power = reader.Numbers(TagType.Rational, count);

        bool isSpectrum =
            count >= 2 && step is > SmallestStep and < LargestStep && firstWavelength < LongestFirstWavelength;
        if (!isSpectrum)
            return null;

        // A DNG reader holds the end values, where our own lights are zero outside their range.
        double[] wavelengths = [.. power.Select((_, index) => firstWavelength + index * step)];
        Spectrum spectrum = Spectrum.Resample(wavelengths, power, Extrapolation.Hold);
        return Observer.Cie1931.White(spectrum).ToChromaticity();
    }
}
