using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class SimulateCommand : Verb
{
    private readonly Option<string?> sensitivities;
    private readonly Option<string?> light;
    private readonly Option<string?> output;
    private readonly Option<string?> size;
    private readonly Option<string?> fill;
    private readonly Option<string?> rotate;
    private readonly Option<string?> perspective;
    private readonly Option<string?> barrel;
    private readonly Option<string?> exposure;
    private readonly Option<string?> noise;
    private readonly Option<string?> gradient;
    private readonly Option<string?> falloff;
    private readonly Option<string?> flare;
    private readonly Option<string?> gamma;
    private readonly Option<string?> hide;
    private readonly Option<string?> pattern;
    private readonly Option<string?> seed;
    private readonly Option<string?> camera;
    private readonly Option<bool> mirror;
    private readonly NeutralArgument neutral;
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
        neutral = new NeutralArgument(this);
        chart = new ChartChoice(this);
        Counting = new CountingArguments(this, takesSensitivities: true);
    }

    public override void Account(Call call, IdleOptions idle)
    {
        idle.Default(sensitivities, "the camera is a modelled, typical one");
        idle.Default(light, "the light is D65");
        if (call.Number(noise) == 0)
            idle.Needless([seed], "there is no noise");
    }

    public override Exit Run(Call call)
    {
        call.Needs(neutral.Option, sensitivities);
        Light lamp = Light.Parse(call.Get(light) ?? "D65");
        var simulating = new Simulating(lamp, chart.Read(call), ReadScene(call))
        {
            Sensitivities = ReadSensitivities(call, lamp),
            Camera = call.Get(camera),
        };

        NameMissingPatches(call, simulating.Chart.Count);
        Simulation truth = simulating.Run(call.Get(output)!, call.Cancel);

        string summary = $"Wrote {truth.File}; its true neutral is {Blocks.Listed(truth.Neutral, 4)}";
        call.Terminal.Result(truth, () => [new Paragraph(summary)]);
        call.Terminal.Tell(truth.Findings);
        return Exit.Done;
    }

    private void NameMissingPatches(Call call, int count)
    {
        double[] hidden = call.Numbers(hide, count: null) ?? [];
        foreach (double id in hidden.Where(id => id < 1 || id >= count + 1))
        {
            Remarks.Unused(
                Invariant($"{hide.Name} {id}"),
                "no effect, since the chart has no such patch.",
                $"Give numbers from 1 to {count}."
            );
        }
    }

    private SensitivityFile? ReadSensitivities(Call call, Light lamp) =>
        call.Get(sensitivities) is { } path
            ? SensitivityBalance.Settle(SensitivityFile.Read(path), neutral.Read(call, lamp))
            : null;

    /// <summary>The ranges keep the light positive and the chart from folding over itself.</summary>
    private Scene ReadScene(Call call)
    {
        var usual = new Scene();
        var (width, height) = call.Size(size) ?? (usual.Width, usual.Height);
        return new Scene
        {
            Width = width,
            Height = height,
            Fill = call.Number(fill, least: 0.001, most: 3) ?? usual.Fill,
            Degrees = call.Number(rotate) ?? 0,
            Mirrored = call.Get(mirror),
            Perspective = call.Number(perspective, least: -0.5, most: 0.5) ?? 0,
            Barrel = call.Number(barrel, least: -0.2, most: 1) ?? 0,
            Exposure = call.Number(exposure, least: 0, most: 100) ?? usual.Exposure,
            Noise = call.Number(noise, least: 0, most: 10) ?? usual.Noise,
            Gradient = call.Number(gradient, least: -1.5, most: 1.5) ?? 0,
            Falloff = call.Number(falloff, least: -1, most: 0.9) ?? 0,
            Flare = call.Number(flare, least: 0, most: 1) ?? 0,
            Gamma = call.Number(gamma, least: 0.1, most: 10) ?? 1,
            Hidden = [.. (call.Numbers(hide, count: null) ?? []).Select(id => (int)id)],
            Pattern = ColorPattern.Parse(call.Get(pattern) ?? "RGGB"),
            Seed = call.Integer(seed, least: 0) ?? usual.Seed,
        };
    }
}
