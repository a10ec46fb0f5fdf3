using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Spectral.Sensors;

namespace Characterize.Support;

/// <summary>What a profile foretold under one lamp, beside the mean ΔE00 that its DCP gives a known camera.</summary>
/// <param name="Lamp">The forecast.</param>
/// <param name="OnTraining">On the reflectances that train the map.</param>
/// <param name="OnDyes">On dye mixtures that train nothing.</param>
internal sealed record ForecastTrial(LampForecast Lamp, double OnTraining, double OnDyes)
{
    private const double CoverageFactor = 1.96;

    /// <summary>Whether the forecast's 95% interval holds the error on the training reflectances.</summary>
    public bool IsHeld =>
        Math.Abs(Lamp.MeanDeltaE2000.Value - OnTraining) < CoverageFactor * Lamp.MeanDeltaE2000.Uncertainty;

    /// <summary>From shots under A and D65, by each of the Academy's cameras outside the model's prior.</summary>
    public static ForecastTrial[] All() =>
        [.. MeasuredCameras.Academy().Where(camera => !camera.IsForTuning).SelectMany(camera => Of(camera.Sensor))];

    private static ForecastTrial[] Of(Sensor camera)
    {
        using var scratch = new Scratch();
        LitFrames Shot(string light) =>
            new(Light.Parse(light), new(scratch.Capture($"{light}.dng", light, Scenes.Small, camera, Samples.Chart)));

        ForecastTrial Under(LampForecast lamp)
        {
            Light light = Light.Named(lamp.Light) ?? LampForecaster.ModelledLed;
            double ErrorOn(IEnumerable<Spectrum> reflectances) =>
                Converter.MeanError(scratch["out/profile.dcp"], camera, light, reflectances);

            return new ForecastTrial(lamp, ErrorOn(StandardReflectances.Training), ErrorOn(Samples.Dyes));
        }

        CameraProfile profile = Profiling.Write(scratch["out"], [Shot("A"), Shot("D65")], Samples.Chart);
        return [.. profile.Estimated!.Lamps!.Select(Under)];
    }
}
