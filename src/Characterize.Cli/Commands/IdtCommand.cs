using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Aces;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Lighting;
using Characterize.Engine.Reports;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class IdtCommand : Verb
{
    private readonly Option<string?> sensitivities;
    private readonly Option<string?> output;
    private readonly Option<string?> training;
    private readonly Option<string?> adaptation;
    private readonly Option<string?> cost;
    private readonly Option<string?> grey;
    private readonly Option<string?> camera;
    private readonly Option<string[]> lights;
    private readonly Option<bool> clip;
    private readonly Option<bool> referenceFlare;
    private readonly NeutralArgument neutral;
    private readonly FitArguments fit;

    public IdtCommand()
        : base(
            "idt",
            "Makes an ACES input transform from sensitivities or from a chart capture.",
            "idt --sensitivities camera.json --light D55 -o aces"
        )
    {
        sensitivities = Text(
            "--sensitivities",
            "FILE",
            "The camera's spectral sensitivities. A capture under --under then gives their white balance."
        );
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
        referenceFlare = Flag(
            "--reference-flare",
            "Fit to colours with the 0.5% flare of the ACES reference camera. rawtoaces doesn't."
        );
        camera = Text("--camera", "NAME", "The camera's name.");
        neutral = new NeutralArgument(this);
        fit = new FitArguments(this);
        Counting = new CountingArguments(this, takesSensitivities: true);
    }

    public override void Account(Call call, IdleOptions idle)
    {
        // A curve is part of the transform, wherever its matrix comes from.
        idle.Without(fit.Under, [.. fit.ForCaptures, .. fit.Chart.Identity]);
        fit.Account(call, idle);
        if (call.Has(sensitivities))
            idle.Default(lights, "the transforms are for D55 and studio-tungsten");
    }

    protected override string ResultKind => ListedResult.InputTransform;

    public override Exit Run(Call call)
    {
        LitFrames[] shots = fit.Shots(call);
        bool fromCaptures = !call.Has(sensitivities);
        if (fromCaptures && (shots.Length == 0 || call.Has(lights) || call.Has(training)))
        {
            throw new InputException(
                Name,
                "give either --sensitivities FILE, with any --light and --training, or --under LIGHT FILE"
            );
        }

        call.Needs(neutral.Option, sensitivities);

        IdtOptions options = ReadOptions(call);
        var making = new IdtMaking(fit.Read(call, weighChart: fromCaptures), options, call.Get(camera));
        IdtSet result = fromCaptures ? making.FromCaptures(shots, call.Cancel) : FromSensitivities(call, making, shots);
        if (call.Get(output) is { } folder)
            IdtMaking.Write(result, folder, call.Cancel);

        call.Terminal.Result(result, () => result.Transforms.SelectMany(idt => Describe(idt, options)));
        call.Terminal.Tell(result.Findings);
        return Exit.Done;
    }

    private static Block[] Describe(InputTransform idt, IdtOptions options)
    {
        string clipping = options.Clip ? "clipped at 1" : "not clipped";
        return
        [
            new Heading($"{idt.Camera} under {idt.Light.Name} ({idt.Light.Description})"),
            .. Blocks.Matrix("White-balanced camera to ACES2065-1", idt.Matrix, 6),
            Grid.Facts(
                ("White balance", Blocks.Listed(idt.WhiteBalance, 5)),
                ("Gain", Blocks.Fixed(idt.Gain, 5)),
                ("Fit", $"{options.Cost}, adapted by {options.Adaptation}, {options.DescribeFlare()}, {clipping}"),
                ("ΔE00 mean / max", $"{idt.DeltaE2000}, fitted, against the ACES white")
            ),
        ];
    }

    private IdtOptions ReadOptions(Call call) =>
        new(
            call.Choice(adaptation, IdtOptions.Adaptations.Keys) ?? "cat02",
            call.Choice(cost, IdtOptions.Costs.Keys) ?? "lab-squared",
            call.Get(clip),
            call.Number(grey, least: 1e-6, most: 1e6),
            call.Get(referenceFlare)
        );

    private IdtSet FromSensitivities(Call call, IdtMaking making, LitFrames[] shots)
    {
        Training set = Training.Load(call.Get(training));
        Light[] chosen = call.Has(lights) ? LightSet.Parse(call.Get(lights)) : IdtMaking.RecommendedLights;
        making = making with
        {
            Neutrals = neutral.Read(call, chosen),
            BalanceCaptures = making.Study(shots, call.Cancel),
        };
        return making.FromSensitivities(call.Get(sensitivities)!, chosen, set, fit.Weights(call, set.Names));
    }
}
