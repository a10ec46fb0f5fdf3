using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Instruments;

/// <summary>Makes a <see cref="MonochromatorScan"/> from a scan's frames.</summary>
internal static class ScanFitter
{
    /// <summary>A ratio of exposures. A judgement: about half a stop, the least that shows a bend.</summary>
    private const double LeastBracket = 1.4;

    /// <summary>A judgement: more equal-energy curves could not be told apart in one figure.</summary>
    private const int MostApertures = 12;

    public static MonochromatorScan Fit(ScanTable table)
    {
        List<Finding> findings = [.. table.Findings];
        bool isBracketed = IsBracketed(table);
        if (!isBracketed)
        {
            findings.Add(
                Finding.Note(
                    "Most wavelengths have one exposure, so the response is taken to be linear. "
                        + "If it is not, give --oecf or several exposures a wavelength."
                )
            );
        }

        double[][] absolute = ScanResponse.Sensitivities(table.Channels, table.Wavelengths.Length, isBracketed);
        double peak = absolute.Max(curve => curve.Max());
        double[][] relative = [.. absolute.Select(curve => Array.ConvertAll(curve, value => value / peak))];

        Triple greyBalance = GreyBalanceOf(table, relative);
        var scan = new MonochromatorScan(table.Wavelengths, relative, greyBalance, table.Rows.Length, findings);
        if (!isBracketed)
            return scan;

        Sigmoid[] sigmoids = [.. table.Channels.Zip(relative, FitSigmoid)];
        IEnumerable<EqualEnergyCurve> equalEnergy = TypicalExposures(table)
            .Select(exposure => EqualEnergyCurve.Of(scan, sigmoids, exposure, fullExposure: 1 / peak));
        return scan with { Sigmoids = sigmoids, EqualEnergy = [.. equalEnergy] };
    }

    /// <summary>Whether most wavelengths have several exposures, from which the response can be fitted.</summary>
    private static bool IsBracketed(ScanTable table)
    {
        IEnumerable<IGrouping<int, double>> exposuresByBand = table
            .Channels[0]
            .GroupBy(frame => frame.Band, frame => frame.Exposure);
        int bracketed = exposuresByBand.Count(exposures => exposures.Max() > LeastBracket * exposures.Min());
        return bracketed > table.Wavelengths.Length / 2;
    }

    private static Triple GreyBalanceOf(ScanTable table, double[][] sensitivities)
    {
        Triple areas = Triple.Of(k => Spectrum.Resample(table.Wavelengths, sensitivities[k], Extrapolation.Zero).Sum);
        if (!(areas.Min > 0))
            throw table.Source.Table.Error("a channel has no response between 380 and 780 nm");

        return areas / areas.Max;
    }

    private static Sigmoid FitSigmoid(ScanFrame[] frames, double[] sensitivity)
    {
        double[] weightedExposures = Array.ConvertAll(frames, frame => sensitivity[frame.Band] * frame.Exposure);
        double[] signals = Array.ConvertAll(frames, frame => frame.Signal);
        return Sigmoid.Through(weightedExposures, signals);
    }

    /// <summary>Each of the scan's apertures, at its median time and its first frame's ISO speed.</summary>
    private static IEnumerable<Exposure> TypicalExposures(ScanTable table)
    {
        ExposureColumns settings = table.Source.Exposures;
        IEnumerable<double> times = table.Rows.Select(row => settings.Find(row, ExposureSetting.Seconds) ?? 1);
        double seconds = times.Order().ElementAt(table.Rows.Length / 2);
        double iso = settings.Find(table.Rows[0], ExposureSetting.Iso) ?? Exposure.BaseIso;

        IEnumerable<double> fNumbers = table.Rows.Select(row => settings.Find(row, ExposureSetting.FNumber) ?? 1);
        return fNumbers.Distinct().Order().Take(MostApertures).Select(fNumber => new Exposure(fNumber, seconds, iso));
    }
}
