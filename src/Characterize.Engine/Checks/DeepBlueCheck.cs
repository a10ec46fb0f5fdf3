using Characterize.Engine.Diagnosis;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Checks;

/// <summary>Whether a blue LED, as the camera sees it, would come out of a ForwardMatrix darker than black.</summary>
internal static class DeepBlueCheck
{
    public const string FloorOption = "--blue-floor";

    /// <summary>
    /// For a unit of balanced blue, white being 1. A judgement: about how well a chart shows the LED's luminance.
    /// </summary>
    private const double LeastLuminance = -0.03;

    /// <summary>What the advised floor aims at. A judgement: clear of zero by most of that uncertainty.</summary>
    private const double SafeLuminance = 0.02;

    /// <summary>The usual blue of lamps and signs: a peak at 460 nm, 24 nm wide at half its height.</summary>
    private static Spectrum BlueLed => Spectrum.Of(new Lobe(Height: 1, Peak: 460, WidthBelow: 9, WidthAbove: 11).At);

    /// <param name="sensor">Measured or estimated; null if there is neither.</param>
    /// <param name="lights">Those of the calibrations.</param>
    /// <param name="calibrations">The profile's.</param>
    public static Finding[] Of(Sensor? sensor, IEnumerable<Light> lights, IEnumerable<Calibration> calibrations)
    {
        if (sensor is null)
            return [];

        RenderedLed[] clipped =
        [
            .. lights
                .Zip(calibrations, (light, calibration) => Render(sensor, light, calibration))
                .Where(led => led.Luminance < LeastLuminance),
        ];
        if (clipped.MinBy(led => led.Luminance) is not { } darkest)
            return [];

        double floor = Math.Ceiling(100 * clipped.Max(led => led.NeededFloor)) / 100;
        var finding = new Finding(
            "deep-blue",
            Severity.Note,
            Invariant($"The ForwardMatrix gives a blue LED of 460 nm a luminance of {darkest.Luminance:0.00}, ")
                + "so it will clip to black or lose its shading.",
            Invariant($"For scenes with blue LEDs give {FloorOption} {floor:0.00}, at some cost to other colours.")
        );
        return [finding.Under(darkest.Calibration.Label())];
    }

    private static RenderedLed Render(Sensor sensor, Light light, Calibration calibration)
    {
        Triple balanced = sensor.Neutral(BlueLed).Vector / sensor.Neutral(light.Spectrum);
        balanced /= balanced.Max;
        Triple toLuminance = calibration.ForwardMatrix.Row(1);
        double luminance = (toLuminance * balanced).Sum;

        // The row sums to 1, so what blue's term gains, green's loses.
        double rise = (SafeLuminance - luminance) / (balanced.Blue - balanced.Green);
        return new RenderedLed(calibration, luminance, NeededFloor: toLuminance.Blue + rise);
    }

    private sealed record RenderedLed(Calibration Calibration, double Luminance, double NeededFloor);
}
