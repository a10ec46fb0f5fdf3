using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Lighting;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;

namespace Characterize.Cli.Commands;

internal sealed class LightCommand : Verb
{
    private readonly Argument<string> name;

    public LightCommand()
        : base("light", "Describes a light.", "light D65")
    {
        name = Input("LIGHT", $"{Light.Choices}.");
        Counting = new CountingArguments(this, takesSensitivities: false);
    }

    public override Exit Run(Call call)
    {
        LightDescription light = LightDescription.Of(Light.Parse(call.Get(name)));
        call.Terminal.Result(light, () => [Describe(light)]);
        call.Terminal.Tell(light.Findings);
        return Exit.Done;
    }

    private static Grid Describe(LightDescription light) =>
        Grid.Facts(
            ("Light", light.Description),
            ("White", $"{new WhitePoint(light.Xy, light.Cct, light.Duv)}"),
            ("uv (1960)", Invariant($"{light.Uv[0]:0.0000}, {light.Uv[1]:0.0000}")),
            ("XYZ", Blocks.Listed(light.Xyz, 4))
        );
}
