using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Workflows;

/// <summary>Makes a chart capture whose right answer is known.</summary>
internal sealed record Simulating(Light Light, Chart Chart, Scene Scene)
{
    /// <summary>The camera's sensitivities; null for a modelled, typical camera.</summary>
    public SensitivityFile? Sensitivities { get; init; }

    /// <summary>The name to write in the capture, in place of the sensitivities' or the scene's.</summary>
    public string? Camera { get; init; }

    /// <summary>Renders the capture row by row into a DNG, and returns its truth.</summary>
    public Simulation Run(string output, CancellationToken cancel = default)
    {
        Sensor sensor = Sensitivities?.RequireThreeChannels() ?? ModelSensors.Typical;
        string? ownName = Sensitivities is null ? Scene.Shot.Camera : $"{Sensitivities.Camera} (simulated)";
        Scene scene = Scene with { Shot = Scene.Shot with { Camera = Camera ?? ownName } };
        Simulator simulator = Simulator.Of(sensor, Light, Chart, scene);

        using var outputs = new OutputSet(cancel);
        outputs.Add(output, stream => simulator.WriteDng(stream, cancel));
        outputs.Commit();

        SimulatedPatch Truth(Point center, int index) =>
            new(index + 1, Chart.Names[index], [center.X, center.Y], CameraRgb.From(simulator.Reading(index)));

        return new Simulation(
            output,
            Light.Name,
            CameraRgb.From(simulator.Neutral),
            [.. simulator.Centers.Select(Truth)],
            Remarks.SoFar
        );
    }
}
