using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Quality;
using Characterize.Engine.Rendering;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Spectral.Sensors;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Characterize.Engine.Tests.Fitting;

/// <summary>Readings straight from the simulator's truth, where a test needs no picture.</summary>
internal static class Fits
{
    /// <summary>The measured cameras of the public corpus.</summary>
    public static Sensor[] Cameras
    {
        get
        {
            Expect.Public("sensitivities/rawtoaces");
            Sensor[] cameras = [.. MeasuredCameras.Academy().Select(camera => camera.Sensor)];
            Assert.Equal(39, cameras.Length);
            return cameras;
        }
    }

    public static ChartReadings Readings(
        Sensor camera,
        string light,
        Scene? scene = null,
        Chart? chart = null,
        double noise = 0,
        int seed = 1
    )
    {
        Simulator simulator = Simulator.Of(camera, Light.Parse(light), chart ?? Samples.Chart, scene ?? Scenes.Small);
        // System.Random gives related streams for neighbouring seeds.
        var random = new Normal(0, 1, new MersenneTwister(seed));
        return new(
            ["simulated"],
            [
                .. simulator
                    .Patches.Select((_, patch) => simulator.Reading(patch))
                    .Select(rgb => new PatchReading(
                        rgb.Map(value => value + noise * Math.Sqrt(value) * random.Sample())
                    )
                    {
                        Error = rgb.Map(Math.Sqrt) * noise,
                    }),
            ]
        );
    }

    public static Calibration Calibrate(ChartReadings readings, string light, FitOptions? options = null) =>
        Calibrator.FromChart(ChartFit.Of(Samples.Chart, readings, Light.Parse(light), options ?? new()));
}
