using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Instruments;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Engine.Reports;
using Characterize.Engine.Tables;
using Characterize.Engine.Workflows;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Commands;

internal sealed class SimulateCommand : Verb
{
    private readonly Option<string?> sensitivities,
        light,
        output,
        size,
        fill,
        rotate,
        perspective,
        barrel,
        exposure,
        noise,
        gradient,
        falloff,
        flare,
        gamma,
        hide,
        pattern,
        seed,
        camera;
    private readonly Option<bool> mirror;
    private readonly ChartChoice chart;

    public SimulateCommand()
        : base(
            "simulate",
            "Makes a chart capture whose right answer is known.",
            "simulate --sensitivities camera.json --light A --gradient 0.25 -o a.dng"
        )
    {
        sensitivities = Text("--sensitivities", "FILE", "The camera [a modelled, typical one].");
        light = Text("--light", "LIGHT", "The light [D65].");
        output = Output("OUT.dng", "The capture.", required: true);
        size = Text("--size", "WxH", "Its size [1200x800].");
        fill = Text("--fill", "SHARE", "How much of the frame the chart takes [0.8].");
        rotate = Text("--rotate", "DEGREES", "Turn the chart.");
        mirror = Flag("--mirror", "Mirror it.");
        perspective = Text("--perspective", "SHARE", "How much nearer one end is.");
        barrel = Text("--barrel", "SHARE", "Barrel distortion at the frame's corners.");
        exposure = Text("--exposure", "LEVEL", "The perfect diffuser's level; above 1 clips [0.8].");
        noise = Text("--noise", "LEVEL", "A pixel's standard deviation at full scale [0.005].");
        gradient = Text("--gradient", "SHARE", "The change in light across the chart.");
        falloff = Text("--falloff", "SHARE", "The loss of light at its corners.");
        flare = Text("--flare", "SHARE", "Flare, as a share of white.");
        gamma = Text("--gamma", "G", "Encode the values with this gamma.");
        hide = Text("--hide", "PATCHES", "Cover these patches: 3,14.");
        pattern = Text("--cfa", "RGGB", "The colour filter pattern [RGGB].");
        seed = Text("--seed", "N", "The seed of the noise [1].");
        camera = Text("--camera", "NAME", "The camera's name.");
        chart = new(this);
    }

    public override Exit Run(Call call)
    {
        SensitivityFile? file = call.Get(sensitivities) is { } path ? SensitivityFile.Read(path) : null;
        Light lamp = Light.Parse(call.Get(light) ?? "D65");
        Chart target = chart.Read(call);
        var usual = new Scene();
        var (width, height) = call.Size(size) ?? (usual.Width, usual.Height);
        var simulator = new Simulator(
            file?.RequireThreeChannels() ?? ModelSensors.Typical,
            lamp,
            target,
            new Scene
            {
                Width = width,
                Height = height,
                Fill = call.Number(fill, 0.001, 3) ?? usual.Fill,
                Degrees = call.Number(rotate) ?? 0,
                Mirrored = call.Get(mirror),
                Perspective = call.Number(perspective, -0.5, 0.5) ?? 0,
                Barrel = call.Number(barrel, -0.2, 1) ?? 0,
                Exposure = call.Number(exposure, 0, 100) ?? usual.Exposure,
                Noise = call.Number(noise, 0, 10) ?? usual.Noise,
                Gradient = call.Number(gradient, -1.5, 1.5) ?? 0,
                Falloff = call.Number(falloff, -1, 0.9) ?? 0,
                Flare = call.Number(flare, 0, 1) ?? 0,
                Gamma = call.Number(gamma, 0.1, 10) ?? 1,
                Hidden = [.. (call.Numbers(hide, null) ?? []).Select(id => (int)id)],
                Pattern = ColorPattern.Parse(call.Get(pattern) ?? "RGGB"),
                Seed = call.Integer(seed, 0) ?? usual.Seed,
                Shot = usual.Shot with
                {
                    Camera = call.Get(camera) ?? (file is null ? usual.Shot.Camera : $"{file.Camera} (simulated)"),
                },
            }
        );
        using var outputs = new OutputSet(
            new[] { file?.Path, lamp.Path }.OfType<string>().Concat(chart.Files(call)),
            call.Cancel
        );
        outputs.Add(call.Get(output)!, stream => simulator.WriteDng(stream, call.Cancel));
        outputs.Commit();
        call.Terminal.Result(
            new Simulation(
                call.Get(output)!,
                lamp.Name,
                CameraRgb.From(simulator.Neutral),
                [
                    .. simulator.Centers.Select(
                        (center, i) =>
                            new SimulatedPatch(
                                i + 1,
                                target.Names[i],
                                [center.X, center.Y],
                                CameraRgb.From(simulator.Reading(i))
                            )
                    ),
                ]
            ),
            () =>
                [new Paragraph($"Wrote {call.Get(output)}; its true neutral is {Blocks.Listed(simulator.Neutral, 4)}")]
        );
        return Exit.Done;
    }
}
