using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class DevelopCommand : Verb
{
    private readonly Argument<string> file;
    private readonly Option<string?> output;
    private readonly Option<string?> profile;
    private readonly Option<string?> space;
    private readonly Option<string?> curve;
    private readonly Option<string?> bits;
    private readonly Option<string?> stops;
    private readonly Option<string?> neutral;
    private readonly WhiteArguments white;
    private readonly Option<string?> region;
    private readonly Option<bool> fromChart;
    private readonly Option<bool> matrixOnly;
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
        profile = Text("--profile", "FILE", "A DCP, a DNG, an ICC profile or a profile.json [the capture's own].");
        space = Text("--space", "NAME", $"{string.Join(", ", OutputSpaces.All.Select(known => known.Name))} [srgb].");
        curve = Text(
            "--curve",
            "NAME",
            "linear, space, or profile for its look and tone curve first [space; linear for floats]."
        );
        bits = Text("--bits", "8|16|float", "The depth [16].");
        stops = Text("--exposure", "STOPS", "Brighten or darken.");
        neutral = Text("--neutral", "r,g,b", "Balance on these raw values.");
        white = new WhiteArguments(
            Text("--cct", "K", "Balance for this colour temperature."),
            Text("--duv", "D", "With --cct, the distance from the Planckian locus."),
            Text("--light", "LIGHT", "Balance for this light.")
        );
        region = Text("--grey-region", "x,y,w,h", "Balance on this region.");
        fromChart = Flag("--grey-chart", "Balance on the greys of the chart in the picture.");
        matrixOnly = Flag("--matrix-only", "Leave the profile's hue-saturation map out.");
        chart = new ChartArguments(this);
        Counting = new CountingArguments(this, takesSensitivities: false);
    }

    public override void Account(Call call, IdleOptions idle)
    {
        idle.Without(white.Cct, [white.Duv]);
        idle.Without(fromChart, [.. chart.Identity, .. chart.Sampling]);
        idle.NeedlessUnless(Encounter.HueSatMap, [matrixOnly], "the profile has no map");
        chart.Account(call, idle);
    }

    public override Exit Run(Call call)
    {
        call.AtMostOne(neutral, white.Cct, white.Lamp, region, fromChart);
        var developing = new Developing(chart.Read(call), OutputSpaces.Named(call.Get(space) ?? "srgb"))
        {
            Profile = call.Get(profile),
            Neutral = call.Triple(neutral),
            White = white.Read(call),
            GreyRegion = call.Get(region) is { } text ? Call.ParseRegion(region, text) : null,
            FromChart = call.Get(fromChart),
            Curve = call.Choice(curve, "linear", "space", "profile"),
            Bits = ReadBits(call),
            Stops = call.Number(stops, least: -20, most: 20) ?? 0,
            MatrixOnly = call.Get(matrixOnly),
        };

        call.Terminal.Status("Developing");
        Development result = developing.Run(call.Get(file), call.Get(output)!, call.Cancel);

        call.Terminal.Result(result, () => [Describe(result)]);
        call.Terminal.Tell(result.Findings);
        return Exit.Done;
    }

    private static Grid Describe(Development result)
    {
        string picture = $"{result.Width}×{result.Height}, {result.Bits} bits, {result.Space}, {result.Curve} curve";
        return Grid.Facts(
            ("Wrote", $"{result.Output}: {picture}"),
            ("Profile", result.Profile + (result.MapApplied ? ", with its map" : "")),
            ("White balance", $"{result.WhiteBalance}: neutral {Blocks.Listed(result.Neutral, 4)}")
        );
    }

    private int ReadBits(Call call) =>
        call.Choice(bits, "8", "16", "32", "float") switch
        {
            "8" => 8,
            "32" or "float" => Developing.FloatBits,
            _ => 16,
        };
}
