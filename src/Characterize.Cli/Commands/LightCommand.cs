using System.CommandLine;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Quality;
using Characterize.Engine.Reports;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class LightCommand : Verb
{
    private readonly Argument<string> name;

    public LightCommand()
        : base("light", "Describes a light.", "light D65") => name = Input("LIGHT", $"{Light.Choices}.");

    public override Exit Run(Call call)
    {
        Light light = Light.Parse(call.Get(name));
        WhitePoint white = WhitePoint.Of(light.White, light.Temperature);
        var (u, v) = white.Xy.ToUv();
        call.Terminal.Result(
            new LightReport(light.Name, light.Description, white.Cct, white.Duv, white.Xy, [u, v], light.White),
            () =>
                [
                    Grid.Facts(
                        ("Light", light.Description),
                        ("White", $"{white}"),
                        ("uv (1960)", Invariant($"{u:0.0000}, {v:0.0000}")),
                        ("XYZ", Blocks.Listed(light.White, 4))
                    ),
                ]
        );
        return Exit.Done;
    }
}
