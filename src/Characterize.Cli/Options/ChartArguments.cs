using System.CommandLine;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Sampling;

namespace Characterize.Cli.Options;

/// <summary>The options of every command that samples a chart.</summary>
internal sealed class ChartArguments(Verb verb)
{
    private readonly ChartChoice chart = new(verb);
    private readonly Option<string?> corners = verb.Text(
        "--corners",
        "x,y,x,y,x,y,x,y",
        "The centres of the corner patches (1, 6, 24, 19), in place of detection."
    );
    private readonly Option<string?> region = verb.Text(
        "--chart-region",
        "x,y,width,height",
        "Look for the chart only there, as when the frame holds two."
    );
    private readonly Option<string?> block = verb.Text(
        "--block",
        "N",
        $"The side of the block averaged in each patch [{SamplingOptions.UsualBlock}]."
    );
    private readonly Option<bool> plainMeans = verb.Flag("--no-robust-means", "Keep dust and hot pixels in the means.");
    private readonly CaptureArguments capture = new(verb);

    /// <summary>Those that say which chart it is.</summary>
    public Option[] Identity => chart.All;

    /// <summary>Those that say how its patches are taken from a picture.</summary>
    public Option[] Sampling => [corners, region, block, plainMeans];

    public CaptureArguments Capture => capture;

    public void Account(Call call, IdleOptions idle, bool assumesLinear = true)
    {
        idle.UnusedUnless(Encounter.ChartInCapture, Sampling, "the readings come from a table");
        if (call.Has(corners))
            idle.Unused([region], "--corners says where the chart is");
        capture.Account(idle);
        if (assumesLinear)
            capture.AssumeLinear(call, idle);
    }

    public void AssumeEdition(Call call) => chart.AssumeEdition(call);

    public SamplingOptions Read(Call call) =>
        new(chart.Read(call))
        {
            Capture = capture.Read(call),
            Corners = call.Numbers(corners, count: 8)?.Chunk(2).Select(xy => new Point(xy[0], xy[1])).ToArray(),
            ChartRegion = call.Get(region) is { } text ? Call.ParseRegion(region, text) : null,
            Block = call.Integer(block, least: 2, most: 4096) ?? SamplingOptions.UsualBlock,
            RobustMeans = !call.Get(plainMeans),
        };
}
