namespace Characterize.Spectral.Spectra;

/// <summary>Puts measurements at rising wavelengths on the working grid, for <see cref="Spectrum.Resample"/>.</summary>
internal static class Resampling
{
    /// <summary>Wavelengths this near, in nm, are the same. A judgement: it only has to absorb rounding.</summary>
    private const double WavelengthTolerance = 1e-6;

    public static double[] ToBands(ReadOnlySpan<double> wavelengths, ReadOnlySpan<double> values, Extrapolation outside)
    {
        double valueBelow = outside == Extrapolation.Zero ? 0 : values[0];
        double valueAbove = outside == Extrapolation.Zero ? 0 : values[^1];
        bool isFiner = IsFinerThanGrid(wavelengths);

        var bands = new double[Spectrum.Count];
        for (int band = 0; band < bands.Length; band++)
        {
            double center = Spectrum.WavelengthAt(band);
            if (center < wavelengths[0] - WavelengthTolerance)
                bands[band] = valueBelow;
            else if (center > wavelengths[^1] + WavelengthTolerance)
                bands[band] = valueAbove;
            else if (isFiner)
                bands[band] = AverageOverBand(wavelengths, values, center);
            else
                bands[band] = Polyline.At(wavelengths, values, center);
        }
        return bands;
    }

    private static bool IsFinerThanGrid(ReadOnlySpan<double> wavelengths)
    {
        for (int i = 1; i < wavelengths.Length; i++)
        {
            if (wavelengths[i] - wavelengths[i - 1] < Spectrum.Step - WavelengthTolerance)
                return true;
        }
        return false;
    }

    /// <summary>By the trapezium rule, over as much of the band as was measured.</summary>
    private static double AverageOverBand(ReadOnlySpan<double> wavelengths, ReadOnlySpan<double> values, double center)
    {
        double from = Math.Max(center - Spectrum.Step / 2, wavelengths[0]);
        double to = Math.Min(center + Spectrum.Step / 2, wavelengths[^1]);
        int firstInside = Polyline.SegmentOf(wavelengths, from) + 1;

        double area = 0;
        double left = from;
        double leftValue = Polyline.At(wavelengths, values, from);
        for (int i = firstInside; wavelengths[i] < to; i++)
        {
            area += Trapezium(wavelengths[i] - left, leftValue, values[i]);
            left = wavelengths[i];
            leftValue = values[i];
        }
        area += Trapezium(to - left, leftValue, Polyline.At(wavelengths, values, to));

        return area / (to - from);
    }

    private static double Trapezium(double width, double leftValue, double rightValue) =>
        width * (leftValue + rightValue) / 2;
}
