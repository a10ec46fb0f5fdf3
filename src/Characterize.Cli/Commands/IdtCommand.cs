using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Aces;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Reports;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class IdtCommand : Verb
{
    private readonly Option<string?> sensitivities,
        output,
        training,
        adaptation,
        cost,
        grey,
        camera;
    private readonly Option<string[]> lights;
    private readonly Option<bool> clip;
    private readonly FitArguments fit;

    public IdtCommand()
        : base(
            "idt",
            "Makes an ACES input transform from sensitivities or from a chart capture.",
            "idt --sensitivities camera.json --light D55 -o aces"
        )
    {
        sensitivities = Text("--sensitivities", "FILE", "The camera's spectral sensitivities; or give --under.");
        lights = Texts("--light", "LIGHT", "The light, with --sensitivities [D55 and studio-tungsten].");
        output = Output("DIR", "Where the CTL and CLF go.");
        training = Text("--training", "FILE", "Reflectances to fit to, in place of the bundled 632.");
        adaptation = Text("--adaptation", "NAME", $"{string.Join(", ", IdtOptions.Adaptations.Keys)} [cat02].");
        cost = Text("--cost", "NAME", $"{string.Join(", ", IdtOptions.Costs.Keys)} [lab-squared].");
        grey = Text(
            "--grey-level",
            "N",
            "The white-balanced level of an 18% grey, which sets the gain [the chart's; else 0.18]."
        );
        clip = Flag("--clip", "Clip white-balanced values at 1, so that saturated pixels stay neutral.");
        camera = Text("--camera", "NAME", "The camera's name.");
        fit = new(this);
    }

    public override Exit Run(Call call)
    {
        LitFrames[] shots = fit.Shots(call);
        string[] named = call.Get(lights) ?? [];
        if (
            (shots.Length == 0) == (call.Get(sensitivities) is null)
            || (shots.Length > 0 && (named.Length > 0 || call.Get(training) is not null))
        )
            throw new InputException(
                Name,
                "give either --sensitivities FILE, with any --light and --training, or --under LIGHT FILE"
            );
        var options = new IdtOptions(
            call.Choice(adaptation, IdtOptions.Adaptations.Keys) ?? "cat02",
            call.Choice(cost, IdtOptions.Costs.Keys) ?? "lab-squared",
            call.Get(clip),
            call.Number(grey, 1e-6, 1e6)
        );
        var making = new IdtMaking(
            fit.Read(call, weighChart: shots.Length > 0),
            options,
            call.Get(camera),
            call.Get(output)
        );
        IdtSet result =
            shots.Length == 0 && Training.Load(call.Get(training)) is var set
                ? making.FromSensitivities(
                    call.Get(sensitivities)!,
                    named.Length > 0 ? [.. named.Select(Light.Parse)] : IdtMaking.RecommendedLights,
                    set,
                    fit.Weights(call, set.Names),
                    call.Cancel
                )
                : making.FromCaptures(shots, call.Cancel);
        call.Terminal.Result(result, () =>
            result.Transforms.SelectMany(idt =>
                (Block[])
                    [
                        new Heading($"{idt.Camera} under {idt.Light.Name} ({idt.Light.Description})"),
                        .. Blocks.Matrix("White-balanced camera to ACES2065-1", idt.Matrix, 6),
                        Grid.Facts(
                            ("White balance", Blocks.Listed(idt.WhiteBalance, 5)),
                            ("Gain", Blocks.Fixed(idt.Gain, 5)),
                            (
                                "Fit",
                                $"{options.Cost}, adapted by {options.Adaptation}, {(options.Clip ? "clipped at 1" : "not clipped")}"
                            ),
                            ("ΔE00 mean / max", $"{idt.DeltaE2000}, fitted, against the ACES white")
                        ),
                    ]
            )
        );
        call.Terminal.Tell(result.Findings);
        return Exit.Done;
    }
}
