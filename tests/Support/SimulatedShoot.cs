using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;
using Characterize.Spectral.Sensors;

namespace Characterize.Support;

/// <summary>A picture for each of A and D65, and what the technician tells the tool.</summary>
internal sealed record SimulatedShoot(Take[] Takes, SamplingOptions Told)
{
    public static readonly Light[] Lights = [Light.Parse("A"), Light.Parse("D65")];

    public Chart Reference => Told.Chart;

    /// <summary>The typical camera, a chart that is exactly its reference, and no fault.</summary>
    public static SimulatedShoot Ideal(Chart chart)
    {
        Sensor camera = ModelSensors.Typical;
        Take TakeUnder(Light light, int seed) =>
            new(camera, light, chart, Scenes.Small with { Seed = seed }) { MakersUnit = camera };

        return new SimulatedShoot([.. Lights.Select(TakeUnder)], new SamplingOptions(chart));
    }

    public SimulatedShoot WithBoth(Func<Take, Take> change) => this with { Takes = [.. Takes.Select(change)] };

    public SimulatedShoot WithOne(int light, Func<Take, Take> change) =>
        this with
        {
            Takes = [.. Takes.Select((take, index) => index == light ? change(take) : take)],
        };

    /// <summary>Each file is named for its light, so the folder is a shoot.</summary>
    public string[] Write(Scratch scratch) =>
        [.. Takes.Zip(Lights, (take, light) => TakeFile.Write(take, scratch[light.Name]))];

    public CameraProfile Profile()
    {
        using var scratch = new Scratch();
        LitFrames[] shots = [.. Lights.Zip(Write(scratch), (light, path) => new LitFrames(light, new FrameSet(path)))];
        return ChartProfiling.Run(shots, new ChartSettings(Told, new()), new(), drawOverlays: false).Profile;
    }
}
