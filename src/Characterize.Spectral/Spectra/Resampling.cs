namespace Characterize.Spectral.Spectra;

/// <summary>Puts measurements at rising wavelengths on the working grid, for <see cref="Spectrum.Resample"/>.</summary>
internal static class Resampling
{
    /// <summary>Wavelengths this near, in nm, are the same. A judgement: it only has to absorb rounding.</summary>
    private const double WavelengthTolerance = 1e-6;

    public static double[] ToBands(ReadOnlySpan<double> wavelengths, ReadOnlySpan<double> values, Extrapolation outside)
    {
        var bands = new double[Spectrum.Count];
        foreach (Share share in SharesOf(wavelengths, outside))
            bands[share.Band] += share.Weight * values[share.Measurement];
        return bands;
    }

    /// <summary>Resampling is linear, so these serve any values at the wavelengths.</summary>
    public static List<Share> SharesOf(ReadOnlySpan<double> wavelengths, Extrapolation outside)
    {
        bool isFiner = IsFinerThanGrid(wavelengths);
        double heldWeight = outside == Extrapolation.Zero ? 0 : 1;

        List<Share> shares = [];
        for (int band = 0; band < Spectrum.Count; band++)
        {
            double center = Spectrum.WavelengthAt(band);
            if (center < wavelengths[0] - WavelengthTolerance)
                shares.Add(new Share(band, Measurement: 0, heldWeight));
            else if (center > wavelengths[^1] + WavelengthTolerance)
                shares.Add(new Share(band, wavelengths.Length - 1, heldWeight));
            else if (isFiner)
                AddAverageOverBand(shares, band, wavelengths);
            else
                AddValueAt(shares, band, wavelengths, center, weight: 1);
        }
        return shares;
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

    /// <summary>
    /// Over as much of the band as was measured. The mean of each straight piece is the value at its middle.
    /// </summary>
    private static void AddAverageOverBand(List<Share> shares, int band, ReadOnlySpan<double> wavelengths)
    {
        double center = Spectrum.WavelengthAt(band);
        double from = Math.Max(center - Spectrum.Step / 2, wavelengths[0]);
        double to = Math.Min(center + Spectrum.Step / 2, wavelengths[^1]);

        double left = from;
        for (int next = Polyline.SegmentOf(wavelengths, from) + 1; left < to; next++)
        {
            double right = Math.Min(wavelengths[next], to);
            AddValueAt(shares, band, wavelengths, (left + right) / 2, weight: (right - left) / (to - from));
            left = right;
        }
    }

    /// <summary>By linear interpolation.</summary>
    private static void AddValueAt(
        List<Share> shares,
        int band,
        ReadOnlySpan<double> wavelengths,
        double nm,
        double weight
    )
    {
        int start = Polyline.SegmentOf(wavelengths, nm);
        double along = (nm - wavelengths[start]) / (wavelengths[start + 1] - wavelengths[start]);
        shares.Add(new Share(band, start, weight * (1 - along)));
        shares.Add(new Share(band, start + 1, weight * along));
    }

    /// <summary>What one measurement adds to one band.</summary>
    public readonly record struct Share(int Band, int Measurement, double Weight);
}
