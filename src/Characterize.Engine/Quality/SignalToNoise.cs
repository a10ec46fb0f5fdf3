using Characterize.Engine.Fitting;
using Characterize.Engine.Results;

namespace Characterize.Engine.Quality;

/// <summary>The greys' signal-to-noise ratios as they were read, and as the matrix leaves them.</summary>
internal static class SignalToNoise
{
    /// <summary>Null where no grey's noise is known, as in readings from a table.</summary>
    public static GreyNoise[]? OfGreys(ChartFit fit, Calibration calibration)
    {
        Matrix3 cameraToSrgb = calibration.SrgbRotation * Matrix3.Diagonal(calibration.Multipliers);

        GreyNoise Measure(FitPatch grey)
        {
            Triple ratios = grey.Reading.SignalToNoise!.Value;
            Triple signal = grey.Reading.Rgb.Vector;
            Triple noise = signal / ratios;

            // Independent noises add in squares.
            double After(Triple row) => Decibels(row.Dot(signal) / (row * noise).Length);

            return new GreyNoise(
                grey.Index + 1,
                fit.Chart.Names[grey.Index],
                Raw: ratios.Map(Decibels),
                Srgb: Triple.Of(channel => After(cameraToSrgb.Row(channel))),
                Luminance: After(calibration.CameraToXyz.Row1)
            );
        }

        // A grey that reads no more than black has no ratio in decibels.
        GreyNoise[] greys = [.. fit.Solution.Problem.Used.Where(IsMeasurable).Select(Measure).Where(IsFinite)];
        return greys.Length > 0 ? greys : null;
    }

    private static bool IsMeasurable(FitPatch patch) =>
        patch is { IsGrey: true, Reading: { IsSound: true, SignalToNoise: not null } };

    private static bool IsFinite(GreyNoise grey) =>
        grey.Raw.IsFinite && grey.Srgb.IsFinite && double.IsFinite(grey.Luminance);

    private static double Decibels(double ratio) => 20 * Math.Log10(ratio);
}
