using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Profiles;

/// <summary>Predicts a DCP's error under common lamps, where a reader blends it by the camera's neutral.</summary>
internal static class LampForecaster
{
    /// <summary>Stands for the user's own file, since the modelled LED has no name that a command takes.</summary>
    private const string OwnSpectrum = "SPECTRUM.csv";

    /// <summary>A judgement: the least-squares start is near, and the matrix need only be better.</summary>
    private const int MatrixIterations = 3;

    /// <summary>A matrix must leave less than this share of the error to count as better. A judgement.</summary>
    private const double BetterShare = 0.95;

    /// <summary>A blue pump and a broad phosphor, of about 4000 K. A judgement of a common lamp.</summary>
    private static readonly Lobe[] LedLobes = [new(0.9, 450, 11, 11), new(0.45, 525, 38, 38), new(0.9, 605, 48, 48)];

    public static Light ModelledLed =>
        field ??= new Light("modelled", Spectrum.Of(nm => LedLobes.Sum(lobe => lobe.At(nm))), "a modelled white LED");

    /// <summary>The camera may be any of the draws, so the expected error is their mean.</summary>
    public static LampForecast[] For(CameraProfile made, Sensor likeliest, Sensor[] draws, Observer observer)
    {
        DngProfile profile = DngProfile.From(made, "the profile");
        (string Kind, Light Light)[] lamps =
        [
            ("daylight", Light.Named("D65")!),
            ("tungsten", Light.Named("A")!),
            ("fluorescent", Light.Named("F2")!),
            ("three-band fluorescent", Light.Named("F11")!),
            (LampForecast.Led, ModelledLed),
        ];

        LampForecast Under(string kind, Light light)
        {
            LitColors colors = LitColors.Under(light.Spectrum, observer);
            CameraTransform blend = BlendFor(profile, likeliest.Neutral(light.Spectrum).Vector);
            double[] errors = Array.ConvertAll(draws, draw => ErrorOf(blend, draw, colors));

            bool isInDcp = made.Calibrations.Any(each => each.Light.Xy == LightSummary.Of(light).Xy);
            bool canGain =
                !isInDcp && MatrixErrorOf(likeliest, colors) < BetterShare * ErrorOf(blend, likeliest, colors);
            string argument = ReferenceEquals(light, ModelledLed) ? OwnSpectrum : light.Name;
            return new LampForecast(
                kind,
                light.Name,
                UncertainValue.Of(errors.Average(), errors),
                canGain ? argument : null
            );
        }

        // A reader may find no white for a lamp far from the profile's lights, and then there is nothing to predict.
        return [.. lamps.Select(lamp => Attempt.OrNull(() => Under(lamp.Kind, lamp.Light))).OfType<LampForecast>()];
    }

    private static CameraTransform BlendFor(DngProfile profile, Triple neutral) =>
        CameraTransform.Of(profile, DngColorModel.AtNeutral(profile, neutral));

    /// <summary>Each camera is balanced on its own white. The draws' whites are near, and share one blend.</summary>
    private static double ErrorOf(CameraTransform blend, Sensor camera, LitColors colors)
    {
        Triple gains = blend.Neutral.Vector / camera.Neutral(colors.Light).Vector;
        Spectrum[] underLight = [.. camera.Channels.Select(colors.Light.Times)];

        Lab Rendered(Spectrum reflectance) => blend.ToPcs(reflectance.SeenBy(underLight) * gains).ToLab(Xyz.D50);

        return colors.MeanErrorOf(Array.ConvertAll(colors.Reflectances, Rendered));
    }

    /// <summary>That of a matrix made for this light. A map would lower it further.</summary>
    private static double MatrixErrorOf(Sensor camera, LitColors colors)
    {
        Triple neutral = camera.Neutral(colors.Light).Vector;
        FitSample SampleOf(Spectrum reflectance, Lab target) =>
            new(camera.See(reflectance, colors.Light).Vector / neutral, target);

        FitSample[] samples = [.. colors.Reflectances.Zip(colors.Targets, SampleOf)];
        if (SmiCalculator.Optimum(samples, MatrixIterations) is not { } model)
            return double.PositiveInfinity;

        return colors.MeanErrorOf(Array.ConvertAll(samples, sample => model.LabOf(sample.Balanced)));
    }

    /// <summary>Reflectances under a light, and their colours adapted to D50 by Bradford.</summary>
    private sealed record LitColors(Spectrum Light, Spectrum[] Reflectances, Lab[] Targets)
    {
        public static LitColors Under(Spectrum light, Observer observer)
        {
            Matrix3 lightToD50 = ChromaticAdaptation.Bradford.Between(observer.White(light), Xyz.D50);
            Lab TargetOf(Spectrum reflectance) =>
                Xyz.From(lightToD50 * observer.See(reflectance, light)).ToLab(Xyz.D50);

            Spectrum[] reflectances = EstimateAnalyzer.FewReflectances;
            return new LitColors(light, reflectances, Array.ConvertAll(reflectances, TargetOf));
        }

        public double MeanErrorOf(Lab[] results) => ColorDifference.DeltaE2000OfEach(Targets, results).Average();
    }
}
