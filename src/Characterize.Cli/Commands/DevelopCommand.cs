using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Reports;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class DevelopCommand : Verb
{
    private readonly Argument<string> file;
    private readonly Option<string?> output,
        profile,
        space,
        curve,
        bits,
        stops,
        neutral,
        cct,
        duv,
        light,
        region;
    private readonly Option<bool> fromChart,
        matrixOnly;
    private readonly ChartArguments chart;

    public DevelopCommand()
        : base(
            "develop",
            "Renders a raw through a profile. The white balance is as shot unless told otherwise.",
            "develop photo.dng --profile out/profile.dcp -o photo.tif"
        )
    {
        file = Input("FILE", "The capture.");
        output = Output("OUT.tif|png", "The picture.", required: true);
        profile = Text(
            "--profile",
            "FILE",
            "A DCP, a DNG, a matrix ICC profile or a profile.json [the capture's own]."
        );
        space = Text("--space", "NAME", $"{string.Join(", ", Conversions.Spaces.Select(known => known.Name))} [srgb].");
        curve = Text(
            "--curve",
            "NAME",
            "linear, space, or profile for its look and tone curve first [space; linear for floats]."
        );
        bits = Text("--bits", "8|16|float", "The depth [16].");
        stops = Text("--exposure", "STOPS", "Brighten or darken.");
        neutral = Text("--neutral", "r,g,b", "Balance on these raw values.");
        cct = Text("--cct", "K", "Balance for this colour temperature.");
        duv = Text("--duv", "D", "With --cct, the distance from the Planckian locus.");
        light = Text("--light", "LIGHT", "Balance for this light.");
        region = Text("--grey-region", "x,y,w,h", "Balance on this region.");
        fromChart = Flag("--grey-chart", "Balance on the greys of the chart in the picture.");
        matrixOnly = Flag("--matrix-only", "Leave the profile's hue-saturation map out.");
        chart = new(this);
    }

    public override Exit Run(Call call)
    {
        call.AtMostOne(neutral, cct, light, region, fromChart);
        call.Terminal.Status("Developing");
        Development result = new Developing(
            chart.Read(call).Sampling,
            Conversions.SpaceNamed(call.Get(space) ?? "srgb")
        )
        {
            Profile = call.Get(profile),
            Neutral = call.Triple(neutral),
            White =
                call.Number(cct) is { } kelvin ? Conversions.WhiteAt(kelvin, call.Number(duv))
                : call.Get(light) is { } name ? Light.Parse(name).White.ToChromaticity()
                : null,
            GreyRegion = call.Get(region) is { } text
                ? Region.Parse(text) ?? throw new InputException(region.Name, $"'{text}' is not x,y,width,height")
                : null,
            FromChart = call.Get(fromChart),
            Curve = call.Choice(curve, "linear", "space", "profile"),
            Bits = call.Choice(bits, "8", "16", "32", "float") switch
            {
                "8" => 8,
                "32" or "float" => 32,
                _ => 16,
            },
            Stops = call.Number(stops, -20, 20) ?? 0,
            MatrixOnly = call.Get(matrixOnly),
        }.Run(call.Get(file), call.Get(output)!, call.Cancel);
        call.Terminal.Result(result, () =>
            [
                Grid.Facts(
                    (
                        "Wrote",
                        $"{result.Output}: {result.Width}×{result.Height}, {result.Bits} bits, {result.Space}, {result.Curve} curve"
                    ),
                    ("Profile", result.Profile + (result.MapApplied ? ", with its map" : "")),
                    ("White balance", $"{result.WhiteBalance}: neutral {Blocks.Listed(result.Neutral, 4)}")
                ),
            ]
        );
        return Exit.Done;
    }
}
