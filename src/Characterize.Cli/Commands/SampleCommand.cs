using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Lighting;
using Characterize.Engine.Reports;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class SampleCommand : Verb
{
    private readonly Argument<string> file;
    private readonly Option<string?> output,
        light;
    private readonly ChartArguments chart;

    public SampleCommand()
        : base("sample", "Finds the chart in a capture and averages its patches.", "sample d65.dng -o patches")
    {
        file = Input("FILE", "The capture.");
        output = Output("DIR", "Where patches.csv, patches.ti3 and overlay.png go.");
        light = Text("--light", "LIGHT", "The light for the reference values in the .ti3 [D50].");
        chart = new(this);
    }

    public override Exit Run(Call call)
    {
        ChartSample sample = ChartSample.Run(
            call.Get(file),
            chart.Read(call),
            Light.Parse(call.Get(light) ?? "D50"),
            call.Get(output),
            call.Cancel
        );
        Triple white = sample.Patches.MaxBy(patch => patch.Rgb.G)!.Rgb.Vector.Map(level => Math.Max(level, 1e-9) / 0.9);
        call.Terminal.Result(sample, () =>
            [
                new Grid(
                    ["Patch", "x", "y", "R", "G", "B", "Noise", "Clipped"],
                    [
                        .. sample.Patches.Select(patch =>
                            (string[])
                                [
                                    $"{patch.Id} {patch.Name}",
                                    .. patch.Center.Select(value => Blocks.Fixed(value, 1)),
                                    .. Blocks.Cells(patch.Rgb, 4),
                                    Blocks.Fixed(patch.Noise.Second, 4),
                                    patch.Clipped ? Blocks.Percent(patch.ClippedShare, 0) : "",
                                ]
                        ),
                    ]
                )
                {
                    Swatches =
                    [
                        .. sample.Patches.Select(patch =>
                            Swatch.Of(
                                Xyz.From(RgbSpace.Srgb.RgbToXyz * (patch.Rgb / white)).ToLab(RgbSpace.Srgb.White),
                                RgbSpace.Srgb.White.ToChromaticity()
                            )
                        ),
                    ],
                },
            ]
        );
        call.Terminal.Tell(sample.Findings);
        return Exit.Done;
    }
}
