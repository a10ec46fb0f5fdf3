using Characterize.Engine.Diagnosis;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Checks;

/// <summary>Whether noise leaves the patches' means in doubt.</summary>
internal static class NoiseCheck
{
    /// <summary>ΔE00 in a patch's mean. A judgement: a third of the 1 that the best matrices miss by.</summary>
    private const double WarningUncertainty = 0.35;

    /// <summary>ΔE00 in a patch's mean. A judgement: as much as a usual matrix's whole error.</summary>
    private const double ErrorUncertainty = 2.5;

    /// <summary>
    /// One green pixel's signal over its noise. A judgement: so noisy a capture is worth reshooting, however many
    /// pixels were averaged.
    /// </summary>
    private const double LeastPixelSnr = 12;

    /// <summary>A ratio above this means that the pixels' noise is not known, as with readings from a table.</summary>
    private const double LargestStatedSnr = 1e4;

    /// <summary>A share of full scale, far below any real level, that keeps a divisor above zero.</summary>
    private const double SmallestDivisor = 1e-9;

    public static Finding? Of(ChartReadings readings)
    {
        PatchReading[] darkToLight =
        [
            .. readings.Patches.Where(patch => patch.IsSound).OrderBy(patch => patch.Rgb.Vector.Sum),
        ];
        if (darkToLight.Length == 0)
            return null;

        Triple white = darkToLight[^1].Rgb.Vector.Map(level => Math.Max(level, SmallestDivisor));
        double uncertainty = darkToLight.Average(patch => UncertaintyOfMean(patch, white));
        double pixelSnr = MedianPixelSnr(darkToLight);
        if (uncertainty < WarningUncertainty && pixelSnr > LeastPixelSnr)
            return null;

        string message = Invariant($"Noise leaves the patch means uncertain by {uncertainty:0.00} ΔE00");
        if (pixelSnr < LargestStatedSnr)
            message += Invariant($"; a pixel's signal-to-noise ratio is {pixelSnr:0} in the median patch");

        return new Finding(
            "noisy",
            uncertainty > ErrorUncertainty ? Severity.Error : Severity.Warning,
            message + ".",
            "Use the base ISO and more light or time, fill more of the frame, or give several frames to average."
        ).At(Places.Darkest(readings));
    }

    /// <summary>
    /// The ΔE00 that one standard error makes in each channel, added in quadrature. There is no matrix yet, so the
    /// balanced channels stand in for X, Y and Z.
    /// </summary>
    private static double UncertaintyOfMean(PatchReading patch, Triple white)
    {
        Lab mean = Lab.FromRelative(patch.Rgb / white);

        double DeltaEFrom(int channel)
        {
            Triple shifted = patch.Rgb + (patch.ErrorOfNoise ?? patch.Error) * Triple.Axis(channel);
            return ColorDifference.DeltaE2000(mean, Lab.FromRelative(shifted / white));
        }

        return Triple.Of(DeltaEFrom).Length;
    }

    private static double MedianPixelSnr(PatchReading[] patches)
    {
        IEnumerable<double> ratios = patches.Select(patch =>
            patch.Rgb.G / Math.Max(patch.Noise.Green, SmallestDivisor)
        );
        return ratios.Order().ElementAt(patches.Length / 2);
    }
}
